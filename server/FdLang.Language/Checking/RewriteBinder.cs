using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Checks a <c>rewrite</c> block or a graph. The statements happen at once, so their order does not matter.</summary>
internal sealed class RewriteBinder(Locals locals)
{
    private readonly List<Variable> _deleted = [];
    private readonly OrderedDictionary<(Variable, AttributeDefinition), Assignment> _assignments = [];
    private readonly List<Bridge> _bridges = [];
    private readonly List<Wire> _wires = [];
    private readonly List<Blackhole> _blackholes = [];
    private readonly List<NodeVariable> _ban = [];
    private List<NodeVariable>? _focus;

    private Site Site => locals.Site;

    public static Rewrite Graph(Declaration graph)
    {
        var (site, statements) = (new Site(graph.File), ((GraphSyntax)graph.Syntax).Statements);
        var parts = statements.ToLookup(
            statement => statement is NodesSyntax or EdgesSyntax or AssignmentSyntax or BrokenStatementSyntax);
        foreach (var stray in parts[false])
        {
            site.Report(Catalogue.Misplaced, (stray as BlockSyntax)?.Keyword.Span ?? stray.Span,
                "A graph holds only nodes, edges and their attributes.");
        }

        return new RewriteBinder(new Locals(site, graph, graph.Syntax.Span)).Bind([.. parts[true]]);
    }

    public Rewrite Bind(IReadOnlyList<StatementSyntax> statements)
    {
        var shape = new Shape(statements, locals, isNew: true);
        foreach (var name in statements.OfType<NameListSyntax>().Where(list => list.Keyword.Text == "delete")
            .SelectMany(list => list.Names))
        {
            Delete(name);
        }

        shape.Edges.ForEach(edge => IsKept(edge, Location.Of(edge.Origin).Span));
        shape.Settings.ForEach(Assign);
        foreach (var statement in statements)
        {
            Bind(statement);
        }

        return new Rewrite
        {
            NewNodes = shape.Nodes,
            NewEdges = shape.Edges,
            Assignments = [.. _assignments.Values],
            Deleted = _deleted,
            Bridges = _bridges,
            Wires = _wires,
            Blackholes = _blackholes,
            Focus = _focus?.Distinct().ToList(),
            Ban = [.. _ban.Distinct()],
        };
    }

    private void Bind(StatementSyntax statement)
    {
        switch (statement)
        {
            case AssignmentSyntax assignment:
                var owner = Element(assignment.Owner);
                var isKept = owner is not null && IsKept(owner.Variable, assignment.Owner.Span);
                Assign(new Setting(isKept ? [owner!] : [], assignment.Attribute));
                break;
            case NameListSyntax { Keyword.Text: "focus" or "ban" } list:
                (list.Keyword.Text == "ban" ? _ban : _focus ??= []).AddRange(list.Names
                    .Select(name => locals.Node(name)?.Node is { } node && IsKept(node, name.Span) ? node : null)
                    .OfType<NodeVariable>());
                break;
            case PortListSyntax list:
                Reconnect(list, Site.At(list.Span));
                break;
            case LetSyntax or WhereSyntax or BlockSyntax or NameListSyntax { Keyword.Text: "at" }:
                locals.Doubt(statement is LetSyntax let ? [new BrokenStatementSyntax([let.Name], let.Span)] : []);
                Site.Report(Catalogue.Misplaced, (statement as BlockSyntax)?.Keyword.Span ?? statement.Span,
                    "This belongs to the match, so it stands before 'rewrite'.");
                break;
        }
    }

    private Element? Element(Identifier name)
    {
        var local = locals.Use(name);
        if (local is { Symbol.Kind: SymbolKind.Let })
        {
            Site.Report(
                Catalogue.WrongType, name.Span, $"Expected a node or an edge, but '{Wording.Shorten(name.Text)}' is a value.");
        }

        return local?.Value as Element;
    }

    private void Delete(Identifier name)
    {
        if (Element(name)?.Variable is { } variable && IsMatched(name, "there is nothing to delete")
            && !_deleted.Contains(variable))
        {
            _deleted.Add(variable);
        }
    }

    private bool IsMatched(Identifier name, string consequence)
    {
        var isNew = locals.Lookup(name.Text) is { IsNew: true };
        if (isNew)
        {
            Site.Report(
                Catalogue.InvalidRewrite, name.Span, $"This rewrite adds '{Wording.Shorten(name.Text)}', so {consequence}.");
        }

        return !isNew;
    }

    private bool IsKept(Variable variable, Span use)
    {
        var gone = _deleted.Find(deleted =>
            deleted == variable || (variable is EdgeVariable edge && (deleted == edge.From.Node || deleted == edge.To.Node)));
        if (gone is not null)
        {
            Site.Report(
                Catalogue.InvalidRewrite, use, $"This rewrite deletes '{Wording.Shorten(gone.Name)}', so it cannot use it here.");
        }

        return gone is null;
    }

    private void Assign(Setting setting)
    {
        var (name, span) = (setting.Syntax.Name, setting.Syntax.Span);
        var holder = setting.Holder(Site);
        if (holder is PortOperand && Operators.ArityNamed(name.Text) is not null)
        {
            Site.Report(Catalogue.InvalidRewrite, name.Span, $"'{name.Text}' is read-only: it counts the port's edges.");
            holder = null;
        }

        var attribute = holder is null ? null : Site.Attribute(holder, name);
        var operand = new ExpressionBinder(locals).Bind(setting.Syntax.Value);
        if (attribute is null || Typing.Convert(operand, attribute.Kind, setting.Syntax.Value.Span, Site) is not { } value)
        {
            return;
        }

        foreach (var owner in setting.Owners.Select(element => element.Variable))
        {
            if (!_assignments.TryAdd((owner, attribute), new Assignment(owner, attribute, value.Expression, Site.At(span))))
            {
                var line = Location.Of(_assignments[(owner, attribute)].Origin).Line;
                Site.Report(
                    Catalogue.InvalidRewrite, name.Span, $"'{Wording.Shorten(name.Text)}' is already set on line {line}.");
                return;
            }
        }
    }

    private void Reconnect(PortListSyntax list, Location location)
    {
        var keyword = list.Keyword.Text;
        var ports = new List<PortReference>();
        foreach (var (index, path) in list.Ports.Index())
        {
            var isTarget = keyword == "bridge" && index > 0;
            if (locals.Port(path) is { } port
                && (isTarget ? IsKept(port.Node, path.Span) : IsMatched(path.Node, "it has no unmatched edges")))
            {
                ports.Add(port);
            }
        }

        switch (keyword)
        {
            case "wire" when list.Ports.Count != 2:
                Site.Report(Catalogue.WrongArguments, list.Span, "'wire' takes two ports, as in 'wire a.p, b.q'.");
                break;
            case "wire" when ports.Count == 2:
                _wires.Add(new Wire(ports[0], ports[1], location));
                break;
            case "bridge" when ports.Count == list.Ports.Count:
                _bridges.Add(new Bridge(ports[0], ports[1..], location));
                break;
            case "blackhole":
                _blackholes.AddRange(ports.Select(port => new Blackhole(port, location)));
                break;
        }
    }
}

using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>An attribute with a value in braces: a test in a pattern, and a first value elsewhere.</summary>
/// <param name="Owners">The nodes of the statement, or its edge; none if they have errors.</param>
internal sealed record Setting(IReadOnlyList<Element> Owners, InitializerSyntax Syntax)
{
    /// <summary>The first owner or, for <c>port.name = value</c>, that port of it.</summary>
    public Element? Holder(Site site)
    {
        switch (Owners.Count > 0 ? Owners[0] : null, Syntax.Port)
        {
            case (NodeOperand node, { } name):
                return site.Port(node.Type, name) is { } port
                    ? new PortOperand(new PortReference(node.Node, port.Index), port)
                    : null;
            case (EdgeOperand, { } name):
                site.Report(Catalogue.UnknownPort, name.Span, "An edge has no ports.");
                return null;
            case var (owner, _):
                return owner;
        }
    }
}

/// <summary>The nodes and edges that a block declares. Graphs, patterns and rewrites all write them the same way.</summary>
internal sealed class Shape
{
    private readonly Locals _locals;
    private readonly bool _isNew;

    public Shape(IReadOnlyList<StatementSyntax> statements, Locals locals, bool isNew)
    {
        (_locals, _isNew) = (locals, isNew);
        locals.Doubt(statements);
        foreach (var nodes in statements.OfType<NodesSyntax>())
        {
            Declare(nodes);
        }

        DeclareEdges(statements.OfType<EdgesSyntax>());
    }

    public List<NodeVariable> Nodes { get; } = [];

    public List<EdgeVariable> Edges { get; } = [];

    public List<Setting> Settings { get; } = [];

    private Site Site => _locals.Site;

    public static IEnumerable<Identifier> NamesIn(IEnumerable<StatementSyntax> statements) =>
        statements.SelectMany(statement => statement switch
        {
            NodesSyntax nodes => nodes.Names,
            EdgesSyntax edges => edges.Hops.Select(hop => hop.Name).OfType<Identifier>(),
            LetSyntax let => [let.Name],
            _ => [],
        });

    private void Declare(NodesSyntax syntax)
    {
        var type = Site.Find(SymbolKind.NodeType, syntax.Type);
        var owners = new List<Element>();
        foreach (var name in syntax.Names)
        {
            var local = _locals.Declare(name, SymbolKind.Node, _isNew);
            (local.Symbol.Type, local.IsUsed) = (type, syntax.Attributes.Count > 0);
            if (type?.NodeType is { } nodeType)
            {
                Nodes.Add(new NodeVariable(name.Text, nodeType, local.Symbol.Location));
                owners.Add(new NodeOperand(Nodes[^1], type));
                local.Value = owners[^1];
            }
        }

        Settings.AddRange(syntax.Attributes.Select(attribute => new Setting(owners, attribute)));
    }

    private void DeclareEdges(IEnumerable<EdgesSyntax> chains)
    {
        var links = new List<Link>();
        foreach (var chain in chains)
        {
            var (start, from) = (chain.Start, _locals.Port(chain.Start));
            foreach (var hop in chain.Hops)
            {
                links.Add(new Link(from, _locals.Port(hop.Target), hop, start.Span.To(hop.Target.Span)));
                (start, from) = (hop.Target, links[^1].To);
            }
        }

        // At most one edge runs from one port to another, so writing it again names the same one.
        foreach (var same in links.GroupBy(link => (link.From, link.To, link.Hop.IsDirected ? default : link.Span)))
        {
            var (from, to, first, span) = same.First();
            var name = same.Select(link => link.Hop.Name?.Text).FirstOrDefault(text => text is not null) ?? "";
            var edge = from is null || to is null
                ? null
                : new EdgeOperand(new EdgeVariable(name, from, to, first.IsDirected, Site.At(span)));
            Edges.AddRange(edge is null ? [] : [edge.Edge]);
            if (_isNew && !first.IsDirected)
            {
                Site.Report(Catalogue.Misplaced, span,
                    "An edge that is added needs a direction: write '->'. '--' is for patterns, where it matches either way.");
            }

            foreach (var hop in same.Select(link => link.Hop))
            {
                if (hop.Name is not null)
                {
                    _locals.Declare(hop.Name, SymbolKind.Edge, _isNew).Value = edge;
                }

                Settings.AddRange(hop.Attributes.Select(attribute => new Setting(edge is null ? [] : [edge], attribute)));
            }
        }
    }

    private sealed record Link(PortReference? From, PortReference? To, HopSyntax Hop, Span Span);
}

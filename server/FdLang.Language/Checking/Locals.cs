using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>A variable of a graph, a rule or a condition.</summary>
internal sealed class Local(Symbol symbol)
{
    public Symbol Symbol => symbol;

    public Operand? Value { get; set; }

    /// <summary>Checks a <c>let</c>. That happens at its first use, so that lets can stand in any order.</summary>
    public Func<Budget, Operand?>? Pending { get; set; }

    public bool IsBeingChecked { get; set; }

    /// <summary>True for what a rewrite adds, which no expression can read.</summary>
    public bool IsNew { get; init; }

    public bool IsUsed { get; set; }
}

/// <summary>The variables of one block.</summary>
internal sealed class Locals(Site site, Symbol owner, Span span, Locals? outer = null)
{
    private readonly OrderedDictionary<string, Local> _own = [];
    private readonly HashSet<string> _doubtful = [];

    public Site Site => site;

    public Symbol Owner => owner;

    public IEnumerable<Local> Own => _own.Values;

    /// <summary>The nodes of outer blocks that this one names.</summary>
    public List<NodeVariable> Named { get; } = [];

    /// <summary>Why a name that another block of the rule declares cannot be used.</summary>
    public Dictionary<string, string> Elsewhere { get; } = outer?.Elsewhere ?? [];

    /// <summary>The lets of the rule, each after those that it reads. Null where a value cannot be kept for the match.</summary>
    public List<LetBinding>? Lets { get; init; }

    private IEnumerable<string> Visible => _own.Keys.Concat(outer?.Visible ?? []);

    public Locals Inner(Span block, List<LetBinding>? lets) => new(site, owner, block, this) { Lets = lets };

    public Local Declare(Identifier name, SymbolKind kind, bool isNew = false)
    {
        var symbol = site.Mention(name.Span, new Symbol(name.Text, kind, site.At(name.Span)) { Owner = owner, Scope = span });
        var local = new Local(symbol) { IsNew = isNew };
        if (Lookup(name.Text) is { } first)
        {
            FileChecker.ReportDuplicate(symbol, first.Symbol, site.Diagnostics);
        }
        else
        {
            _own.Add(name.Text, local);
        }

        return local;
    }

    /// <summary>Notes the words of the statements that could not be read, since those may have declared them.</summary>
    public void Doubt(IEnumerable<StatementSyntax> statements) =>
        _doubtful.UnionWith(
            statements.OfType<BrokenStatementSyntax>().SelectMany(broken => broken.Words).Select(word => word.Text));

    public Local? Lookup(string name) => _own.GetValueOrDefault(name) ?? outer?.Lookup(name);

    public Local? Use(Identifier name)
    {
        if (Lookup(name.Text) is not { } local)
        {
            ReportUnknown(name);
            return null;
        }

        local.IsUsed = true;
        site.Mention(name.Span, local.Symbol);
        if (local.Value is NodeOperand { Node: var node } && !_own.ContainsKey(name.Text) && !Named.Contains(node))
        {
            Named.Add(node);
        }

        return local;
    }

    public NodeOperand? Node(Identifier name)
    {
        var local = Use(name);
        if (local is { Symbol.Kind: not SymbolKind.Node })
        {
            site.Report(
                Catalogue.WrongType, name.Span,
                $"Expected a node, but '{Wording.Shorten(name.Text)}' is "
                + $"{(local.Symbol.Kind == SymbolKind.Edge ? "an edge" : "a value")}.");
        }

        return local?.Value as NodeOperand;
    }

    public PortReference? Port(PortPathSyntax path) =>
        Node(path.Node) is { } node && site.Port(node.Type, path.Port) is { } port
            ? new PortReference(node.Node, port.Index)
            : null;

    private bool IsDoubtful(string name) => _doubtful.Contains(name) || outer?.IsDoubtful(name) == true;

    private void ReportUnknown(Identifier name)
    {
        var shown = Wording.Shorten(name.Text);
        if (Elsewhere.TryGetValue(name.Text, out var reason))
        {
            site.Report(Catalogue.OutsideMatch, name.Span, $"'{shown}' is not part of the match: {reason}", Replacements(name));
        }
        else if (!IsDoubtful(name.Text))
        {
            var message = owner.Kind switch
            {
                SymbolKind.Rule => $"'{shown}' is not declared in the match of '{owner.Name}'.",
                SymbolKind.Condition => $"'{shown}' is not a parameter of '{owner.Name}'.",
                _ => $"'{shown}' is not declared in '{owner.Name}'.",
            };
            site.Diagnostics.ReportUnknown(
                Catalogue.UnknownName, name, message, Visible.Concat(["true", "false"]), Replacements(name));
        }
    }

    /// <summary>Fixes that name one of the first matched nodes instead.</summary>
    public Fix[] Replacements(Identifier name) => owner.Kind != SymbolKind.Rule || !site.Diagnostics.MaySuggest ? [] :
    [
        .. (outer?.Own ?? []).Concat(Own).Where(local => local is { IsNew: false, Symbol.Kind: SymbolKind.Node }).Take(3)
            .Select(local => new Fix($"Change to '{local.Symbol.Name}'", name.Span, Names.Write(local.Symbol.Name))),
    ];
}

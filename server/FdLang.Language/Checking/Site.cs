using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>The file whose text is being checked, and where the findings go.</summary>
/// <param name="Caller">The file that the result is for. It differs inside a condition that is called from another file.</param>
internal sealed record Site(FileModel File, DiagnosticBag Diagnostics, FileModel Caller)
{
    public Site(FileModel file)
        : this(file, file.Report, file)
    {
    }

    public bool IsInlining => Diagnostics != File.Report;

    public Location At(Span span) => File.At(span);

    public void Report(DiagnosticKind kind, Span span, string message, params IReadOnlyList<Fix> fixes) =>
        Diagnostics.Report(kind, span, message, fixes);

    public string Excerpt(Span span) => At(span).Excerpt;

    public T Mention<T>(Span span, T symbol)
        where T : Symbol
    {
        // Only a call shows which attribute a parameter's member is. The library is shared, and never changes.
        var isNews = !IsInlining || (!File.IsLibrary && symbol.Kind is SymbolKind.Attribute or SymbolKind.Port);
        return isNews ? File.Mention(span, symbol) : symbol;
    }

    public Declaration? Find(SymbolKind kind, Identifier name, IEnumerable<string>? builtIn = null)
    {
        if (File.Find(kind, name.Text) is { } found)
        {
            return Mention(name.Span, found);
        }

        if (!File.LacksImport)
        {
            var known = Lazily(() => File.Visible(kind).Select(declaration => declaration.Name).Concat(builtIn ?? []));
            Diagnostics.ReportUnknown(
                Catalogue.UnknownName, name, $"There is no {kind.Noun()} '{Wording.Shorten(name.Text)}'.", known);
        }

        return null;
    }

    public Symbol? Port(Symbol type, Identifier name)
    {
        if (type.Member(SymbolKind.Port, name.Text) is { } port)
        {
            return Mention(name.Span, port);
        }

        var ports = type.Members.Where(member => member.Kind == SymbolKind.Port).Select(member => member.Name);
        var choice = ports.Any() ? $"Its ports are {Wording.Shorten(string.Join(", ", ports.Take(40)))}." : "It has no ports.";
        Diagnostics.ReportUnknown(
            Catalogue.UnknownPort, name, $"'{type.Name}' has no port '{Wording.Shorten(name.Text)}'. {choice}", ports);
        return null;
    }

    /// <summary>An attribute of a node, a port or an edge.</summary>
    public AttributeDefinition? Attribute(Element owner, Identifier name)
    {
        var holder = (owner as NodeOperand)?.Type ?? (owner as PortOperand)?.Symbol;
        var attribute = holder is null
            ? File.Find(SymbolKind.Attribute, name.Text)
            : holder.Member(SymbolKind.Attribute, name.Text);
        if (attribute is not null)
        {
            return Mention(name.Span, attribute).Attribute;
        }

        var (subject, known) = owner switch
        {
            NodeOperand => ($"'{holder!.Name}'", holder.Members.Select(member => member.Name)),
            PortOperand => ($"The port '{holder!.Name}'", holder.Members.Select(member => member.Name).Concat(Keywords.Arities)),
            _ => ("An edge", Lazily(() => File.AttributesOf(ElementKind.Edge).Select(member => member.Name))),
        };
        if (holder is not null || !File.LacksImport)
        {
            var hint = owner is NodeOperand && Keywords.Arities.Contains(name.Text) ? " Ports have it: name one first." : "";
            Diagnostics.ReportUnknown(
                Catalogue.UnknownAttribute, name, $"{subject} has no attribute '{Wording.Shorten(name.Text)}'.{hint}", known);
        }

        return null;
    }

    /// <summary>Checks a test of an attribute that is named without its type, as in <c>NotNode</c> and <c>property</c>.</summary>
    public bool CanCompare(
        IReadOnlyList<ElementKind> elements, Identifier name, BinaryOperator comparison, ValueKind? kind, Span test)
    {
        var arities = elements.Contains(ElementKind.Port) ? Keywords.Arities : [];
        var named = elements.SelectMany(element => File.AttributesNamed(element, name.Text))
            .Select(attribute => Mention(name.Span, attribute)).ToList();
        var kinds = named.ConvertAll(attribute => attribute.Attribute?.Kind);
        kinds.AddRange(arities.Where(arity => arity == name.Text).Select(_ => (ValueKind?)ValueKind.Integer));
        if (kinds.Count == 0 && !File.LacksImport)
        {
            var owners = Wording.List(elements.Select(element => element.ToString().ToLowerInvariant()), "or");
            var message = $"No {owners} has an attribute '{Wording.Shorten(name.Text)}'.";
            var known = elements.SelectMany(File.AttributesOf).Select(attribute => attribute.Name).Concat(arities);
            Diagnostics.ReportUnknown(Catalogue.UnknownAttribute, name, message, known);
        }

        if (kind is not { } given || kinds.Count == 0 || kinds.Contains(null))
        {
            return false;
        }

        var problem = !kinds.Exists(own => Operators.AreComparable(own!.Value, given))
            ? $"'{name.Text}' is {kinds[0]!.Value.Noun()}, so it cannot be compared with {given.Noun()}."
            : given == ValueKind.Boolean && comparison > BinaryOperator.NotEqual
                ? "Booleans have no order. Compare them with '==' or '!='."
                : null;
        if (problem is not null)
        {
            Report(Catalogue.WrongType, test, problem);
        }

        return problem is null;
    }

    // Listing every name loads the whole library, which only a suggestion is worth.
    private static IEnumerable<string> Lazily(Func<IEnumerable<string>> names) => new[] { names }.SelectMany(list => list());
}

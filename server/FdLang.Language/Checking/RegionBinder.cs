using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Syntax;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Checks the terms that stand for positions. One with an error becomes the empty set.</summary>
internal sealed class RegionBinder(Site site)
{
    public Region Bind(TermSyntax term) => term switch
    {
        NameTerm { Name.Text: "crtGraph" } => new NamedRegion(RegionName.Graph),
        NameTerm { Name.Text: "crtPos" } => new NamedRegion(RegionName.Position),
        NameTerm { Name.Text: "crtBan" } => new NamedRegion(RegionName.Ban),
        NameTerm { Name.Text: "[emptySet]" } => new NamedRegion(RegionName.Empty),
        CallTerm { Name.Text: "all" } call => OnlyArgument(call) is { } source ? Bind(source) : null,
        CallTerm { Name.Text: "one" } call => OnlyArgument(call) is { } source ? new OneOfRegion(Bind(source)) : null,
        CallTerm { Name.Text: "ppick" } call => Pick(call),
        InfixTerm { Operator: "cup" } both => new CombinedRegion(RegionOperator.Union, Bind(both.Left), Bind(both.Right)),
        InfixTerm { Operator: "cap" } both => new CombinedRegion(RegionOperator.Intersection, Bind(both.Left), Bind(both.Right)),
        InfixTerm { Operator: "\\" } both => new CombinedRegion(RegionOperator.Difference, Bind(both.Left), Bind(both.Right)),
        FilterTerm { Name.Text: "property" } filter => new PropertyRegion(Bind(filter.Source), Filter(filter)),
        FilterTerm filter => new NeighbourRegion(
            Bind(filter.Source),
            filter.Name.Text switch { "ngbIn" => Direction.In, "ngbOut" => Direction.Out, _ => Direction.Both }, Filter(filter)),
        _ => NoRegion(term),
    } ?? new NamedRegion(RegionName.Empty);

    public TermSyntax? OnlyArgument(CallTerm call)
    {
        if (call.Arguments is [var only])
        {
            return only;
        }

        site.Report(Catalogue.WrongArguments, call.Span, $"'{call.Name.Text}' takes 1 argument, not {call.Arguments.Count}.");
        return null;
    }

    private PickRegion Pick(CallTerm call)
    {
        var (options, weights) = Weights.Of(call, site);
        return new PickRegion([.. options.Select(Bind)], weights);
    }

    private Region? NoRegion(TermSyntax term)
    {
        var message = $"Expected a position such as 'crtGraph' or 'property(…)', but found '{site.Excerpt(term.Span)}'.";
        if (((term as NameTerm)?.Name ?? (term as CallTerm)?.Name) is { } name)
        {
            site.Diagnostics.ReportUnknown(Catalogue.UnknownName, name, message,
                term is NameTerm ? Keywords.PositionNames.SkipLast(1) : Keywords.PositionFunctions);
        }
        else
        {
            site.Report(Catalogue.WrongType, term.Span, message);
        }

        return null;
    }

    private ElementFilter Filter(FilterTerm term)
    {
        ElementKind? element = term.Element?.Text switch
        {
            null or "node" or "Node" => ElementKind.Node,
            "port" or "Port" => ElementKind.Port,
            "edge" or "Edge" => ElementKind.Edge,
            _ => null,
        };
        if (element is not { } kind)
        {
            site.Diagnostics.ReportUnknown(
                Catalogue.WrongArguments, term.Element!, "Expected 'node', 'port' or 'edge'.", ["node", "port", "edge"]);
            return new ElementFilter(ElementKind.Node, []);
        }

        if (term.Filter is { Depth: > SyntaxTree.MaxNesting })
        {
            FragmentParser.ReportNesting(term.Filter.Span, site.Diagnostics);
            return new ElementFilter(kind, []);
        }

        return new ElementFilter(kind, term.Filter is null ? [] : Tests(term.Filter, kind));
    }

    private List<AttributeTest> Tests(ExpressionSyntax syntax, ElementKind element)
    {
        switch (syntax)
        {
            case BinarySyntax { Operator: BinaryOperator.And } both:
                return [.. Tests(both.Left, element), .. Tests(both.Right, element)];
            case BinarySyntax { Operator: { } op, Left: NameSyntax left } test when op.IsComparison():
                return Test(left.Name, op, Literals.Required(test.Right, site.Diagnostics));
            case BinarySyntax { Operator: { } op, Right: NameSyntax right } test when op.IsComparison():
                return Test(right.Name, op.Mirrored(), Literals.Required(test.Left, site.Diagnostics));
            case NameSyntax flag:
                return Test(flag.Name, BinaryOperator.Equal, new BooleanValue(true));
            case UnarySyntax { Operator: UnaryOperator.Not, Operand: NameSyntax flag }:
                return Test(flag.Name, BinaryOperator.Equal, new BooleanValue(false));
            default:
                site.Report(Catalogue.WrongArguments, syntax.Span,
                    "Expected comparisons of attributes with values, joined by '&&', as in 'seen == true && depth < 3'.");
                return [];
        }

        List<AttributeTest> Test(Identifier name, BinaryOperator comparison, Value? value) =>
            site.CanCompare([element], name, comparison, value?.Kind, syntax.Span)
                ? [new AttributeTest(name.Text, comparison, value!)]
                : [];
    }
}

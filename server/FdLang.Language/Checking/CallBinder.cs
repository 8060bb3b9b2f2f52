using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Checks a call of a built-in function or a named condition.</summary>
internal sealed class CallBinder(ExpressionBinder expressions, CallSyntax call)
{
    private static readonly ElementKind[] NodesAndPorts = [ElementKind.Node, ElementKind.Port];

    private Site Site => expressions.Site;

    private ExpressionSyntax First => call.Arguments[0];

    public Operand? Bind()
    {
        var name = call.Name.Text;
        if (!Keywords.Functions.Contains(name) || Site.File.Scope.ContainsKey((SymbolKind.Condition, name)))
        {
            return Condition();
        }

        return !HasArguments(name is "min" or "max" ? 2 : 1) ? null : name switch
        {
            "n" => NodeOrPort(),
            "e" => expressions.Element<EdgeOperand>(First, "an edge"),
            "min" or "max" => Typing.Binary(
                name == "min" ? BinaryOperator.Min : BinaryOperator.Max, expressions.Bind(First),
                expressions.Bind(call.Arguments[1]), call.Span, Site),
            "random" => Apply(UnaryOperator.Random, ValueKind.Real, ValueKind.Real) is { } random
                ? random with { IsRandom = true }
                : null,
            "size" => Apply(UnaryOperator.Size, ValueKind.NodeSet, ValueKind.Integer),
            "saturated" => expressions.Port(First) is { } port ? new ValueOperand(new Saturated(port.Port)) : null,
            "ngb" => expressions.Port(First) is { } port ? new ValueOperand(new Neighbours(port.Port)) : null,
            _ => NotNode(),
        };
    }

    private bool HasArguments(int count)
    {
        if (call.Arguments.Count != count)
        {
            var message =
                $"'{Wording.Shorten(call.Name.Text)}' takes {Wording.Count(count, "argument")}, not {call.Arguments.Count}.";
            Site.Report(Catalogue.WrongArguments, call.Span, message);
        }

        return call.Arguments.Count == count;
    }

    private Element? NodeOrPort()
    {
        var element = First is MemberSyntax ? expressions.Port(First) : expressions.Element<Element>(First, "a node or a port");
        if (element is not EdgeOperand)
        {
            return element;
        }

        Site.Report(Catalogue.WrongType, call.Span, $"'{Site.Excerpt(First.Span)}' is an edge, which 'e(…)' reads.",
            new Fix("Change to 'e'", call.Name.Span, "e"));
        return null;
    }

    private ValueOperand? Apply(UnaryOperator op, ValueKind takes, ValueKind gives) =>
        expressions.Value(First, takes) is { } operand
            ? ValueOperand.Above(new Unary(op, operand.Expression, gives, Site.At(call.Span)), operand)
            : null;

    private ValueOperand? NotNode()
    {
        if (First is not BinarySyntax { Operator: { } op } test || !op.IsComparison()
            || (test.Left is not NameSyntax && test.Right is not NameSyntax))
        {
            Site.Report(Catalogue.WrongArguments, First.Span,
                "'NotNode' takes one comparison of an attribute with a value, as in 'NotNode(UID == 6)'.");
            return null;
        }

        var isReversed = test.Right is NameSyntax right
            && (test.Left is not NameSyntax left || (!IsAttribute(left.Name) && IsAttribute(right.Name)));
        var (attribute, value, comparison) = isReversed ? (test.Right, test.Left, op.Mirrored()) : (test.Left, test.Right, op);
        var (name, operand) = (((NameSyntax)attribute).Name, expressions.Value(value));
        return Site.CanCompare(NodesAndPorts, name, comparison, operand?.Kind, test.Span)
            ? ValueOperand.Above(new NotNode(name.Text, comparison, operand!.Expression), operand)
            : null;
    }

    private bool IsAttribute(Identifier name) =>
        NodesAndPorts.Any(element => Site.File.AttributesNamed(element, name.Text).Any());

    private Operand? Condition()
    {
        var condition = Site.Find(SymbolKind.Condition, call.Name, Keywords.Functions);
        if (condition is null && Diagnostics.Spelling.Nearest(call.Name.Text, ["NotNode"]) is not null)
        {
            return null;
        }

        var arguments = call.Arguments.Select(Argument).ToList();
        return condition?.Syntax is ConditionSyntax syntax && HasArguments(syntax.Parameters.Count)
            ? NamedConditions.Inline(condition, arguments, call.Span, expressions)
            : null;
    }

    // A parameter that is used twice must see one draw.
    private Operand? Argument(ExpressionSyntax syntax)
    {
        var argument = expressions.Bind(syntax);
        if (argument is not ValueOperand { IsRandom: true } value || expressions.Locals.Lets is not { } lets)
        {
            return argument;
        }

        lets.Add(new LetBinding(Site.Excerpt(syntax.Span), value.Expression, Site.At(syntax.Span)));
        return new ValueOperand(new LetRead(lets[^1]), value.Depth + 1);
    }
}

using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Which operators take which values. The only conversion is from an integer to a real.</summary>
internal static class Typing
{
    public static void ReportWrong(Operand found, string expected, Span span, Site site)
    {
        Fix[] fixes = found is NodeOperand && expected == ValueKind.NodeSet.Noun()
            ? [new Fix("Make it a set", span, $"{{{site.File.Source[span]}}}")]
            : [];
        site.Report(Catalogue.WrongType, span, $"Expected {expected}, but '{site.Excerpt(span)}' is {found.Noun}.", fixes);
    }

    public static ValueOperand? Convert(Operand? operand, ValueKind kind, Span span, Site site)
    {
        switch (operand)
        {
            case null:
                return null;
            case ValueOperand value when value.Kind == kind:
                return value;
            case ValueOperand { Kind: ValueKind.Integer } integer when kind == ValueKind.Real:
                return ValueOperand.Above(new Unary(UnaryOperator.ToReal, integer.Expression, kind, site.At(span)), integer);
            default:
                ReportWrong(operand, kind.Noun(), span, site);
                return null;
        }
    }

    public static ValueOperand? Unary(UnarySyntax syntax, ValueOperand? operand, Site site)
    {
        var isNot = syntax.Operator == UnaryOperator.Not;
        if (operand is not null && (isNot ? operand.Kind == ValueKind.Boolean : IsNumber(operand.Kind)))
        {
            return ValueOperand.Above(
                new Unary(syntax.Operator, operand.Expression, operand.Kind, site.At(syntax.Span)), operand);
        }

        if (operand is not null)
        {
            ReportWrong(operand, isNot ? ValueKind.Boolean.Noun() : "a number", syntax.Operand.Span, site);
        }

        return null;
    }

    public static ValueOperand? Binary(BinaryOperator op, Operand? first, Operand? second, Span span, Site site)
    {
        if (first is null || second is null)
        {
            return null;
        }

        if ((first, second, op) is (NodeOperand a, NodeOperand b, BinaryOperator.Equal or BinaryOperator.NotEqual))
        {
            (first, second) = (new ValueOperand(new NodeSetLiteral([a.Node])), new ValueOperand(new NodeSetLiteral([b.Node])));
        }

        if (first is not ValueOperand left || second is not ValueOperand right
            || !Operators.AreComparable(left.Kind, right.Kind) || !Takes(op, left.Kind))
        {
            var hint = (first, second) is (NodeOperand, ValueOperand { Kind: ValueKind.NodeSet })
                or (ValueOperand { Kind: ValueKind.NodeSet }, NodeOperand)
                ? " Write '{a}' for the set of one node."
                : "";
            site.Report(Catalogue.WrongType, span, $"'{Spelling(op)}' does not work on {first.Noun} and {second.Noun}.{hint}");
            return null;
        }

        if (left.Kind != right.Kind)
        {
            (left, right) = (Convert(left, ValueKind.Real, span, site)!, Convert(right, ValueKind.Real, span, site)!);
        }

        if (left.Kind == ValueKind.NodeSet && op is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual)
        {
            (left, right, op) = (right, left, op.Mirrored());
        }

        return ValueOperand.Above(new Binary(op, left.Expression, right.Expression, site.At(span)), left, right);
    }

    private static bool IsNumber(ValueKind kind) => kind is ValueKind.Integer or ValueKind.Real;

    private static bool Takes(BinaryOperator op, ValueKind kind) => op switch
    {
        BinaryOperator.Equal or BinaryOperator.NotEqual => true,
        BinaryOperator.And or BinaryOperator.Or => kind == ValueKind.Boolean,
        BinaryOperator.Add or <= BinaryOperator.GreaterOrEqual => kind != ValueKind.Boolean,
        BinaryOperator.Subtract => IsNumber(kind) || kind == ValueKind.NodeSet,
        BinaryOperator.Intersect => kind == ValueKind.NodeSet,
        _ => IsNumber(kind),
    };

    private static string Spelling(BinaryOperator op) => op switch
    {
        BinaryOperator.Equal => "==",
        BinaryOperator.NotEqual => "!=",
        BinaryOperator.Less => "<",
        BinaryOperator.LessOrEqual => "<=",
        BinaryOperator.Greater => ">",
        BinaryOperator.GreaterOrEqual => ">=",
        BinaryOperator.And => "&&",
        BinaryOperator.Or => "||",
        BinaryOperator.Add => "+",
        BinaryOperator.Subtract => "-",
        BinaryOperator.Multiply => "*",
        BinaryOperator.Divide => "/",
        BinaryOperator.Remainder => "%",
        BinaryOperator.Intersect => "&",
        BinaryOperator.Min => "min",
        _ => "max",
    };
}

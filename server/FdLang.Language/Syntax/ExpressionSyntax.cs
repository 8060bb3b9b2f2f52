using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Syntax;

/// <summary>An expression as written. <paramref name="Depth"/> lets the checker refuse a tree before it walks it.</summary>
public abstract record ExpressionSyntax(Span Span, int Depth)
{
    protected static int Above(IEnumerable<ExpressionSyntax> parts) =>
        parts.Aggregate(0, (depth, part) => Math.Max(depth, part.Depth + 1));
}

internal sealed record NumberSyntax(string Digits, Span Span) : ExpressionSyntax(Span, 0);

/// <summary>A name, or a string when it is quoted.</summary>
internal sealed record NameSyntax(Identifier Name) : ExpressionSyntax(Name.Span, 0);

internal sealed record MemberSyntax(ExpressionSyntax Owner, Identifier Name)
    : ExpressionSyntax(Owner.Span.To(Name.Span), Owner.Depth + 1);

internal sealed record CallSyntax(Identifier Name, IReadOnlyList<ExpressionSyntax> Arguments, Span Span)
    : ExpressionSyntax(Span, Above(Arguments));

internal sealed record SetSyntax(IReadOnlyList<ExpressionSyntax> Members, Span Span) : ExpressionSyntax(Span, Above(Members));

internal sealed record UnarySyntax(UnaryOperator Operator, ExpressionSyntax Operand, Span Span)
    : ExpressionSyntax(Span, Operand.Depth + 1);

/// <summary>The operator is null for <c>in</c>.</summary>
internal sealed record BinarySyntax(BinaryOperator? Operator, Span OperatorSpan, ExpressionSyntax Left, ExpressionSyntax Right)
    : ExpressionSyntax(Left.Span.To(Right.Span), Math.Max(Left.Depth, Right.Depth) + 1);

using FdLang.Language.Syntax;
using FdLang.Rewriting.Programs;
using Superpower;
using static FdLang.Language.Parsing.Terminals;
using Parser = Superpower.TokenListParser<FdLang.Language.Syntax.TokenKind, FdLang.Language.Syntax.ExpressionSyntax>;

namespace FdLang.Language.Parsing;

/// <summary>Conditions and values, with the precedence of C++. Only <c>&amp;</c> differs: it binds before comparisons.</summary>
internal static class ExpressionGrammar
{
    private static readonly Parser Nested = Parse.Ref(() => Expression!);

    private static readonly Parser Call =
        (from name in Name
         from arguments in Nested.ManyDelimitedBy(Comma).InParens()
         select (ExpressionSyntax)new CallSyntax(name, arguments.Content, name.Span.To(arguments.Span)))
        .When((first, second) => first.Kind == TokenKind.Word && second == TokenKind.OpenParen);

    private static readonly Parser Primary = Call
        .Or(Name.Select(name => (ExpressionSyntax)new NameSyntax(name)))
        .Or(Number.Select(number => (ExpressionSyntax)number))
        .Or(Nested.InParens().Select(
            group => group.Content is BinarySyntax or UnarySyntax ? group.Content with { Span = group.Span } : group.Content))
        .Or(Nested.ManyDelimitedBy(Comma).InBraces().Select(set => (ExpressionSyntax)new SetSyntax(set.Content, set.Span)))
        .Named("a value");

    private static readonly TokenListParser<TokenKind, Identifier[]> Members =
        Dot.IgnoreThen(NameOf("a port or an attribute")).Many();

    private static readonly Parser Member =
        from owner in Primary
        from names in Members
        select names.Aggregate(owner, (inner, name) => new MemberSyntax(inner, name));

    private static readonly Parser Unary =
        from signs in Matching(token => token.Kind is TokenKind.Bang or TokenKind.Minus, "a value").Many()
        from operand in Member
        select Enumerable.Reverse(signs).Aggregate(operand, (inner, sign) =>
            new UnarySyntax(
                sign.Kind == TokenKind.Bang ? UnaryOperator.Not : UnaryOperator.Negate, inner, sign.Range.To(inner.Span)));

    private static readonly Parser Product =
        Level(Unary, token => token.Kind is TokenKind.Star or TokenKind.Slash or TokenKind.Percent);

    private static readonly Parser Sum = Level(Product, token => token.Kind is TokenKind.Plus or TokenKind.Minus);

    private static readonly Parser Intersection = Level(Sum, token => token.Kind is TokenKind.Ampersand);

    private static readonly Parser Ordering =
        Level(Intersection, token => token.Kind is >= TokenKind.Less and <= TokenKind.GreaterOrEqual)
            .Then(MembershipAfter);

    private static readonly Parser Equality = Level(Ordering, token => token.Kind is TokenKind.Equal or TokenKind.NotEqual);

    public static readonly Parser Expression = Logic(Equality);

    /// <summary>The test in a position function, where PORGY also compares with a single <c>=</c>.</summary>
    public static readonly Parser Filter = Logic(Level(Equality, token => token.Kind is TokenKind.Assign));

    // In a list of attributes without commas, the next line may start with a port or an attribute called "in".
    private static readonly TokenListParser<TokenKind, Token> In =
        Keyword("in").When((_, second) => second is not (TokenKind.Assign or TokenKind.Dot));

    private static Parser MembershipAfter(ExpressionSyntax member) =>
        In.Then(word => Intersection.Select(set => (ExpressionSyntax)new BinarySyntax(null, word.Range, member, set)))
            .OptionalOrDefault(member);

    private static Parser Logic(Parser comparison) =>
        Level(Level(comparison, token => token.Kind is TokenKind.And), token => token.Kind is TokenKind.Or);

    private static Parser Level(Parser operand, Func<Token, bool> isOperator) => Parse.Chain(
        Matching(isOperator, "an operator"), operand, (op, left, right) =>
            new BinarySyntax(OperatorOf(op.Kind), op.Range, left, right));

    private static BinaryOperator OperatorOf(TokenKind kind) => kind switch
    {
        TokenKind.Star => BinaryOperator.Multiply,
        TokenKind.Slash => BinaryOperator.Divide,
        TokenKind.Percent => BinaryOperator.Remainder,
        TokenKind.Plus => BinaryOperator.Add,
        TokenKind.Minus => BinaryOperator.Subtract,
        TokenKind.Ampersand => BinaryOperator.Intersect,
        TokenKind.Less => BinaryOperator.Less,
        TokenKind.LessOrEqual => BinaryOperator.LessOrEqual,
        TokenKind.Greater => BinaryOperator.Greater,
        TokenKind.GreaterOrEqual => BinaryOperator.GreaterOrEqual,
        TokenKind.NotEqual => BinaryOperator.NotEqual,
        TokenKind.And => BinaryOperator.And,
        TokenKind.Or => BinaryOperator.Or,
        _ => BinaryOperator.Equal,
    };
}

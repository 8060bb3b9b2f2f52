using FdLang.Language.Syntax;
using FdLang.Language.Text;
using Superpower;
using Superpower.Model;

namespace FdLang.Language.Parsing;

/// <summary>The smallest parsers, which all three grammars are built from.</summary>
internal static class Terminals
{
    public static readonly TokenListParser<TokenKind, Token> Comma = Mark(TokenKind.Comma, ",");
    public static readonly TokenListParser<TokenKind, Token> Dot = Mark(TokenKind.Dot, ".");
    public static readonly TokenListParser<TokenKind, Token> Assign = Mark(TokenKind.Assign, "=");
    public static readonly TokenListParser<TokenKind, Token> OpenParen = Mark(TokenKind.OpenParen, "(");
    public static readonly TokenListParser<TokenKind, Token> CloseParen = Mark(TokenKind.CloseParen, ")");
    public static readonly TokenListParser<TokenKind, Token> OpenBrace = Mark(TokenKind.OpenBrace, "{");
    public static readonly TokenListParser<TokenKind, Token> CloseBrace = Mark(TokenKind.CloseBrace, "}");

    public static readonly TokenListParser<TokenKind, Identifier> Name = NameOf("a name");

    public static readonly TokenListParser<TokenKind, NumberSyntax> Number =
        Matching(token => token.Kind == TokenKind.Number, "a number")
            .Select(token => new NumberSyntax(token.ToStringValue(), token.Range));

    public static TokenListParser<TokenKind, Identifier> NameOf(string description) =>
        Matching(token => token.IsName, description).Select(token => token.ToIdentifier());

    public static TokenListParser<TokenKind, Token> Mark(TokenKind kind, string text) =>
        Matching(token => token.Kind == kind, $"'{text}'");

    public static TokenListParser<TokenKind, Token> Keyword(string word) => Matching(token => token.Is(word), $"'{word}'");

    public static TokenListParser<TokenKind, Token> Matching(Func<Token, bool> predicate, string description)
    {
        string[] expectations = [description];
        return input => input.ConsumeToken() is { HasValue: true } next && predicate(next.Value)
            ? next
            : TokenListParserResult.Empty<TokenKind, Token>(input, expectations);
    }

    /// <summary>
    /// Takes this branch only where the next tokens say so, which keeps keywords contextual without backtracking.
    /// </summary>
    public static TokenListParser<TokenKind, T> When<T>(
        this TokenListParser<TokenKind, T> parser, Func<Token, TokenKind?, bool> starts) =>
        input => input.ConsumeToken() is { HasValue: true } first
            && starts(first.Value, first.Remainder.ConsumeToken() is { HasValue: true } second ? second.Value.Kind : null)
                ? parser(input)
                : TokenListParserResult.Empty<TokenKind, T>(input);

    public static TokenListParser<TokenKind, T?> Maybe<T>(this TokenListParser<TokenKind, T> parser)
        where T : class => parser.AsNullable().OptionalOrDefault();

    public static TokenListParser<TokenKind, Bracketed<T>> InParens<T>(this TokenListParser<TokenKind, T> parser) =>
        parser.Within(OpenParen, CloseParen);

    public static TokenListParser<TokenKind, Bracketed<T>> InBraces<T>(this TokenListParser<TokenKind, T> parser) =>
        parser.Within(OpenBrace, CloseBrace);

    private static TokenListParser<TokenKind, Bracketed<T>> Within<T>(
        this TokenListParser<TokenKind, T> parser, TokenListParser<TokenKind, Token> opener,
        TokenListParser<TokenKind, Token> closer) =>
        from open in opener
        from content in parser
        from close in closer
        select new Bracketed<T>(content, open.Range.To(close.Range));

    private static TokenListParser<TokenKind, T?> AsNullable<T>(this TokenListParser<TokenKind, T> parser)
        where T : class => parser.Select(value => (T?)value);
}

internal sealed record Bracketed<T>(T Content, Span Span);

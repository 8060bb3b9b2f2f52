using FdLang.Language.Syntax;

namespace FdLang.Language.Parsing;

/// <summary>A sentence on what to write instead, for the habits that people bring from other languages.</summary>
internal static class Slips
{
    /// <summary>For a statement outside a schema that cannot be read from the token <paramref name="at"/> on.</summary>
    public static string? InProgram(ReadOnlySpan<Token> tokens, int at) => tokens[at..] switch
    {
        [{ Kind: TokenKind.Assign }, ..] when IsTest(tokens[0]) => "To compare two values, write '=='.",
        [{ Kind: TokenKind.Plus or TokenKind.Minus or TokenKind.Star }, { Kind: TokenKind.Assign }, ..] =>
            "Write the new value in full, as in 'a.x = a.x + 1'.",
        [{ Characters: "and" or "or" or "AND" or "OR" }, ..] => "Write '&&' for 'and', and '||' for 'or'.",
        _ when at > 0 && tokens[at - 1].Is("not") && IsTest(tokens[0]) => "Write '!' for 'not'.",
        [{ Kind: TokenKind.Arrow }, ..] when at == 1 => "An edge joins two ports, as in 'a.out -> b.in'.",
        [{ Kind: TokenKind.Less }, { Kind: TokenKind.Minus }, ..] => "Edges point to the right.",
        [{ Characters: "'" }, ..] => "A string stands in double quotes.",
        _ => null,
    };

    public static string? InSchema(ReadOnlySpan<Token> rest) => rest switch
    {
        [{ Kind: TokenKind.Hash or TokenKind.OpenParen }, ..] or [{ Kind: TokenKind.Minus }, { Kind: TokenKind.Minus }, ..] =>
            "A remark stands after '//'.",
        [{ Characters: "'" or "`" or "[" }, ..] => "A name with spaces or marks stands in double quotes.",
        _ => null,
    };

    private static bool IsTest(Token first) => first.Characters is "where" or "let" or "condition";
}

using FdLang.Language.Syntax;

namespace FdLang.Language.Parsing;

/// <summary>
/// The tokens that are neither words nor literals, in every spelling that slides, papers and word processors use.
/// </summary>
internal static class Punctuation
{
    private const int MaxDashes = 4;

    public static (TokenKind Kind, int Length) Scan(ReadOnlySpan<char> text)
    {
        var (kind, length) = ScanOne(text);
        var isDoubled = kind is TokenKind.Arrow or TokenKind.FatArrow && length < text.Length;
        return isDoubled && ScanOne(text[length..]) is (TokenKind.Arrow or TokenKind.Greater, var more)
            ? (TokenKind.MultivaluedArrow, length + more)
            : (kind, length);
    }

    private static (TokenKind Kind, int Length) ScanOne(ReadOnlySpan<char> text) => text switch
    {
        ['<', ..] when ShaftLength(text[1..]) is > 0 and var shaft => (TokenKind.TwoWayArrow, shaft + 1),
        ['=', '>', ..] => (TokenKind.FatArrow, 2),
        _ when ShaftLength(text) is > 0 and var shaft => (TokenKind.Arrow, shaft),
        ['=', '=', ..] => (TokenKind.Equal, 2),
        ['!', '=', ..] => (TokenKind.NotEqual, 2),
        ['<', '=', ..] => (TokenKind.LessOrEqual, 2),
        ['>', '=', ..] => (TokenKind.GreaterOrEqual, 2),
        ['&', '&', ..] => (TokenKind.And, 2),
        ['|', '|', ..] => (TokenKind.Or, 2),
        ['\\', ..] => ScanLatex(text),
        _ => (Single(text[0]), text.Length > 1 && char.IsSurrogatePair(text[0], text[1]) ? 2 : 1),
    };

    /// <summary>The length of dashes that end in <c>&gt;</c>, or zero.</summary>
    private static int ShaftLength(ReadOnlySpan<char> text)
    {
        var dashes = 0;
        while (dashes < Math.Min(text.Length, MaxDashes) && (IsDash(text[dashes]) || text[dashes] == '='))
        {
            dashes++;
        }

        return dashes > 0 && text[dashes..].StartsWith('>') ? dashes + 1 : 0;
    }

    private static bool IsDash(char c) => c is '-' or (>= '\u2010' and <= '\u2015') or '−';

    private static TokenKind Single(char c) => c switch
    {
        '(' or '（' => TokenKind.OpenParen,
        ')' or '）' => TokenKind.CloseParen,
        '{' or '｛' => TokenKind.OpenBrace,
        '}' or '｝' => TokenKind.CloseBrace,
        '[' => TokenKind.OpenBracket,
        ']' => TokenKind.CloseBracket,
        ',' or '，' or '、' or '،' => TokenKind.Comma,
        ';' or '；' => TokenKind.Semicolon,
        ':' or '：' => TokenKind.Colon,
        '.' => TokenKind.Dot,
        '#' => TokenKind.Hash,
        '!' => TokenKind.Bang,
        '=' => TokenKind.Assign,
        '<' => TokenKind.Less,
        '>' => TokenKind.Greater,
        '≤' => TokenKind.LessOrEqual,
        '≥' => TokenKind.GreaterOrEqual,
        '≠' => TokenKind.NotEqual,
        '+' => TokenKind.Plus,
        '*' => TokenKind.Star,
        '/' => TokenKind.Slash,
        '%' => TokenKind.Percent,
        '&' => TokenKind.Ampersand,
        '$' => TokenKind.Markup,
        '∅' or '⌀' => TokenKind.EmptySet,
        // The last two are the arrows of the Wingdings and Symbol fonts, as Word and PowerPoint copy them.
        '→' or '⟶' or '⇒' or '⟹' or '➔' or '➝' or '➞' or '➜' or '⭢' or '\uF0E0' or '\uF0AE' => TokenKind.Arrow,
        '↔' or '⟷' or '⇔' or '⟺' => TokenKind.TwoWayArrow,
        '↠' or '⇉' => TokenKind.MultivaluedArrow,
        _ => IsDash(c) ? TokenKind.Minus : TokenKind.Unknown,
    };

    private static (TokenKind Kind, int Length) ScanLatex(ReadOnlySpan<char> text)
    {
        var length = 1;
        while (length < text.Length && char.IsAsciiLetter(text[length]))
        {
            length++;
        }

        return text[1..length] switch
        {
            "to" or "rightarrow" or "longrightarrow" or "Rightarrow" or "Longrightarrow" or "implies" =>
                (TokenKind.Arrow, length),
            "leftrightarrow" or "longleftrightarrow" or "Leftrightarrow" => (TokenKind.TwoWayArrow, length),
            "twoheadrightarrow" => (TokenKind.MultivaluedArrow, length),
            "emptyset" or "varnothing" => (TokenKind.EmptySet, length),
            "quad" or "qquad" or "item" or "left" or "right" or "text" or "textit" or "texttt" or "mathit" or "mathrm" or "mathsf"
                or "mathcal" or "mathbf" or "textbf" or "underline" => (TokenKind.Markup, length),
            "begin" or "end"
                when text[length..Math.Min(length + 20, text.Length)] is ['{', ..] rest && rest.IndexOf('}') is > 0 and var close
                && !rest[..close].ContainsAny('\n', '\r') => (TokenKind.Markup, length + close + 1),
            _ => text switch
            {
                [_, '\\', ..] => (TokenKind.RowEnd, 2),
                [_, '{', ..] => (TokenKind.OpenBrace, 2),
                [_, '}', ..] => (TokenKind.CloseBrace, 2),
                [_, ',' or ';' or '!' or ')' or ']', ..] => (TokenKind.Markup, 2),
                // Before a bracket or a space it may be the difference of two positions; a schema drops it there.
                _ => (TokenKind.Backslash, 1),
            },
        };
    }
}

using FdLang.Language.Syntax;
using Superpower;
using Superpower.Model;

namespace FdLang.Language.Parsing;

/// <summary>
/// Splits any text into tokens. It never fails: what it does not know is a token too, for the parser to report.
/// </summary>
internal sealed class SourceTokenizer : Tokenizer<TokenKind>
{
    public static SourceTokenizer Instance { get; } = new();

    protected override IEnumerable<Result<TokenKind>> Tokenize(TextSpan span)
    {
        var text = span.Source!;
        var (offset, line, startsLine) = (0, 1, true);
        while (offset < text.Length)
        {
            var length = 1;
            var start = new TextSpan(text, new Position(offset, line, 1), text.Length - offset);
            TokenKind? kind = null;
            if (!IsSpace(text[offset]))
            {
                (kind, length) = Scan(text.AsSpan(offset), startsLine);
                startsLine = false;
            }

            for (var end = offset + length; offset < end; offset++)
            {
                if (text[offset] == '\n' || (text[offset] == '\r' && !text.AsSpan(offset + 1).StartsWith('\n')))
                {
                    line++;
                    startsLine = kind is null;
                }
            }

            if (kind is { } found)
            {
                yield return Result.Value(found, start, new TextSpan(text, new Position(offset, line, 1), text.Length - offset));
            }
        }
    }

    // Zero-width spaces, direction marks, stray byte order marks and the old end-of-file mark come along with pasted text.
    private static bool IsSpace(char c) =>
        char.IsWhiteSpace(c) || c is '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' or '\u001A';

    private static (TokenKind Kind, int Length) Scan(ReadOnlySpan<char> text, bool startsLine)
    {
        if (char.IsAsciiDigit(text[0]))
        {
            return (TokenKind.Number, NumberLength(text));
        }

        if (Names.WordLength(text) is > 0 and var word)
        {
            return (TokenKind.Word, word);
        }

        if (text.StartsWith("//") || (startsLine && text[0] == '#' && (text.Length == 1 || IsSpace(text[1]))))
        {
            return (TokenKind.Comment, LineLength(text));
        }

        if (text.StartsWith("/*"))
        {
            var close = text[2..].IndexOf("*/");
            return close < 0 ? (TokenKind.UnclosedComment, text.Length) : (TokenKind.Comment, close + 4);
        }

        return text[0] switch
        {
            '"' => ScanString(text, "\""),
            '“' or '”' or '„' => ScanString(text, "”“\""),
            '‘' => ScanString(text, "’"),
            _ => Punctuation.Scan(text),
        };
    }

    private static (TokenKind Kind, int Length) ScanString(ReadOnlySpan<char> text, string closers)
    {
        var i = 1;
        for (; i < text.Length && text[i] is not ('\n' or '\r'); i++)
        {
            if (closers.Contains(text[i]))
            {
                return (TokenKind.String, i + 1);
            }

            i += text[i..] is ['\\', '\\' or '"', ..] ? 1 : 0;
        }

        return (TokenKind.UnclosedString, i);
    }

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        var length = Digits(text, 0);
        if (text[length..] is ['.', >= '0' and <= '9', ..])
        {
            length = Digits(text, length + 1);
        }

        return text[length..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => Digits(text, length + 1),
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => Digits(text, length + 2),
            _ => length,
        };
    }

    private static int Digits(ReadOnlySpan<char> text, int start) =>
        text[start..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? start + count : text.Length;

    private static int LineLength(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\n', '\r') is >= 0 and var length ? length : text.Length;
}

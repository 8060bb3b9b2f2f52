using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Reads the small things that headers and dependencies share from a run of tokens.</summary>
internal static class Runs
{
    private const string NameMarks = "#'’′°№?%@";
    private const string Bullets = "•◦▪▫■□●○‣∙·➢\uF0B7\uF0A7";

    public static Span SpanOf(Run run) => run[0].Range.To(run[^1].Range);

    public static void ReportUnclosed(Token opener, DiagnosticBag diagnostics) =>
        diagnostics.Report(Catalogue.Unclosed, opener.Range, $"This '{opener.Characters}' is not closed.");

    /// <summary>The index of the bracket that closes the one at <paramref name="open"/>, or -1.</summary>
    public static int CloserOf(Run run, int open)
    {
        for (var (i, depth) = (open, 0); i < run.Count; i++)
        {
            depth += run[i].IsOpening ? 1 : run[i].IsClosing ? -1 : 0;
            if (depth == 0)
            {
                return run[i].Closes(run[open]) ? i : -1;
            }
        }

        return -1;
    }

    /// <summary>Reads a name that may be several tokens with no space between them: <c>S#</c>, <c>A'</c>, <c>e-mail</c>.</summary>
    public static Identifier? TakeName(Run run, ref int index)
    {
        var start = index;
        if (run[start].Kind == TokenKind.String)
        {
            return run[index++].ToIdentifier();
        }

        if (!IsWord(run[start]) && !(run[start].Kind == TokenKind.Hash && IsWordAfter(run, start)))
        {
            return null;
        }

        do
        {
            index++;
        }
        while (index < run.Count && run[index - 1].Abuts(run[index]) && ContinuesName(run, index));

        if (index == start + 1)
        {
            return run[start].ToIdentifier();
        }

        var parts = run[start..index];
        var text = string.Concat(parts.Where(part => part.Kind != TokenKind.Backslash).Select(part => part.ToStringValue()));
        return new Identifier(Accents.Compose(text.Replace('’', '\'')), SpanOf(parts));
    }

    /// <summary>Leaves out what numbers or names a line: <c>- </c>, <c>1.</c>, <c>a)</c>, <c>(1)</c>, <c>FD1:</c>, <c>F =</c>.</summary>
    public static Run WithoutLabels(Run run)
    {
        while (LabelLength(run) is > 0 and var length)
        {
            run = run[length..];
        }

        return run;
    }

    /// <summary>The tokens of the label at the start, or zero.</summary>
    public static int LabelLength(Run run)
    {
        var length = run.AsSpan() switch
        {
            [{ Kind: TokenKind.Minus or TokenKind.Star or TokenKind.Comma or TokenKind.Colon }, ..] => 1,
            [{ Characters: [var mark] }, ..] when Bullets.Contains(mark) => 1,
            [{ Kind: TokenKind.Number }, { Kind: TokenKind.Dot }, ..] => 2,
            [var word, { Kind: TokenKind.CloseParen }, ..] when IsWord(word) => 2,
            [var word, { Kind: TokenKind.Dot } dot, var next, ..] when IsCounter(word) && !dot.Abuts(next) => 2,
            [{ IsOpening: true }, var word, { IsClosing: true }, var next, ..] when IsCounter(word) && (next.IsName || next.IsOpening) => 3,
            [{ Kind: TokenKind.OpenBrace }, { Kind: TokenKind.Word }, { Kind: TokenKind.CloseBrace }, { Kind: TokenKind.Assign }, ..] => 4,
            _ => CaptionLength(run),
        };

        // In "A - > B" and "A: -> B" nothing is a label.
        return length < run.Count && (run[length].IsArrow || run[length].Kind == TokenKind.Greater) ? 0 : length;
    }

    private static int CaptionLength(Run run)
    {
        var index = 0;
        while (index < run.Count && run[index].Kind != TokenKind.String && TakeName(run, ref index) is not null)
        {
        }

        return index > 0 && index < run.Count && run[index].Kind is TokenKind.Colon or TokenKind.Assign ? index + 1 : 0;
    }

    private static bool IsWord(Token token) => token.Kind is TokenKind.Word or TokenKind.Number;

    private static bool IsCounter(Token token) => IsWord(token)
        && (char.IsAsciiDigit(token.Characters[^1]) || token.Characters is [>= 'a' and <= 'z'] || !token.Characters.ContainsAnyExcept("ivx"));

    private static bool IsWordAfter(Run run, int index) => index + 1 < run.Count && run[index].Abuts(run[index + 1]) && IsWord(run[index + 1]);

    private static bool ContinuesName(Run run, int index) => run[index].Kind switch
    {
        TokenKind.Word or TokenKind.Number => true,
        TokenKind.Minus => run[index].Characters is "-" && IsWordAfter(run, index),
        TokenKind.Dot or TokenKind.Slash or TokenKind.Ampersand => IsWordAfter(run, index),
        TokenKind.Backslash => index + 1 < run.Count && run[index + 1].Characters[0] is '_' or '#',
        _ => run[index].Characters is [var mark] && NameMarks.Contains(mark),
    };
}

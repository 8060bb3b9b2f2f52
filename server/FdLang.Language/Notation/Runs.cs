using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Reads the small things that headers and dependencies share from a run of tokens.</summary>
internal static class Runs
{
    private const string NameMarks = "#'’′°№?%@";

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

    /// <summary>
    /// Reads a name that may be several tokens with no space between them: <c>S#</c>, <c>A'</c>, <c>e-mail</c>.
    /// </summary>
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

    public static bool IsWord(Token token) => token.Kind is TokenKind.Word or TokenKind.Number;

    private static bool IsWordAfter(Run run, int index) =>
        index + 1 < run.Count && run[index].Abuts(run[index + 1]) && IsWord(run[index + 1]);

    private static bool ContinuesName(Run run, int index) => run[index].Kind switch
    {
        TokenKind.Word or TokenKind.Number => true,
        TokenKind.Minus => run[index].Characters is "-" && IsWordAfter(run, index),
        TokenKind.Dot or TokenKind.Slash or TokenKind.Ampersand => IsWordAfter(run, index),
        TokenKind.Backslash => index + 1 < run.Count && run[index + 1].Characters[0] is '_' or '#',
        _ => run[index].Characters is [var mark] && NameMarks.Contains(mark),
    };
}

using System.Text;

namespace FdLang.Language.Text;

/// <summary>Small pieces of English that messages share.</summary>
public static class Wording
{
    private const int ExcerptLength = 80;

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    public static string QuotedList(IEnumerable<string> items, string conjunction = "and") =>
        List(items.Select(item => $"'{Shorten(item)}'"), conjunction);

    /// <summary>"1 step", "2,000 steps".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{count:N0} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>Puts text on one line, and cuts it where it is too long for a message.</summary>
    public static string Shorten(ReadOnlySpan<char> text)
    {
        var line = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (line.Length >= ExcerptLength)
            {
                return line.Append('…').ToString();
            }

            if (!Rune.IsWhiteSpace(rune) && !Rune.IsControl(rune))
            {
                line.Append(rune.ToString());
            }
            else if (line.Length > 0 && line[^1] != ' ')
            {
                line.Append(' ');
            }
        }

        return line.ToString();
    }
}

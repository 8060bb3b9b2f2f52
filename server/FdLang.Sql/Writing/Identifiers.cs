using System.Text;

namespace FdLang.Sql.Writing;

/// <summary>Hands out quoted names that are distinct, even ignoring case, and within the dialect's length limit.</summary>
internal sealed class Identifiers(SqlDialect dialect)
{
    private readonly HashSet<string> _taken =
        new(dialect == SqlDialect.Postgres ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public static string Quote(string name, SqlDialect dialect) => dialect switch
    {
        SqlDialect.MySql => $"`{name.Replace("`", "``")}`",
        SqlDialect.SqlServer => $"[{name.Replace("]", "]]")}]",
        _ => $"\"{name.Replace("\"", "\"\"")}\"",
    };

    public string Claim(string name)
    {
        var candidates = Enumerable.Range(1, _taken.Count + 1).Select(number => Fit(name, number == 1 ? "" : $"_{number}"));
        return Quote(candidates.First(_taken.Add), dialect);
    }

    private string Fit(string name, string suffix)
    {
        // SQL Server allows 128 characters, but only 116 for a temporary table.
        var room = dialect switch
        {
            SqlDialect.Postgres => 63,
            SqlDialect.MySql => 64,
            SqlDialect.SqlServer => name.StartsWith('#') ? 116 : 128,
            _ => int.MaxValue,
        } - suffix.Length;
        int Size(Rune rune) => dialect == SqlDialect.Postgres ? rune.Utf8SequenceLength : rune.Utf16SequenceLength;
        var stem = string.Concat(name.EnumerateRunes().TakeWhile(rune => (room -= Size(rune)) >= 0));
        return (dialect == SqlDialect.MySql ? stem.TrimEnd() : stem) + suffix;
    }
}

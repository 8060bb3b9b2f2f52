namespace FdLang.Sql.Scanning;

/// <summary>What PostgreSQL does to a name before it stores it.</summary>
internal static class PostgresNames
{
    public const int MostBytes = 63;

    public static string Folded(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c));

    // A character takes at most three bytes.
    public static string Truncated(string name) => name.Length * 3 <= MostBytes ? name : Cut(name, MostBytes);

    public static string Cut(string name, int bytes) =>
        string.Concat(name.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0));
}

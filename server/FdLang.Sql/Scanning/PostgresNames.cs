namespace FdLang.Sql.Scanning;

/// <summary>What PostgreSQL does to a name before it stores it.</summary>
internal static class PostgresNames
{
    public const int MostBytes = 63;

    public static string Folded(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterUpper(c) ? char.ToLowerInvariant(c) : c));

    /// <summary>In quotes, if it would be another name without them.</summary>
    public static string Written(string name) =>
        name.All(c => c is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_') && name is not [>= '0' and <= '9', ..]
            ? name
            : $"\"{name.Replace("\"", "\"\"")}\"";

    // A character takes at most three bytes.
    public static string Truncated(string name) => name.Length * 3 <= MostBytes ? name : Cut(name, MostBytes);

    public static string Cut(string name, int bytes) =>
        string.Concat(name.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0));
}

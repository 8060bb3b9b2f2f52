using System.Text.RegularExpressions;

namespace FdLang.Sql;

/// <summary>
/// How a schema's name stands for a table. In <c>sales.customer</c> the dot follows a namespace, so a name that holds a dot
/// of its own stands in brackets: <c>[v1.2]</c>, <c>sales.[v1.2]</c>.
/// </summary>
internal static partial class DottedNames
{
    public static string Join(params IEnumerable<string?> parts) => string.Join(
        '.', parts.OfType<string>().Select(part => part.Contains('.') ? $"[{part.Replace("]", "]]")}]" : part));

    /// <summary>A relation's suffix may follow the brackets, as in <c>[v1.2]_customer</c>.</summary>
    public static List<string> Split(string name) => [.. Part().Matches($".{name}").Select(
        part => part.Groups["bracketed"].Value.Replace("]]", "]") + part.Groups["plain"].Value)];

    [GeneratedRegex(@"\.(\[(?=([^\]]|\]\])*\.)(?<bracketed>(?>([^\]]|\]\])*))\])?(?<plain>[^.]*)", RegexOptions.ExplicitCapture)]
    private static partial Regex Part();
}

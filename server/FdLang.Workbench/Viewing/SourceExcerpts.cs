using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Workbench.Viewing;

internal static class SourceExcerpts
{
    /// <summary>A clause on one line, without its keyword.</summary>
    public static string Clause(string keyword, Location place)
    {
        var text = place.Text;
        return OneLine(keyword != "where" && text.StartsWith(keyword, StringComparison.Ordinal) ? text[keyword.Length..] : text);
    }

    /// <summary>An attribute's name, after that of its port if it belongs to one.</summary>
    public static string NameOf(NodeType? type, AttributeDefinition attribute) =>
        type?.Ports.FirstOrDefault(port => port.Attributes.Contains(attribute)) is { } owner ? $"{owner.Name}.{attribute.Name}" : attribute.Name;

    /// <summary>Drops line comments, and parts statements by semicolons.</summary>
    public static string OneLine(string source)
    {
        var lines = source.ReplaceLineEndings("\n").Split('\n').Select(line => WithoutComment(line).Trim()).Where(line => line.Length > 0);
        return lines.Aggregate("", (joined, line) => joined.Length == 0 ? line : $"{joined}{(GoesOn(joined[^1], line[0]) ? " " : "; ")}{line}");
    }

    private static bool GoesOn(char last, char next) => "{(,;+-*/%&|<>=!".Contains(last) || "})&|".Contains(next);

    private static string WithoutComment(string line) =>
        line.IndexOf("//", StringComparison.Ordinal) is >= 0 and var start && line.AsSpan(0, start).Count('"') % 2 == 0 ? line[..start] : line;
}

using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Workbench.Viewing;

/// <param name="Text">On one line, without its keyword.</param>
/// <param name="Expression">Null for an <c>unless</c>.</param>
internal sealed record WrittenClause(string Keyword, string Text, Expression? Expression);

internal static class SourceExcerpts
{
    /// <summary>A rule's <c>let</c>, <c>where</c> and <c>unless</c> in the order in which they are written.</summary>
    public static IEnumerable<WrittenClause> ClausesOf(Rule rule)
    {
        // A condition's argument is bound as a let too, which the user did not write.
        var lets = rule.Lets.Where(let => Location.Of(let.Origin).Text.StartsWith("let", StringComparison.Ordinal))
            .Select(let => Clause("let", let.Origin, let.Value));
        var tests = rule.Match.Clauses.Where(clause => clause is not Where { IsInline: true })
            .Select(clause =>
                clause is Where where ? Clause("where", where.Origin, where.Condition) : Clause("unless", clause.Origin, null));
        return lets.Concat(tests).OrderBy(clause => clause.Start).Select(clause => clause.Written);

        static (int Start, WrittenClause Written) Clause(string keyword, Origin origin, Expression? expression)
        {
            var place = Location.Of(origin);
            return (place.Span.Start, new WrittenClause(
                keyword, OneLine(keyword == "where" ? place.Text : place.Text[keyword.Length..]), expression));
        }
    }

    /// <summary>An attribute's name, after that of its port if it belongs to one.</summary>
    public static string NameOf(NodeType? type, AttributeDefinition attribute) =>
        type?.Ports.FirstOrDefault(port => port.Attributes.Contains(attribute)) is { } owner
            ? $"{owner.Name}.{attribute.Name}"
            : attribute.Name;

    /// <summary>Drops line comments, and parts statements by semicolons.</summary>
    private static string OneLine(string source)
    {
        var lines = source.ReplaceLineEndings("\n")
            .Split('\n')
            .Select(line => WithoutComment(line).Trim())
            .Where(line => line.Length > 0);
        return lines.Aggregate(
            "", (joined, line) => joined.Length == 0 ? line : $"{joined}{(GoesOn(joined[^1], line[0]) ? " " : "; ")}{line}");
    }

    private static bool GoesOn(char last, char next) => "{(,;+-*/%&|<>=!".Contains(last) || "})&|".Contains(next);

    private static string WithoutComment(string line) =>
        line.IndexOf("//", StringComparison.Ordinal) is >= 0 and var start && line.AsSpan(0, start).Count('"') % 2 == 0
            ? line[..start]
            : line;
}

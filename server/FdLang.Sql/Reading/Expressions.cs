using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Tells the columns in an expression from its other words.</summary>
internal static class Expressions
{
    /// <summary>Makes it a generated column, unless the expression gives another value each time.</summary>
    public static void Generate(Table table, TableColumn column, Phrase expression)
    {
        var tokens = expression.Remaining.ToList();
        column.Uses = [.. tokens.Where((token, i) => token.IsName && !MayBeColumn(tokens, i)).Select(token => token.Text)];
        column.Sources = tokens.Exists(token => token.Is("NEWID", "RAND"))
            ? null
            : Columns(table, expression).FindAll(source => source != column);
    }

    public static List<TableColumn> Columns(Table table, Phrase expression)
    {
        var tokens = expression.Remaining.ToList();
        return [.. tokens.Where((_, i) => MayBeColumn(tokens, i)).Select(token => table.Find(token.Text)).OfType<TableColumn>()];
    }

    private static bool MayBeColumn(List<Token> tokens, int i) =>
        tokens[i].IsName
        && !tokens.ElementAtOrDefault(i + 1).Is("(", ".")
        && !tokens.ElementAtOrDefault(i - 1).Is(":", "AS", "COLLATE")
        && !IsPartOfTimeOrLiteral(tokens, i)
        && !(tokens.ElementAtOrDefault(i - 2).Is("EXTRACT", "CONVERT", "DATEPART", "DATEDIFF", "DATEADD")
            && tokens[i].Is("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "WEEK", "QUARTER", "DATE", "TIME"));

    // The words of `AT TIME ZONE`, `WITH TIME ZONE` and `date '2020-01-01'` may be the names of columns too.
    private static bool IsPartOfTimeOrLiteral(List<Token> tokens, int i) =>
        (tokens[i].Kind == TokenKind.Word && tokens.ElementAtOrDefault(i + 1).Kind == TokenKind.String)
        || (tokens[i].Is("AT") && tokens.ElementAtOrDefault(i + 1).Is("TIME"))
        || (tokens[i].Is("TIME") && tokens.ElementAtOrDefault(i + 1).Is("ZONE"))
        || (tokens[i].Is("ZONE") && tokens.ElementAtOrDefault(i - 1).Is("TIME"));
}

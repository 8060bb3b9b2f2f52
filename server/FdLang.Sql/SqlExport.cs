using FdLang.Relational.Decomposing;
using FdLang.Sql.Writing;

namespace FdLang.Sql;

public static class SqlExport
{
    /// <summary>A script that creates the relations as tables, each after those it refers to.</summary>
    /// <param name="migrate">Also fill them from the table named as the schema.</param>
    /// <exception cref="FormatException">A column's type is not a SQL type, or the schema has no columns.</exception>
    public static string Write(Decomposition decomposition, SqlDialect dialect, bool migrate = false)
    {
        var schema = decomposition.Schema;
        if (schema.Columns.Count == 0)
        {
            throw new FormatException($"'{schema.Name}' has no attributes, and a table needs a column.");
        }

        var plan = new TablePlan(decomposition, dialect, keepsOriginal: migrate);
        var creates = plan.Tables.Reverse().Select(table => CreateStatements.For(table, plan)).ToList();
        string[] notes =
        [
            .. plan.Unenforced.Select(dependency => Comment($"These tables do not enforce {schema.Describe(dependency)}.")),
            .. plan.Tables.Where(table => table.Keys.Count == 0 && !table.HasOneRow).Select(table => Comment(
                $"{table.Name} has no primary key: its key has too many columns, or one that cannot be compared.")),
        ];
        string[] head = notes.Length == 0 ? [] : [string.Join('\n', notes)];
        return string.Join("\n\n", head.Concat(migrate ? Migration.Around(creates, plan) : creates)) + "\n";
    }

    /// <summary>A line end in a name must not end the comment.</summary>
    internal static string Comment(string text) => $"-- {text.ReplaceLineEndings(" ")}";
}

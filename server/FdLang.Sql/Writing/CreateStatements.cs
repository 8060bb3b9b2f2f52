namespace FdLang.Sql.Writing;

internal static class CreateStatements
{
    public static string For(PlannedTable table, TablePlan plan)
    {
        var relation = table.Relation;
        var references = relation.ForeignKeys.Where(key => plan.Tables[key.Target].Keys.Contains(key.Attributes)).ToList();
        bool IsRequired(int attribute) =>
            table.Keys.Concat(references.Select(key => key.Attributes)).Any(key => key.Contains(attribute));
        List<string> lines =
        [
            .. relation.Attributes.Select(a => $"{plan.Column(a)} {plan.Type(a)}{(IsRequired(a) ? " NOT NULL" : "")}"),
            .. table.Keys.Select((key, i) => $"{(i == 0 ? "PRIMARY KEY" : "UNIQUE")} ({plan.Columns(key)})"),
            .. references.Select(key => $"FOREIGN KEY ({plan.Columns(key.Attributes)}) "
                + $"REFERENCES {plan.Tables[key.Target].Name} ({plan.Columns(key.Attributes)})"),
        ];

        // SQL has no empty key. An index on a constant stands in for it where that is allowed, and a constant column elsewhere.
        var index = "";
        if (table.HasOneRow && plan.Dialect is SqlDialect.Postgres or SqlDialect.Sqlite)
        {
            var name = plan.TableNames.ClaimForTable($"{plan.Stem}{relation.Name[plan.Schema.Name.Length..]}_one_row");
            index = $"\nCREATE UNIQUE INDEX {name} ON {table.Name} ((1 = 1));";
        }
        else if (table.HasOneRow)
        {
            var column = plan.ExtraColumn("one_row");
            lines.Add($"{column} int NOT NULL DEFAULT 1 PRIMARY KEY CHECK ({column} = 1)");
        }

        // With a rowid, SQLite would invent a number for a null in an integer primary key.
        var options = plan.Dialect == SqlDialect.Sqlite && table.Keys.Count > 0 ? " WITHOUT ROWID" : "";
        return $"CREATE TABLE {table.Name} (\n  {string.Join(",\n  ", lines)}\n){options};{index}";
    }
}

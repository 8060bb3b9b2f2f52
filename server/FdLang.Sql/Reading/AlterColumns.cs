using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

/// <summary>Changes to existing columns. They reach a table's partitions and heirs too.</summary>
internal static class AlterColumns
{
    /// <summary>What follows ALTER in PostgreSQL and T-SQL.</summary>
    public static void Alter(Func<Table> findTable, Phrase action, Catalogue catalogue, bool isOnly)
    {
        if (!action.Take("COLUMN") && action.Next.Is("CONSTRAINT", "INDEX", "CHECK"))
        {
            return;
        }

        var (line, name) = (action.Next.Line, action.TakeName());
        void Change(Action<Table, TableColumn> change)
        {
            var table = findTable();
            foreach (var (owner, column) in table.Namesakes(table.Column(name, line), isOnly))
            {
                change(owner, column);
            }
        }

        if (action.Next.Is("SET", "DROP") && DynamicSql.IsUnknown(action[1]))
        {
            action.Skip();
            throw action.Expected($"the change to '{name}'");
        }

        if (action.Next.Is("SET", "DROP") && action[1].Is("NOT") && action[2].Is("NULL"))
        {
            Change((table, column) => SetNotNull(table, column, action.Next.Is("SET")));
        }
        else if (action.Take("DROP", "EXPRESSION"))
        {
            Change((_, column) => (column.Sources, column.Uses) = (null, []));
        }
        else if (action.Take("SET", "EXPRESSION", "AS"))
        {
            Change((table, column) => Expressions.Generate(table, column, action));
        }
        else if (action.Take("SET", "DATA", "TYPE") || action.Take("TYPE"))
        {
            var type = ColumnType.Take(action, catalogue);
            Change((_, column) => column.Type = type);
        }
        else if (!action.Next.Is("SET", "DROP", "ADD", "RESET", "RESTART", "OPTIONS"))
        {
            var type = ColumnType.Take(action, catalogue) ?? throw action.Expected("a type");
            var isNotNull = action.SkipPast("NOT") && action.Take("NULL");
            Change((_, column) => column.Type = type);
            Change((table, column) => SetNotNull(table, column, isNotNull));
        }
    }

    /// <summary>MySQL's MODIFY and CHANGE, which replace the whole definition.</summary>
    public static void Redefine(Table table, Phrase action, Catalogue catalogue)
    {
        var renames = action.Next.Is("CHANGE");
        action.Skip();
        action.Take("COLUMN");
        if (TakeColumn(table, action, catalogue) is not { } column)
        {
            return;
        }

        if (renames)
        {
            Rename(table, column, action.TakeName(), action.Next.Line);
        }

        column.Type = ColumnType.Take(action, catalogue) ?? column.Type;
        column.Sources = null;
        var isInKey = table.Constraints.Exists(key => key.Kind == ConstraintKind.PrimaryKey && key.Columns.Contains(column));
        SetNotNull(table, column, isInKey);
        new Clauses(table, catalogue).Read(column, action);
    }

    public static void Rename(Table table, TableColumn column, string name, long line)
    {
        var namesakes = table.Namesakes(column);
        if (namesakes.Exists(n => n.Table.Columns.Exists(other => other != n.Column && other.Name == name)))
        {
            throw new UnreadableSqlException(line, $"'{table.Name.Name}' already has a column '{name}'");
        }

        foreach (var (owner, namesake) in namesakes)
        {
            string? Reworded(string? text) => text is null ? null : SqlText.WithName(text, namesake.Name, name);
            foreach (var (i, index) in owner.Constraints.Index().Where(c => c.Item.Sources.Count > 0).ToList())
            {
                owner.Constraints[i] = index with
                {
                    Expressions = Reworded(index.Expressions),
                    Condition = Reworded(index.Condition),
                };
            }

            namesake.Name = name;
        }
    }

    public static void Drop(Table table, Phrase action, Catalogue catalogue, bool isOnly)
    {
        action.Take("COLUMN");
        if (TakeColumn(table, action, catalogue) is { } column)
        {
            catalogue.DropColumn(table, column, cascades: action.Next.Is("CASCADE"), isOnly);
        }
    }

    private static TableColumn? TakeColumn(Table table, Phrase action, Catalogue catalogue) =>
        action.Take("IF", "EXISTS") && action.TakeName() is var name
            ? table.Columns.Find(column => catalogue.IsSameName(column.Name, name))
            : table.Column(action.TakeName(), action.Next.Line);

    private static void SetNotNull(Table table, TableColumn column, bool isNotNull)
    {
        if (isNotNull)
        {
            table.Require(column);
        }
        else
        {
            column.NotNull = null;
        }
    }
}

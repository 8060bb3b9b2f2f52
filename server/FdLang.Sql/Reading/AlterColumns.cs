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
            foreach (var (owner, column) in Namesakes(table, table.Column(name, line)).Take(isOnly ? 1 : int.MaxValue))
            {
                change(owner, column);
            }
        }

        if (action.Next.Is("SET", "DROP") && action[1].Is("NOT") && action[2].Is("NULL"))
        {
            Change((_, column) => column.IsNotNull = action.Next.Is("SET"));
        }
        else if (action.Take("DROP", "EXPRESSION"))
        {
            Change((_, column) => column.Sources = null);
        }
        else if (action.Take("SET", "EXPRESSION", "AS"))
        {
            Change((table, column) => column.Sources = new Clauses(table, catalogue).Sources(column, action));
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
            Change((_, column) => (column.Type, column.IsNotNull) = (type, isNotNull));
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
        column.IsNotNull = table.Constraints.Exists(key => key.Kind == ConstraintKind.PrimaryKey && key.Columns.Contains(column));
        new Clauses(table, catalogue).Read(column, action);
    }

    public static void Rename(Table table, TableColumn column, string name, long line)
    {
        var namesakes = Namesakes(table, column);
        if (namesakes.Exists(n => n.Table.Columns.Exists(other => other != n.Column && other.Name == name)))
        {
            throw new UnreadableSqlException(line, $"'{table.Name.Name}' already has a column '{name}'");
        }

        namesakes.ForEach(namesake => namesake.Column.Name = name);
    }

    public static void Drop(Table table, Phrase action, Catalogue catalogue, bool isOnly)
    {
        action.Take("COLUMN");
        if (TakeColumn(table, action, catalogue) is not { } dropped)
        {
            return;
        }

        foreach (var (owner, column) in Namesakes(table, dropped).Take(isOnly ? 1 : int.MaxValue))
        {
            owner.Columns.Remove(column);

            // MySQL keeps an index on its other columns; the others drop it.
            owner.Constraints.RemoveAll(constraint => constraint.Columns.RemoveAll(part => part == column) > 0
                && (catalogue.Dialect != SqlDialect.MySql || constraint.Columns.Count == 0));
        }
    }

    private static TableColumn? TakeColumn(Table table, Phrase action, Catalogue catalogue) =>
        action.Take("IF", "EXISTS") && action.TakeName() is var name
            ? table.Columns.Find(column => catalogue.IsSameName(column.Name, name))
            : table.Column(action.TakeName(), action.Next.Line);

    private static List<(Table Table, TableColumn Column)> Namesakes(Table table, TableColumn column) =>
        [.. table.Family().SelectMany(member => member.Columns.Where(c => c.Name == column.Name).Select(c => (member, c)))];
}

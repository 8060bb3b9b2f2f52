using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

/// <summary>Reads the columns and constraints of CREATE TABLE and ALTER TABLE … ADD into a table.</summary>
internal sealed class TableElements(Table table, Catalogue catalogue)
{
    private readonly HashSet<string> _defined = [];

    private string Subject => $"a definition in '{table.Name.Name}'";

    /// <summary>Reads the columns first, since a constraint or an expression may name a later one.</summary>
    public void Read(IEnumerable<Phrase> elements)
    {
        var clauses = new List<(TableColumn? Column, Phrase Clauses)>();
        foreach (var element in elements)
        {
            catalogue.Attempt(Subject, () =>
            {
                if (element.Take("LIKE"))
                {
                    CopyLike(element, copiesAll: catalogue.Dialect == SqlDialect.MySql);
                }
                else
                {
                    clauses.Add((IsConstraint(element) ? null : AddColumn(element), element));
                }
            });
        }

        var reader = new Clauses(table, catalogue);
        clauses.ForEach(pending => catalogue.Attempt(Subject, () => reader.Read(pending.Column, pending.Clauses)));
    }

    public void CopyLike(Phrase element, bool copiesAll)
    {
        var source = catalogue.Get(element.TakeQualifiedName());
        if (source is { IsHidden: true, Columns: [] })
        {
            throw new UnreadableSqlException(element.Next.Line, $"'{source.Name.Name}' is a view or a temporary table");
        }

        var keys = copiesAll;
        var expressions = copiesAll;
        while (element.Next.Is("INCLUDING", "EXCLUDING"))
        {
            keys = element[1].Is("ALL", "INDEXES") ? element.Next.Is("INCLUDING") : keys;
            expressions = element[1].Is("ALL", "GENERATED") ? element.Next.Is("INCLUDING") : expressions;
            element.Skip();
            element.Skip();
        }

        table.CopyColumns(source.Columns, inherits: false, expressions);
        if (keys)
        {
            catalogue.Constraints.CopyKeys(source, table);
        }
    }

    private TableColumn AddColumn(Phrase element)
    {
        var (line, name) = (element.Next.Line, element.TakeName());
        if (!_defined.Add(name))
        {
            throw new UnreadableSqlException(line, $"the column '{name}' is defined twice");
        }

        var column = table.Add(name, ColumnType.Take(element, catalogue));
        if (ColumnType.IsSerial(column.Type) || IsNotNullByAlias(column, element.Copy()))
        {
            table.Require(column);
        }

        if (ColumnType.IsSerial(column.Type) && catalogue.Dialect == SqlDialect.MySql)
        {
            catalogue.Constraints.Add(table, new Constraint(ConstraintKind.Unique, [column]), name: null);
        }

        return column;
    }

    // T-SQL's alias type only sets what a new column is if it does not say NULL. A domain holds for good.
    private static bool IsNotNullByAlias(TableColumn column, Phrase clauses) =>
        column.Type?.Type.MakesColumnsNotNull == true && !clauses.SkipPast("NULL");

    private bool IsConstraint(Phrase element) =>
        element.Next.Is("CONSTRAINT", "UNIQUE", "CHECK", "DEFAULT")
        || (element.Next.Is("PRIMARY", "FOREIGN") && !ColumnType.IsCommon(element[1]))
        || element.StartsWith("NOT", "NULL")
        || element.StartsWith("PERIOD", "FOR")
        || (element.Next.Is("EXCLUDE") && element[1].Is("USING", "("))
        || IsIndex(element.Copy());

    // KEY and INDEX are ordinary column names in PostgreSQL and SQLite: compare `key varchar(9)` with `KEY name (a)`.
    private bool IsIndex(Phrase element)
    {
        if (!element.TakeAny("KEY", "INDEX", "FULLTEXT", "SPATIAL", "VECTOR"))
        {
            return false;
        }

        element.TakeAny("KEY", "INDEX");
        element.Take("IF", "NOT", "EXISTS");
        if (element.Next.IsName && !element.Next.Is("USING", "CHECK", "AS", "DEFAULT"))
        {
            element.Skip();
        }

        element.SkipAll("USING", "BTREE", "HASH", "RTREE", "UNIQUE");
        return element.Next.Is("CLUSTERED", "NONCLUSTERED", "COLUMNSTORE")
            || (element.Next.Is("(") && (element[1].Is("(") || (element[1].IsName && !element[1].Is("MAX")
                && (catalogue.Dialect == SqlDialect.MySql || table.Find(element[1].Text) is not null))));
    }
}

using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

/// <summary>The actions of one ALTER TABLE. The table is looked up only by those that shape it.</summary>
internal sealed class AlterTable(QualifiedName name, Catalogue catalogue, bool isOnly)
{
    private static readonly string[] Harmless =
    [
        "OWNER", "ENABLE", "DISABLE", "CHECK", "NOCHECK", "SET", "RESET", "CLUSTER", "REPLICA", "VALIDATE", "FORCE", "NO", "NOT",
        "OF", "OPTIONS", "SWITCH", "REBUILD", "ENGINE", "AUTO_INCREMENT", "COMMENT", "CONVERT", "DEFAULT", "CHARACTER", "CHARSET",
        "COLLATE", "ALGORITHM", "LOCK", "ORDER", "ROW_FORMAT", "KEY_BLOCK_SIZE", "TABLESPACE", "PARTITION", "REORGANIZE",
        "TRUNCATE", "COALESCE", "EXCHANGE", "ANALYZE", "OPTIMIZE", "REPAIR", "DISCARD", "IMPORT", "WITH", "WITHOUT", "REMOVE",
    ];

    private Table? _table;

    // T-SQL writes the verb once for a whole list: ADD a int, b int; DROP COLUMN a, b.
    private Action<Phrase>? _continuation;

    private Table Table => _table ??= catalogue.Get(name);

    /// <param name="statement">What follows the word TABLE.</param>
    public static void Apply(Phrase statement, Catalogue catalogue)
    {
        var isOptional = statement.Take("IF", "EXISTS");
        var isOnly = statement.Take("ONLY");
        if (statement.Remaining.Any(DynamicSql.IsUnknown) && (catalogue.Tables.Count == 0 || ShapesNothing(statement.Copy())))
        {
            return;
        }

        var name = statement.TakeQualifiedName();
        if (statement.Next.Is("IN") || (catalogue.Find(name) is var table && (table?.IsHiddenAs(name) ?? isOptional)))
        {
            return;
        }

        statement.Take("*");
        _ = statement.Take("WITH", "CHECK") || statement.Take("WITH", "NOCHECK");
        Apply(name, statement.TakeList(), catalogue, isOnly);
    }

    public static void Apply(QualifiedName name, List<Phrase> actions, Catalogue catalogue, bool isOnly)
    {
        var alter = new AlterTable(name, catalogue, isOnly);
        var isUnordered = catalogue.Dialect is SqlDialect.Postgres or SqlDialect.MySql
            || actions.TrueForAll(action => action.Next.Is("ADD", "DROP", "ALTER"));
        foreach (var action in actions.OrderBy(action => isUnordered ? Phase(action) : 0))
        {
            catalogue.Attempt($"a change to '{name.Name}'", () => alter.Act(action));
        }

        alter.WarnOfLostSources(name.Line);
    }

    // PostgreSQL and MySQL do the drops first and add the constraints last, wherever they stand.
    private static int Phase(Phrase action) =>
        action.Next.Is("DROP") || (action.Next.Is("ALTER") && action.Copy().SkipPast("DROP")) ? 0
        : action.Next.Is("ADD") && action[1].Is("CONSTRAINT", "PRIMARY", "UNIQUE", "FOREIGN") ? 2
        : action.Next.Is("VALIDATE") ? 3
        : 1;

    // Such a statement needs no warning if its table has a computed name.
    private static bool ShapesNothing(Phrase statement)
    {
        do
        {
            statement.Skip();
        }
        while (statement.Take("."));

        _ = statement.Take("WITH", "CHECK") || statement.Take("WITH", "NOCHECK");
        return !statement.IsEmpty && statement.TakeList().TrueForAll(
            action => action.Next.Is(Harmless) && !action.Next.Is("OF", "NOT") && !action[1].Is("SCHEMA", "INHERIT"));
    }

    private void Act(Phrase action)
    {
        if (action.Take("ADD"))
        {
            (_continuation = Add)(action);
        }
        else if (action.Take("DROP"))
        {
            Drop(action);
        }
        else if (action.Take("RENAME"))
        {
            Rename(action);
        }
        else if (action.Take("ALTER"))
        {
            AlterColumns.Alter(() => Table, action, catalogue, isOnly);
        }
        else if (action.Next.Is("MODIFY", "CHANGE"))
        {
            AlterColumns.Redefine(Table, action, catalogue);
        }
        else if (action.Take("SET", "SCHEMA") && catalogue.Find(name) is { } moved)
        {
            catalogue.Rename(moved, moved.Name with { Namespace = action.TakeName() });
        }
        else if (action.Take("VALIDATE", "CONSTRAINT"))
        {
            NamedConstraints.Validate(catalogue.Find(name), action.Next.Text);
        }
        else if (action.Take("OF"))
        {
            catalogue.Find(action.TakeQualifiedName())?.Adopt(Table);
        }
        else if (action.Take("NOT", "OF"))
        {
            Table.Parents.Find(parent => parent.IsHidden)?.Release(Table);
        }
        else if (action.Next.Is("ATTACH", "DETACH", "INHERIT") || action.StartsWith("NO", "INHERIT"))
        {
            ChangeFamily(action);
        }
        else if (_continuation is not null && catalogue.Dialect == SqlDialect.SqlServer)
        {
            _continuation(action);
        }
        else if (!action.Next.Is(Harmless) && !action[1].Is("="))
        {
            (_continuation ?? throw action.Expected("an action such as ADD, DROP or ALTER"))(action);
        }
    }

    private void Add(Phrase action)
    {
        if ((action.StartsWith("PARTITION") && !ColumnType.IsCommon(action[1])) || action.StartsWith("SYSTEM", "VERSIONING"))
        {
            return;
        }

        action.Take("COLUMN");
        if (action.Take("IF", "NOT", "EXISTS") && Table.Columns.Exists(c => catalogue.IsSameName(c.Name, action.Next.Text)))
        {
            return;
        }

        var before = Table.Columns.ToDictionary(column => column, column => column.NotNull);
        new TableElements(Table, catalogue).Read(action.Next.Is("(") ? action.TakeGroup().TakeList() : [action]);
        var changed = Table.Columns.FindAll(column => !before.TryGetValue(column, out var was) || was != column.NotNull);
        foreach (var heir in isOnly ? [] : Table.Family().Skip(1))
        {
            heir.CopyColumns(changed, inherits: true);
        }
    }

    private void Drop(Phrase action)
    {
        if (action.Take("PRIMARY", "KEY"))
        {
            Table.Constraints.RemoveAll(constraint => constraint.Kind == ConstraintKind.PrimaryKey);
        }
        else if (action.Take("CONSTRAINT"))
        {
            (_continuation = item => NamedConstraints.Drop(catalogue.Find(name), item, catalogue, isOnly))(action);
        }
        else if (action.Take("FOREIGN", "KEY"))
        {
            DropIndexOrReference(action, constraint => constraint.Kind == ConstraintKind.ForeignKey);
        }
        else if (action[1].IsName && !action[1].Is("CASCADE", "RESTRICT") && action.TakeAny("INDEX", "KEY"))
        {
            DropIndexOrReference(action, constraint => constraint.IsIndexed);
        }
        else if (action[1].IsName && action.Next.Is("CHECK", "PARTITION", "PERIOD", "SYSTEM"))
        {
            _continuation = _ => { };
        }
        else
        {
            (_continuation = item => AlterColumns.Drop(Table, item, catalogue, isOnly))(action);
        }
    }

    private void DropIndexOrReference(Phrase action, Predicate<Constraint> fits)
    {
        action.Take("IF", "EXISTS");
        var dropped = action.TakeName();
        catalogue.Find(name)?.Constraints.RemoveAll(constraint => fits(constraint) && constraint.IsCalled(dropped));
    }

    private void WarnOfLostSources(long line)
    {
        foreach (var column in _table?.Columns.Where(c => c.Sources?.TrueForAll(_table.Columns.Contains) == false) ?? [])
        {
            column.Sources = null;
            catalogue.Warn(
                line, $"'{column.Name}' is computed from a column that is dropped without CASCADE. It stays as a plain one.");
        }
    }

    private void Rename(Phrase action)
    {
        var isConstraint = !action[1].Is("TO") && action.TakeAny("CONSTRAINT", "INDEX", "KEY");
        if (!action.Take("COLUMN") && !isConstraint && !action[1].Is("TO"))
        {
            action.TakeAny("TO", "AS");
            var newName = action.TakeQualifiedName();

            // PostgreSQL lets ALTER TABLE rename indexes and sequences too.
            if (catalogue.Find(name) is { } table)
            {
                catalogue.Rename(table, newName);
            }
            else
            {
                Indexes.Rename(name, newName.Name, catalogue);
            }

            return;
        }

        var (line, old) = (action.Next.Line, action.TakeName());
        var renamed = action.Take("TO") ? action.TakeName() : throw action.Expected("TO");
        if (isConstraint)
        {
            catalogue.Constraints.Rename(Table, old, renamed);
        }
        else
        {
            AlterColumns.Rename(Table, Table.Column(old, line), renamed, line);
        }
    }

    private void ChangeFamily(Phrase action)
    {
        var joins = action.Next.Is("ATTACH", "INHERIT");
        var isPartition = action[1].Is("PARTITION");
        action.SkipAll("ATTACH", "DETACH", "PARTITION", "NO", "INHERIT");
        var other = catalogue.Get(action.TakeQualifiedName());
        var (parent, child) = isPartition ? (Table, other) : (other, Table);
        parent.Release(child);
        if (joins)
        {
            parent.Adopt(child);
        }
        else if (isPartition)
        {
            catalogue.Constraints.CopyKeys(parent, child, withReferences: true);
        }

        child.PartitionOf = joins && isPartition ? parent : null;
    }
}

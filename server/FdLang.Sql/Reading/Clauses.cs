using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Reads keys, references, nullability and generation, wherever in a table's definition they stand.</summary>
internal sealed class Clauses(Table table, Catalogue catalogue)
{
    /// <summary>Reads what follows a column's type or, with no column, a table constraint. Unknown clauses are skipped.</summary>
    public void Read(TableColumn? column, Phrase clauses)
    {
        if (column is null && catalogue.Dialect == SqlDialect.MySql && clauses.Next.Is("KEY", "INDEX"))
        {
            ReadPlainIndex(clauses);
            return;
        }

        string? name = null;
        while (!clauses.IsEmpty)
        {
            if (clauses.Take("CONSTRAINT") || (clauses.Take("INDEX") && !clauses.Next.Is("(")))
            {
                name = clauses.Next.Is("PRIMARY", "UNIQUE", "FOREIGN", "CHECK") ? null : clauses.TakeName();
                continue;
            }

            if (DynamicSql.IsUnknown(clauses.Next) && clauses.Next.IsName && !clauses[-1].Is("DEFAULT", "COMMENT"))
            {
                throw clauses.Expected("a clause");
            }

            if (name is not null && clauses.Next.Is("CHECK", "DEFAULT", "EXCLUDE"))
            {
                var sources = column is null ? Expressions.Columns(table, clauses) : [column];
                catalogue.Constraints.Add(table, new Constraint(ConstraintKind.Check, []) { Sources = sources }, name);
                clauses.Skip();
            }
            else if (clauses.Take("PRIMARY"))
            {
                ReadKey(clauses.Take("KEY") ? ConstraintKind.PrimaryKey : throw clauses.Expected("KEY"), name, column, clauses);
            }
            else if (clauses.Take("UNIQUE"))
            {
                ReadKey(ConstraintKind.Unique, name, column, clauses);
            }
            else if (clauses.Take("FOREIGN", "KEY") || clauses.Next.Is("REFERENCES"))
            {
                ReadForeignKey(name, column, clauses);
            }
            else if (clauses.Take("NOT", "NULL"))
            {
                ReadNotNull(name, column, clauses);
            }
            else if (column is not null)
            {
                ReadColumnClause(column, clauses);
            }
            else
            {
                clauses.Skip();
            }

            name = null;
        }
    }

    private void Add(ConstraintKind kind, string? name, TableColumn column) =>
        catalogue.Constraints.Add(table, new Constraint(kind, [column]), name);

    private void ReadNotNull(string? name, TableColumn? column, Phrase clauses)
    {
        column ??= table.Column(clauses.TakeName(), clauses.Next.Line);
        var reachesHeirs = !clauses.Take("NO", "INHERIT");
        var isValid = !clauses.Take("NOT", "VALID") || column.NotNull is { IsValid: true };
        reachesHeirs &= !clauses.Take("NO", "INHERIT");
        name ??= column.NotNull?.Name ?? ConstraintNames.OfNotNull(table, column);
        column.NotNull = new NotNull(name, isValid, reachesHeirs);
    }

    private void ReadPlainIndex(Phrase element)
    {
        element.SkipAll("KEY", "INDEX");
        element.Take("IF", "NOT", "EXISTS");
        var name = element.Next.Is("(", "USING") ? null : element.TakeName();
        element.TakeUntil(rest => rest.Next.Is("("));
        Indexes.Add(ConstraintKind.PlainIndex, name, table, element, catalogue);
    }

    private void ReadColumnClause(TableColumn column, Phrase clauses)
    {
        if (clauses.TakeAny("IDENTITY", "AUTO_INCREMENT") || clauses.Take("AS", "IDENTITY"))
        {
            table.Require(column);
        }
        else if (clauses.Take("AS"))
        {
            var expression = clauses.TakeUntil(rest => rest.Next.Is(
                "STORED", "VIRTUAL", "PERSISTED", "PERSISTENT", "CONSTRAINT", "PRIMARY", "UNIQUE", "REFERENCES", "CHECK",
                "COMMENT", "FIRST", "AFTER") || (rest.StartsWith("NOT", "NULL") && !rest[-1].Is("IS")));
            if (!expression.Next.Is("ROW", "TRANSACTION_ID", "SEQUENCE_NUMBER"))
            {
                Expressions.Generate(table, column, expression);
            }
        }
        else if (clauses.Take("COLLATE") && clauses.Next.IsName)
        {
            column.Uses = [.. column.Uses, clauses.TakeQualifiedName().Name];
        }
        else if (clauses.Next.Is("KEY"))
        {
            // MySQL alone takes KEY for PRIMARY KEY.
            var isKey = catalogue.Dialect == SqlDialect.MySql && clauses.Take("KEY");
            Add(isKey ? ConstraintKind.PrimaryKey : throw clauses.Expected("PRIMARY KEY"), null, column);
        }
        else if (clauses.Next.Is("FIRST", "AFTER") && clauses[clauses.Next.Is("FIRST") ? 1 : 2].Kind == TokenKind.End)
        {
            var before = clauses.Take("FIRST") ? null : table.Column(clauses[1].Text, clauses.Next.Line);
            clauses.TakeUntil(_ => false);
            table.Columns.Remove(column);
            table.Columns.Insert(before is null ? 0 : table.Columns.IndexOf(before) + 1, column);
        }
        else if (ColumnType.StartsAnotherColumn(clauses))
        {
            throw new UnreadableSqlException(clauses.Next.Line, $"a comma is missing before '{clauses.Next.Text}'");
        }
        else
        {
            clauses.Skip();
        }
    }

    private void ReadKey(ConstraintKind kind, string? name, TableColumn? column, Phrase clauses)
    {
        clauses.TakeAny("KEY", "INDEX");
        clauses.SkipAll("CLUSTERED", "NONCLUSTERED", "HASH");
        _ = clauses.Take("NULLS", "NOT", "DISTINCT") || clauses.Take("NULLS", "DISTINCT") || clauses.Take("IF", "NOT", "EXISTS");
        if (column is not null && !clauses.Next.Is("("))
        {
            Add(kind, name, column);
        }
        else if (clauses.Take("USING", "INDEX"))
        {
            var index = table.FindConstraint(clauses.Next.Text) is { IsUnique: true } found
                ? found
                : throw clauses.Expected("the name of a unique index");
            table.Constraints.Remove(index);
            catalogue.Constraints.Add(table, index with { Kind = kind }, name ?? index.Names[0]);
        }
        else
        {
            name = clauses.Next.Is("(", "USING") ? name : clauses.TakeName();
            clauses.SkipAll("USING", "BTREE", "HASH");
            Indexes.Add(kind, name, table, clauses, catalogue);
        }
    }

    private void ReadForeignKey(string? name, TableColumn? column, Phrase clauses)
    {
        static List<Token> Names(Phrase list) =>
            list.TakeList().ConvertAll(item => item[item.StartsWith("PERIOD") && item[1].IsName ? 1 : 0]);

        clauses.TakeUntil(rest => rest.Next.Is("(", "REFERENCES"));
        var columns = column is not null && !clauses.Next.Is("(")
            ? [column]
            : Names(clauses.TakeGroup()).ConvertAll(token => table.Column(token.Text, token.Line));
        var targetName = clauses.Take("REFERENCES") ? clauses.TakeQualifiedName() : throw clauses.Expected("REFERENCES");
        var target = catalogue.Find(targetName) ?? (targetName.Name == table.Name.Name ? table : new Table(targetName));
        var targetColumns = clauses.Next.Is("(") ? Names(clauses.TakeGroup()) : [];
        var reference = new Constraint(ConstraintKind.ForeignKey, columns)
        {
            Target = target,
            TargetColumns = targetColumns.ConvertAll(token => target.Find(token.Text) ?? new TableColumn { Name = token.Text }),
        };
        catalogue.Constraints.Add(table, reference, name);
    }
}

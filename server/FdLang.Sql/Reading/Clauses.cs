using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Reads keys, references, nullability and generation, wherever in a table's definition they stand.</summary>
internal sealed class Clauses(Table table, Catalogue catalogue)
{
    /// <summary>Reads what follows a column's type or, with no column, a table constraint. Unknown clauses are skipped.</summary>
    public void Read(TableColumn? column, Phrase clauses)
    {
        string? name = null;
        while (!clauses.IsEmpty)
        {
            if (clauses.Take("CONSTRAINT") || (clauses.Take("INDEX") && !clauses.Next.Is("(")))
            {
                name = clauses.Next.Is("PRIMARY", "UNIQUE", "FOREIGN", "CHECK") ? null : clauses.TakeName();
                continue;
            }

            if (clauses.Take("PRIMARY"))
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
            else if (column is not null)
            {
                ReadColumnClause(column, clauses);
            }
            else if (clauses.Take("NOT", "NULL"))
            {
                table.Column(clauses.TakeName(), clauses.Next.Line).IsNotNull = true;
            }
            else
            {
                clauses.Skip();
            }

            name = null;
        }
    }

    /// <summary>The columns that an expression reads, or null if it gives another value each time.</summary>
    public List<TableColumn>? Sources(TableColumn column, Phrase expression)
    {
        var tokens = expression.Remaining.ToList();
        var names = tokens.Where((token, i) => token.IsName
            && !(i + 1 < tokens.Count && tokens[i + 1].Is("("))
            && !(i > 0 && tokens[i - 1].Is(":", "AS", "COLLATE"))
            && !IsPartOfTimeOrLiteral(tokens, i)
            && !(i > 1 && token.Kind == TokenKind.Word
                && tokens[i - 2].Is("EXTRACT", "CONVERT", "DATEPART", "DATEDIFF", "DATEADD")
                && token.Is("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "WEEK", "QUARTER", "DATE", "TIME")));
        return tokens.Exists(token => token.Is("NEWID", "RAND"))
            ? null
            : [.. names.Select(token => table.Find(token.Text)).OfType<TableColumn>().Where(source => source != column)];
    }

    // The words of `AT TIME ZONE`, `WITH TIME ZONE` and `date '2020-01-01'` may be the names of columns too.
    private static bool IsPartOfTimeOrLiteral(List<Token> tokens, int i) =>
        (tokens[i].Kind == TokenKind.Word && tokens.ElementAtOrDefault(i + 1).Kind == TokenKind.String)
        || (tokens[i].Is("AT") && tokens.ElementAtOrDefault(i + 1).Is("TIME"))
        || (tokens[i].Is("TIME") && tokens.ElementAtOrDefault(i + 1).Is("ZONE"))
        || (tokens[i].Is("ZONE") && tokens.ElementAtOrDefault(i - 1).Is("TIME"));

    private void ReadColumnClause(TableColumn column, Phrase clauses)
    {
        if (clauses.Take("NOT", "NULL") || clauses.TakeAny("IDENTITY", "AUTO_INCREMENT") || clauses.Take("AS", "IDENTITY"))
        {
            column.IsNotNull = true;
        }
        else if (clauses.Take("AS"))
        {
            var expression = clauses.TakeUntil(rest => rest.Next.Is(
                "STORED", "VIRTUAL", "PERSISTED", "PERSISTENT", "CONSTRAINT", "PRIMARY", "UNIQUE", "REFERENCES", "CHECK",
                "COMMENT", "FIRST", "AFTER") || (rest.StartsWith("NOT", "NULL") && !rest[-1].Is("IS")));
            column.Sources = expression.Next.Is("ROW", "TRANSACTION_ID", "SEQUENCE_NUMBER") ? null : Sources(column, expression);
        }
        else if (clauses.Next.Is("KEY"))
        {
            // MySQL alone takes KEY for PRIMARY KEY.
            table.Add(catalogue.Dialect == SqlDialect.MySql && clauses.Take("KEY")
                ? Constraint.Named(ConstraintKind.PrimaryKey, null, table, [column])
                : throw clauses.Expected("PRIMARY KEY"));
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
            table.Add(Constraint.Named(kind, name, table, [column]));
        }
        else if (clauses.Take("USING", "INDEX"))
        {
            var index = table.FindConstraint(clauses.Next.Text) ?? throw clauses.Expected("the name of a unique index");
            table.Constraints.Remove(index);
            table.Add(index with { Kind = kind, Names = name is null ? index.Names : [name] });
        }
        else
        {
            name = clauses.Next.Is("(", "USING") ? name : clauses.TakeName();
            clauses.SkipAll("USING", "BTREE", "HASH");
            var key = Indexes.Read(kind, name, table, clauses.TakeGroup());
            table.Add(key with { Condition = Indexes.Condition(clauses.Copy()) });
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
        table.Add(Constraint.Named(ConstraintKind.ForeignKey, name, table, columns) with
        {
            Target = target,
            TargetColumns = targetColumns.ConvertAll(token => target.Find(token.Text) ?? new TableColumn { Name = token.Text }),
        });
    }
}

using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

internal static class CreateTable
{
    /// <param name="statement">What follows the word TABLE.</param>
    public static void Apply(Phrase statement, Catalogue catalogue, bool isHidden, bool replaces)
    {
        var keepsExisting = statement.Take("IF", "NOT", "EXISTS");
        var name = statement.TakeQualifiedName();
        var table = new Table(catalogue.Place(name))
        {
            IsHidden = isHidden || name.Name.StartsWith('#')
                || name.Name is "sqlite_sequence" or "sqlite_stat1" or "sqlite_stat4",
        };
        var existing = catalogue.At(name);
        if (existing is not null && (table.IsHidden || (keepsExisting && !existing.IsHidden)))
        {
            existing.IsShadowed |= isHidden && !existing.IsHidden;
            return;
        }

        if (!table.IsHidden)
        {
            Define(table, statement, catalogue);
        }

        if (existing is not null)
        {
            catalogue.Drop(existing);
            if (!existing.IsHidden && !replaces)
            {
                catalogue.Warn(
                    name.Line, $"'{name}' was already created on line {existing.Name.Line}. This definition replaces it.");
            }
        }

        catalogue.Add(table);
    }

    public static void ApplyRowType(QualifiedName name, Phrase fields, Catalogue catalogue)
    {
        var type = new Table(catalogue.Place(name)) { IsHidden = true };
        new TableElements(type, catalogue).Read(fields.TakeList());
        catalogue.Add(type);
    }

    private static void Define(Table table, Phrase statement, Catalogue catalogue)
    {
        var isDerived = true;
        if (statement.Take("PARTITION", "OF"))
        {
            table.PartitionOf = Inherit(table, statement, catalogue);
        }
        else if (statement.Take("OF"))
        {
            Inherit(table, statement, catalogue);
        }
        else if (statement.Take("LIKE"))
        {
            new TableElements(table, catalogue).CopyLike(statement, copiesAll: true);
            return;
        }
        else if (statement.Take("USING"))
        {
            DefineVirtual(table, statement);
            return;
        }
        else
        {
            isDerived = false;
        }

        var elements = statement.Next.Is("(") && !statement[1].Is("SELECT") ? statement.TakeGroup().TakeList() : null;
        var isQuery = statement.Remaining.Any(token => token.Is("SELECT"));
        if (elements is null && !isDerived)
        {
            throw isQuery || statement.Next.Is("AS")
                ? new UnreadableSqlException(table.Name.Line, $"the columns of '{table.Name.Name}' come from a query")
                : statement.Expected("a list of columns");
        }

        if (statement.Take("INHERITS"))
        {
            statement.TakeGroup().TakeList().ForEach(
                parent => catalogue.Attempt($"a parent of '{table.Name.Name}'", () => Inherit(table, parent, catalogue)));
        }

        var copiesKeys = elements?.Exists(element => element.Next.Is("LIKE")) == true;
        new TableElements(table, catalogue).Read(elements ?? []);
        if (statement.SkipPast("PARTITION") && statement.Take("BY") && statement.TakeAny("RANGE", "LIST", "HASH"))
        {
            table.PartitionKey = statement.Next.Is("(") ? Expressions.Columns(table, statement.TakeGroup()) : [];
        }

        if (catalogue.Dialect == SqlDialect.Postgres && !copiesKeys)
        {
            MergeRepeatedKeys(table, catalogue);
        }

        if (isQuery)
        {
            catalogue.Warn(table.Name.Line, $"Any columns that the query adds to '{table.Name.Name}' were not read.");
        }
    }

    // PostgreSQL makes one constraint of `UNIQUE PRIMARY KEY`, so one DROP removes both.
    private static void MergeRepeatedKeys(Table table, Catalogue catalogue)
    {
        var keys = table.Constraints.Where(key => key.Kind is ConstraintKind.PrimaryKey or ConstraintKind.Unique);
        foreach (var repeat in keys.Where(key => key.Kind == ConstraintKind.Unique).Reverse().ToList())
        {
            var kept = keys.OrderBy(key => key.Kind)
                .First(key => key.Columns.SequenceEqual(repeat.Columns) && key.Included.SequenceEqual(repeat.Included));
            if (kept != repeat && table.Constraints.Remove(repeat) && kept.IsUnnamed && !repeat.IsUnnamed)
            {
                catalogue.Constraints.Rename(table, kept.Names[0], repeat.Names[0]);
            }
        }
    }

    private static Table Inherit(Table table, Phrase parentName, Catalogue catalogue)
    {
        var parent = catalogue.Get(parentName.TakeQualifiedName());
        table.CopyColumns(parent.Columns, inherits: true);
        parent.Adopt(table);
        return parent;
    }

    // In SQLite's search and spatial modules, an argument that sets no option is a column. Other modules choose their own.
    private static void DefineVirtual(Table table, Phrase statement)
    {
        if (statement.TakeAny("fts3", "fts4", "fts5", "rtree") && statement.Next.Is("("))
        {
            var arguments = statement.TakeGroup().TakeList();
            foreach (var argument in arguments.Where(item => !item[1].Is("=") && !item.Next.Is("tokenize")))
            {
                argument.Take("+");
                table.Add(argument.TakeName(), type: null);
            }
        }

        table.IsHidden = table.Columns.Count == 0;
    }
}

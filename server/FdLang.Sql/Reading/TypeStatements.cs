using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

/// <summary>CREATE, ALTER and DROP of a type or a domain. Each takes what follows that word.</summary>
internal static class TypeStatements
{
    public static void Create(Phrase statement, Catalogue catalogue, bool isDomain)
    {
        var name = statement.TakeQualifiedName();
        var isRow = statement.Take("AS") && statement.Next.Is("(");
        var placed = catalogue.Place(name);
        var type = new NamedType(placed with { Namespace = placed.Namespace ?? "public" })
        {
            Base = isDomain ? ColumnType.Take(statement, catalogue) : null,
            MakesColumnsNotNull = statement.Take("FROM") && statement.SkipPast("NOT") && statement.Take("NULL"),
        };
        catalogue.Types.Add(type);
        if (isRow)
        {
            CreateTable.ApplyRowType(name, statement.TakeGroup(), catalogue);
        }
        else if (isDomain)
        {
            ReadConstraints(type, statement);
        }
    }

    public static void Alter(Phrase statement, Catalogue catalogue)
    {
        var name = statement.TakeQualifiedName();
        if (statement[1].Is("ATTRIBUTE"))
        {
            // The attributes of a row type change as columns do, and reach the tables of that type as they reach heirs.
            var actions = statement.TakeList().ConvertAll(action => new Phrase(
                [.. action.Remaining.Select((token, i) => i == 1 ? token with { Text = "COLUMN" } : token)]));
            AlterTable.Apply(name, catalogue.Find(name) is null ? [] : actions, catalogue, isOnly: false);
        }
        else if (catalogue.Types.Find(name) is not { } type)
        {
            return;
        }
        else if (statement.Take("RENAME", "TO"))
        {
            Rename(type, type.Name with { Name = statement.TakeName() }, catalogue);
        }
        else if (statement.Take("SET", "SCHEMA"))
        {
            Rename(type, type.Name with { Namespace = statement.TakeName() }, catalogue);
        }
        else
        {
            AlterConstraints(type, statement, catalogue);
        }
    }

    public static void Drop(QualifiedName name, Catalogue catalogue, bool cascades)
    {
        if (catalogue.Types.Find(name) is { } type)
        {
            var rows = RowsOf(type, catalogue);
            catalogue.DropType(type, cascades);
            if (rows is not null)
            {
                catalogue.DropTable(rows, cascades);
            }
        }
    }

    private static void Rename(NamedType type, QualifiedName name, Catalogue catalogue)
    {
        if (RowsOf(type, catalogue) is { } rows)
        {
            catalogue.Rename(rows, name);
        }

        catalogue.Types.Rename(type, name);
    }

    private static Table? RowsOf(NamedType type, Catalogue catalogue) =>
        catalogue.Find(type.Name) is { IsHidden: true } rows ? rows : null;

    private static void AlterConstraints(NamedType domain, Phrase action, Catalogue catalogue)
    {
        if (action.Take("DROP", "NOT", "NULL"))
        {
            domain.NotNull = null;
        }
        else if (action.StartsWith("SET", "NOT", "NULL") || (action.Next.Is("ADD") && !action[1].Is("VALUE")))
        {
            ReadConstraints(domain, action);
        }
        else if (action.Take("RENAME", "CONSTRAINT"))
        {
            var (old, renamed) = (action.TakeName(), action.Take("TO") ? action.TakeName() : throw action.Expected("TO"));
            if (domain.Checks.Remove(old))
            {
                domain.Checks.Add(renamed);
            }
            else if (domain.NotNull?.Name == old)
            {
                domain.NotNull = new NotNull(renamed);
            }
        }
        else if (action.Take("DROP", "CONSTRAINT"))
        {
            var (isOptional, line, name) = (action.Take("IF", "EXISTS"), action.Next.Line, action.TakeName());
            if (!domain.Checks.Remove(name) && domain.NotNull?.Name == name)
            {
                domain.NotNull = null;
                if (isOptional)
                {
                    catalogue.Warn(line, NamedConstraints.DependsOnVersion(name, domain.Name.Name, since: 17));
                }
            }
        }
    }

    private static void ReadConstraints(NamedType type, Phrase clauses)
    {
        while (!clauses.IsEmpty)
        {
            var name = clauses.Take("CONSTRAINT") ? clauses.TakeName() : null;
            if (clauses.Take("NOT", "NULL"))
            {
                type.NotNull ??= new NotNull(name ?? $"{type.Name.Name}_not_null");
            }
            else if (name is not null)
            {
                type.Checks.Add(name);
            }
            else
            {
                clauses.Skip();
            }
        }
    }
}

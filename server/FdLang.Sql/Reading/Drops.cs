using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

internal static class Drops
{
    /// <param name="statement">What follows the word DROP.</param>
    public static void Apply(Phrase statement, Catalogue catalogue)
    {
        var isTemporary = statement.Take("TEMPORARY");
        statement.SkipAll("FOREIGN", "MATERIALIZED");
        var kind = statement.Next;
        if (kind.Is("OWNED") && catalogue.Tables.Count > 0)
        {
            throw new UnreadableSqlException(kind.Line, "only the database knows which tables a role owns");
        }

        if (!statement.TakeAny(
            "TABLE", "VIEW", "INDEX", "SCHEMA", "DATABASE", "TYPE", "DOMAIN", "FUNCTION", "ROUTINE", "COLLATION", "EXTENSION"))
        {
            return;
        }

        var cascades = catalogue.Dialect != SqlDialect.MySql && statement.Copy().SkipPast("CASCADE");
        statement.Take("CONCURRENTLY");
        statement.Take("IF", "EXISTS");
        foreach (var item in statement.TakeList().Where(item => Matters(kind, item, catalogue, cascades)))
        {
            var name = item.TakeQualifiedName();
            if (kind.Is("INDEX"))
            {
                Indexes.Drop(name, item.Take("ON") ? item.TakeQualifiedName() : null, catalogue, cascades);
            }
            else if (kind.Is("DATABASE") && catalogue.Dialect is SqlDialect.Postgres or SqlDialect.SqlServer)
            {
                catalogue.Tables.Where(table => catalogue.IsSameName(table.Name.Database ?? "", name.Name)).ToList()
                    .ForEach(catalogue.Drop);
            }
            else if (kind.Is("SCHEMA", "DATABASE"))
            {
                catalogue.TablesIn(name.Name).ForEach(table => catalogue.DropTable(table, cascades));
                catalogue.Types.In(name.Name).ForEach(type => catalogue.DropType(type, cascades));
            }
            else if (kind.Is("TABLE", "VIEW"))
            {
                DropTable(name, catalogue, cascades, isOnlyHidden: isTemporary || kind.Is("VIEW"));
            }
            else
            {
                DropWhatColumnsUse(kind, name, catalogue, cascades);
            }
        }
    }

    // Scripts often start by dropping, under computed names, whatever is there.
    private static bool Matters(Token kind, Phrase item, Catalogue catalogue, bool cascades) =>
        item.Next.Is(":") || item.Remaining.Any(DynamicSql.IsUnknown)
            ? catalogue.Tables.Count > 0 && (kind.Is("TABLE", "INDEX") || (cascades && kind.Is("SCHEMA", "TYPE", "DOMAIN")))
            : item.Next.IsName || item.Next.Kind == TokenKind.String;

    private static void DropTable(QualifiedName name, Catalogue catalogue, bool cascades, bool isOnlyHidden)
    {
        if (catalogue.Find(name) is not { } table || !catalogue.IsSameName(table.Name.Name, name.Name))
        {
            return;
        }

        if (table.IsShadowed && name.Namespace is null)
        {
            table.IsShadowed = false;
        }
        else if (table.IsHidden || !isOnlyHidden)
        {
            catalogue.DropTable(table, cascades);
        }
    }

    // Which function of a name is meant, and what an extension holds, only the database knows.
    private static void DropWhatColumnsUse(Token kind, QualifiedName name, Catalogue catalogue, bool cascades)
    {
        if (kind.Is("TYPE", "DOMAIN"))
        {
            TypeStatements.Drop(name, catalogue, cascades);
        }

        bool MayGo(TableColumn column) => kind.Is("EXTENSION")
            ? column.Sources is not null || column.Type?.Layers.Last().Type.MayComeFromExtension == true
            : column.Uses.Contains(name.Name, StringComparer.OrdinalIgnoreCase);
        var doubtful = catalogue.Tables.Where(table => cascades && !table.IsHidden)
            .SelectMany(table => table.Columns.Where(MayGo).Select(column => $"'{table.Name.Name}.{column.Name}'")).ToList();
        if (doubtful.Count > 0)
        {
            catalogue.Warn(
                name.Line,
                $"Dropping '{name}' with CASCADE may drop columns that were kept: {string.Join(", ", doubtful.Take(5))}"
                + (doubtful.Count > 5 ? $" and {doubtful.Count - 5} more." : "."));
        }
    }
}

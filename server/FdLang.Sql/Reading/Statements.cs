using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Applies one statement to the catalogue. Those that shape no table fall through.</summary>
internal static class Statements
{
    public static void Apply(Phrase statement, Catalogue catalogue)
    {
        if (statement.Take("CREATE"))
        {
            Create(statement, catalogue);
        }
        else if (statement.Take("ALTER"))
        {
            Alter(statement, catalogue);
        }
        else if (statement.Take("DROP"))
        {
            Drop(statement, catalogue);
        }
        else if (statement.Take("RENAME", "TABLE"))
        {
            foreach (var pair in statement.TakeList())
            {
                var table = catalogue.Get(pair.TakeQualifiedName());
                catalogue.Rename(table, pair.Take("TO") ? pair.TakeQualifiedName() : throw pair.Expected("TO"));
            }
        }
        else if (statement.Take("USE") && statement.Next.IsName)
        {
            Use(statement.TakeName(), catalogue);
        }
        else if (statement.Take("SET") && statement.SkipPast("search_path") && statement.TakeAny("TO", "="))
        {
            var names = statement.Remaining.Where(token => token.Kind != TokenKind.Symbol && !token.Is("DEFAULT"));
            var path = names.SelectMany(token => token.Text.Split(',', StringSplitOptions.TrimEntries));
            catalogue.SearchPath = [.. path.Where(name => name is not ("" or "$user" or "pg_catalog"))];
        }
        else if (statement.Next.Text.Equals("sp_rename", StringComparison.OrdinalIgnoreCase))
        {
            Renames.Apply(statement, catalogue);
        }
    }

    private static void Use(string database, Catalogue catalogue)
    {
        if (catalogue.Dialect == SqlDialect.SqlServer)
        {
            catalogue.Database = database;
        }
        else
        {
            catalogue.SearchPath = [database];
        }
    }

    private static void Create(Phrase statement, Catalogue catalogue)
    {
        var modifiers = statement.TakeUntil(rest => rest.Next.Is("TABLE", "INDEX", "VIEW", "TYPE", "DOMAIN", "ON", "FOR", "AS"));
        bool Has(params string[] words) => modifiers.Remaining.Any(token => token.Is(words));
        if (statement.Take("TABLE"))
        {
            CreateTable.Apply(statement, catalogue, isHidden: Has("TEMP", "TEMPORARY"), replaces: Has("REPLACE"));
        }
        else if (statement.Take("INDEX"))
        {
            Indexes.Create(statement, catalogue, isUnique: Has("UNIQUE"));
        }
        else if (statement.Take("VIEW"))
        {
            statement.Take("IF", "NOT", "EXISTS");
            if (statement.Next.IsName && statement.TakeQualifiedName() is var name && catalogue.At(name) is null)
            {
                catalogue.Add(new Table(catalogue.Place(name)) { IsHidden = true });
            }
        }
        else if (modifiers.IsEmpty && statement.TakeAny("TYPE", "DOMAIN") && statement.Next.IsName)
        {
            CreateType(statement.TakeQualifiedName(), statement, catalogue);
        }
        else if (modifiers.Next.Kind == TokenKind.Word && IsMisspeltTable(modifiers.Next.Text))
        {
            throw modifiers.Expected("TABLE");
        }
    }

    private static void CreateType(QualifiedName name, Phrase definition, Catalogue catalogue)
    {
        if (definition.Take("AS") && definition.Next.Is("("))
        {
            CreateTable.ApplyRowType(name, definition.TakeGroup(), catalogue);
        }
        else if (definition.SkipPast("NOT") && definition.Take("NULL"))
        {
            catalogue.NotNullTypes.Add(name.Name);
        }
    }

    private static bool IsMisspeltTable(string word) =>
        word.Length is >= 4 and <= 6 && word.ToUpperInvariant().Intersect("TABLE").Count() >= word.Length - 1
        && word[0] is 'T' or 't';

    private static void Alter(Phrase statement, Catalogue catalogue)
    {
        statement.SkipAll("ONLINE", "IGNORE", "FOREIGN");
        if (statement.Take("TABLE"))
        {
            AlterTable.Apply(statement, catalogue);
        }
        else if (statement.Take("INDEX"))
        {
            Indexes.Alter(statement, catalogue);
        }
        else if (statement.Take("SCHEMA") && statement.TakeName() is var space)
        {
            if (statement.Take("RENAME", "TO") && statement.TakeName() is var newName)
            {
                catalogue.TablesIn(space).ForEach(table => catalogue.Rename(table, table.Name with { Namespace = newName }));
            }
            else if (statement.Take("TRANSFER"))
            {
                statement.Take("OBJECT", ":", ":");
                if (catalogue.Find(statement.TakeQualifiedName()) is { } table)
                {
                    catalogue.Rename(table, table.Name with { Namespace = space });
                }
            }
        }
    }

    private static void Drop(Phrase statement, Catalogue catalogue)
    {
        var isTemporary = statement.Take("TEMPORARY");
        statement.SkipAll("FOREIGN", "MATERIALIZED");
        var kind = statement.Next;
        if (!statement.TakeAny("TABLE", "VIEW", "INDEX", "SCHEMA", "DATABASE"))
        {
            return;
        }

        var cascades = catalogue.Dialect != SqlDialect.MySql && statement.Copy().SkipPast("CASCADE");
        statement.Take("CONCURRENTLY");
        statement.Take("IF", "EXISTS");

        // Scripts often start by dropping, under computed names, whatever is there.
        foreach (var item in statement.TakeList().Where(item => (item.Next.IsName || item.Next.Kind == TokenKind.String)
            && !((catalogue.Tables.Count == 0 || !kind.Is("TABLE")) && item.Remaining.Any(DynamicSql.IsUnknown))))
        {
            var name = item.TakeQualifiedName();
            if (kind.Is("INDEX"))
            {
                Indexes.Drop(name, item.Take("ON") ? item.TakeQualifiedName() : null, catalogue, cascades);
            }
            else if (kind.Is("SCHEMA", "DATABASE"))
            {
                catalogue.TablesIn(name.Name).ForEach(table => catalogue.DropTable(table, cascades));
            }
            else if (catalogue.Find(name) is { } table && catalogue.IsSameName(table.Name.Name, name.Name))
            {
                if (table.IsShadowed && name.Namespace is null)
                {
                    table.IsShadowed = false;
                }
                else if ((kind.Is("TABLE") && !isTemporary) || table.IsHidden)
                {
                    catalogue.DropTable(table, cascades);
                }
            }
        }
    }
}

using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Applies one statement to the catalogue. Those that shape no table fall through.</summary>
internal static class Statements
{
    public static void Apply(Phrase statement, Catalogue catalogue)
    {
        if (statement.Next.Is("CREATE", "ALTER", "DROP") && DynamicSql.IsUnknown(statement[1]))
        {
            if ((statement.Next.Is("CREATE") || catalogue.Tables.Count > 0) && !statement.SkipPast("OWNER"))
            {
                throw new UnreadableSqlException(statement.Next.Line, "what it acts on is known only when the script runs");
            }
        }
        else if (statement.Take("CREATE"))
        {
            Create(statement, catalogue);
        }
        else if (statement.Take("ALTER"))
        {
            Alter(statement, catalogue);
        }
        else if (statement.Take("DROP"))
        {
            Drops.Apply(statement, catalogue);
        }
        else if (statement.Take("RENAME", "TABLE"))
        {
            foreach (var pair in statement.TakeList())
            {
                var table = catalogue.Get(pair.TakeQualifiedName());
                catalogue.Rename(table, pair.Take("TO") ? pair.TakeQualifiedName() : throw pair.Expected("TO"));
            }
        }
        else if (statement.Take("IMPORT", "FOREIGN", "SCHEMA"))
        {
            throw new UnreadableSqlException(statement.Next.Line, "its tables come from another server");
        }
        else if (statement.Next.Text.Equals("sp_rename", StringComparison.OrdinalIgnoreCase))
        {
            Renames.Apply(statement, catalogue);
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
            TypeStatements.Create(statement, catalogue, isDomain: statement[-1].Is("DOMAIN"));
        }
        else if (modifiers.Next.Kind == TokenKind.Word && IsMisspeltTable(modifiers.Next.Text))
        {
            throw modifiers.Expected("TABLE");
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
        else if (statement.Remaining.Any(token => token.Is("OWNER")) && statement.Remaining.Any(DynamicSql.IsUnknown))
        {
            return;
        }
        else if (statement.TakeAny("TYPE", "DOMAIN"))
        {
            TypeStatements.Alter(statement, catalogue);
        }
        else if (statement.Take("SCHEMA") && statement.TakeName() is var space)
        {
            if (statement.Take("RENAME", "TO") && statement.TakeName() is var newName)
            {
                catalogue.TablesIn(space).ForEach(table => catalogue.Rename(table, table.Name with { Namespace = newName }));
                catalogue.Types.In(space).ForEach(type => catalogue.Types.Rename(type, type.Name with { Namespace = newName }));
            }
            else if (statement.Take("TRANSFER", "TYPE", ":", ":"))
            {
                if (catalogue.Types.Find(statement.TakeQualifiedName()) is { } type)
                {
                    catalogue.Types.Rename(type, type.Name with { Namespace = space });
                }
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
}

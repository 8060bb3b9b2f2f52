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
            RenameByProcedure(statement, catalogue);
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
        var modifiers = statement.TakeUntil(rest => rest.Next.Is("TABLE", "INDEX", "VIEW", "TYPE", "ON", "FOR", "AS"));
        bool Has(params string[] words) => modifiers.Remaining.Any(token => token.Is(words));
        if (statement.Take("TABLE"))
        {
            CreateTable.Apply(statement, catalogue, isHidden: Has("TEMP", "TEMPORARY"), replaces: Has("REPLACE"));
        }
        else if (Has("UNIQUE") && statement.Take("INDEX"))
        {
            Indexes.CreateUnique(statement, catalogue);
        }
        else if (statement.Take("VIEW"))
        {
            statement.Take("IF", "NOT", "EXISTS");
            if (statement.Next.IsName && statement.TakeQualifiedName() is var name && catalogue.At(name) is null)
            {
                catalogue.Add(new Table(catalogue.Place(name)) { IsHidden = true });
            }
        }
        else if (modifiers.IsEmpty && statement.Take("TYPE")
            && statement.Copy() is var rest && rest.SkipPast("AS") && rest.Next.Is("("))
        {
            CreateTable.ApplyRowType(statement.TakeQualifiedName(), rest.TakeGroup(), catalogue);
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
        statement.SkipAll("FOREIGN", "MATERIALIZED");
        var kind = statement.Next;
        if (!statement.TakeAny("TABLE", "VIEW", "INDEX", "SCHEMA", "DATABASE"))
        {
            return;
        }

        statement.Take("CONCURRENTLY");
        statement.Take("IF", "EXISTS");
        foreach (var item in statement.TakeList().Where(item => item.Next.IsName || item.Next.Kind == TokenKind.String))
        {
            var name = item.TakeQualifiedName();
            if (kind.Is("INDEX"))
            {
                Indexes.Drop(name, item.Take("ON") ? item.TakeQualifiedName() : null, catalogue);
            }
            else if (kind.Is("SCHEMA", "DATABASE"))
            {
                catalogue.TablesIn(name.Name).ForEach(catalogue.Drop);
            }
            else if (catalogue.Find(name) is { } table && (kind.Is("TABLE") || table.IsHidden))
            {
                catalogue.Drop(table);
            }
        }
    }

    // sp_rename 'dbo.t.old', 'new', 'COLUMN'
    private static void RenameByProcedure(Phrase statement, Catalogue catalogue)
    {
        var arguments = statement.Remaining.Skip(1).Where(token => token.Kind == TokenKind.String).ToList();
        if (arguments is not [var old, var renamed, ..] || renamed.Text.Length == 0)
        {
            throw new UnreadableSqlException(statement.Next.Line, "the old and the new name are not both written out");
        }

        var parts = old.Text.Split('.').Select(part => part.Trim('[', ']', '"')).ToList();
        QualifiedName Name(int fromEnd) =>
            new(null, parts.ElementAtOrDefault(^(fromEnd + 1)), parts.ElementAtOrDefault(^fromEnd) ?? "", old.Line);
        if (catalogue.Find(Name(2)) is { } owner && owner.Find(parts[^1]) is { } column)
        {
            AlterColumns.Rename(owner, column, renamed.Text, old.Line);
        }
        else if (catalogue.Find(Name(1)) is { } table)
        {
            catalogue.Rename(table, table.Name with { Name = renamed.Text });
        }
        else
        {
            Indexes.Owner(Name(1), catalogue)?.RenameConstraint(parts[^1], renamed.Text);
        }
    }
}

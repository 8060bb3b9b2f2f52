using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Unique indexes, and the column lists that keys share with them.</summary>
internal static class Indexes
{
    public static void CreateUnique(Phrase statement, Catalogue catalogue)
    {
        statement.Take("CONCURRENTLY");
        var keepsExisting = statement.Take("IF", "NOT", "EXISTS");
        var name = statement.Next.Is("ON") ? null : statement.TakeQualifiedName();
        if (!statement.SkipPast("ON"))
        {
            throw statement.Expected("ON");
        }

        statement.Take("ONLY");
        var tableName = statement.TakeQualifiedName();
        var table = catalogue.Get(tableName with { Namespace = tableName.Namespace ?? name?.Namespace });
        if (!table.IsHidden && !(keepsExisting && name is not null && table.FindConstraint(name.Name)?.Names.Count == 1))
        {
            if (name is not null && statement.Remaining.Any(token => token.Is("DROP_EXISTING"))
                && table.FindConstraint(name.Name) is { Kind: ConstraintKind.Unique } replaced)
            {
                table.Constraints.Remove(replaced);
            }

            statement.TakeUntil(rest => rest.Next.Is("("));
            var parts = statement.TakeGroup();
            table.Add(Read(ConstraintKind.Unique, name?.Name, table, parts) with { Condition = Condition(statement) });
        }
    }

    /// <summary>A key or unique index over the parts of a list.</summary>
    public static Constraint Read(ConstraintKind kind, string? name, Table table, Phrase list)
    {
        var written = list.Copy();
        var parts = list.TakeList().ConvertAll(WithoutParentheses);
        if (parts.Count == 0)
        {
            throw list.Expected("a column");
        }

        var columns = parts.FindAll(IsColumn).ConvertAll(part => table.Column(part.Next.Text, part.Next.Line));
        var expressions = columns.Count < parts.Count ? SqlText.Of(written, null) : null;
        return Constraint.Named(kind, name, table, columns) with { Expressions = expressions };
    }

    /// <summary>The WHERE clause in the rest of an index's definition, if it has one.</summary>
    public static string? Condition(Phrase rest) =>
        rest.SkipPast("WHERE") ? SqlText.Of(rest.TakeUntil(next => next.Next.Is("WITH", "ON")), null) : null;

    public static void Alter(Phrase statement, Catalogue catalogue)
    {
        statement.Take("IF", "EXISTS");
        var name = statement.TakeQualifiedName();
        if (statement.Take("RENAME", "TO"))
        {
            Owner(name, catalogue)?.RenameConstraint(name.Name, statement.TakeName());
        }
    }

    public static void Drop(QualifiedName index, QualifiedName? tableName, Catalogue catalogue)
    {
        var table = tableName is null ? Owner(index, catalogue) : catalogue.Find(tableName);
        table?.Constraints.RemoveAll(constraint => constraint.Kind != ConstraintKind.ForeignKey
            && constraint.Names.Contains(index.Name, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>The table that has this index. Its qualifier is a namespace or, in T-SQL, the table.</summary>
    /// <remarks>A third default name is MySQL's, which is unique only within its table.</remarks>
    public static Table? Owner(QualifiedName index, Catalogue catalogue) =>
        catalogue.TablesIn(catalogue.Place(index).Namespace)
            .Concat(index.Namespace is null ? catalogue.SearchPath.SelectMany(catalogue.TablesIn) : [])
            .Concat(catalogue.Tables.Where(table => table.Name.Name.Equals(index.Namespace, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(table => table.Constraints.Exists(
                constraint => constraint.Names.Take(2).Contains(index.Name, StringComparer.OrdinalIgnoreCase)));

    // A column alone in parentheses is still that column.
    private static Phrase WithoutParentheses(Phrase part) =>
        part.Next.Is("(") && part[1].IsName && part[2].Is(")") && (part[3].Kind == TokenKind.End || part[3].Is("ASC", "DESC"))
            && !part[1].Is("TRUE", "FALSE", "NULL")
            ? part.TakeGroup()
            : part;

    // A direction, a collation or an operator class may follow a column. So may MySQL's prefix length: where the first ten
    // characters are unique, the whole value is too.
    private static bool IsColumn(Phrase part) =>
        (part.Next.IsName || part.Next.Kind == TokenKind.String)
        && !part.Next.Is("CASE", "NOT")
        && (part[1].Kind == TokenKind.End
            || (part[1].IsName && !part[1].Is("IS", "ISNULL", "NOTNULL", "AND", "OR", "LIKE", "GLOB", "IN", "NOT", "BETWEEN"))
            || (part[1].Is("(") && part[2].Kind == TokenKind.Number && part[3].Is(")")));
}

using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Indexes, and the column lists that keys share with them.</summary>
internal static class Indexes
{
    public static void Create(Phrase statement, Catalogue catalogue, bool isUnique)
    {
        statement.Take("CONCURRENTLY");
        var keepsExisting = statement.Take("IF", "NOT", "EXISTS");
        if (!isUnique && (statement.Remaining.Any(DynamicSql.IsUnknown) || !statement.Copy().SkipPast("ON")))
        {
            return;
        }

        var name = statement.Next.Is("ON") ? null : statement.TakeQualifiedName();
        if (!statement.SkipPast("ON"))
        {
            throw statement.Expected("ON");
        }

        statement.Take("ONLY");
        var tableName = statement.TakeQualifiedName();
        tableName = tableName with { Namespace = tableName.Namespace ?? name?.Namespace };
        var table = isUnique ? catalogue.Get(tableName) : catalogue.Find(tableName);
        if (table is null || table.IsHiddenAs(tableName)
            || (keepsExisting && name is not null && IsTaken(name, table, catalogue)))
        {
            return;
        }

        var replaces = name is not null && statement.Remaining.Any(token => token.Is("DROP_EXISTING"));
        if (replaces && table.FindConstraint(name!.Name) is { Kind: not ConstraintKind.PrimaryKey } replaced)
        {
            table.Constraints.Remove(replaced);
        }

        statement.TakeUntil(rest => rest.Next.Is("("));
        if (isUnique || !statement.IsEmpty)
        {
            Add(isUnique ? ConstraintKind.UniqueIndex : ConstraintKind.PlainIndex, name?.Name, table, statement, catalogue);
        }
    }

    /// <summary>Takes the list of a key or an index, and looks ahead for INCLUDE and WHERE.</summary>
    public static void Add(ConstraintKind kind, string? name, Table table, Phrase definition, Catalogue catalogue)
    {
        var list = definition.TakeGroup();
        var parts = list.Copy().TakeList().ConvertAll(WithoutParentheses);
        if (parts.Count == 0)
        {
            throw list.Expected("a column");
        }

        var isPlain = kind == ConstraintKind.PlainIndex;
        var columns = parts.FindAll(part => IsColumn(part) && !(isPlain && table.Find(part.Next.Text) is null))
            .ConvertAll(part => table.Column(part.Next.Text, part.Next.Line));
        var included = definition.Copy() is var rest && rest.SkipPast("INCLUDE") && rest.Next.Is("(") ? rest.TakeGroup() : null;
        var condition = (rest = definition.Copy()).SkipPast("WHERE") ? rest.TakeUntil(next => next.Next.Is("WITH", "ON")) : null;
        var expressions = parts.Where(part => !IsColumn(part)).Append(condition).OfType<Phrase>();
        var index = new Constraint(kind, columns)
        {
            Expressions = !isPlain && columns.Count < parts.Count ? SqlText.Of(list, null) : null,
            Condition = isPlain || condition is null ? null : SqlText.Of(condition, null),
            Included = included is null ? [] : Expressions.Columns(table, included),
            Sources = [.. expressions.SelectMany(expression => Expressions.Columns(table, expression))],
        };
        catalogue.Constraints.Add(table, index, name, parts.Select(part => part.Next.IsName ? part.Next.Text : "expr"));
    }

    public static void Alter(Phrase statement, Catalogue catalogue)
    {
        statement.Take("IF", "EXISTS");
        var name = statement.TakeQualifiedName();
        if (statement.Take("RENAME", "TO"))
        {
            Rename(name, statement.TakeName(), catalogue);
        }
    }

    public static void Rename(QualifiedName index, string newName, Catalogue catalogue)
    {
        if (Owner(index, catalogue) is { } table)
        {
            catalogue.Constraints.Rename(table, index.Name, newName);
        }
    }

    public static void Drop(QualifiedName index, QualifiedName? tableName, Catalogue catalogue, bool cascades)
    {
        if ((tableName is null ? Owner(index, catalogue) : catalogue.Find(tableName)) is { } table)
        {
            catalogue.DropConstraints(table, constraint => constraint.IsIndexed && constraint.IsCalled(index.Name), cascades);
        }
    }

    /// <summary>The table that has this index. Its qualifier is a namespace or, in T-SQL, the table.</summary>
    private static Table? Owner(QualifiedName index, Catalogue catalogue)
    {
        var holders = catalogue.Constraints.Holders(index.Name).ToList();
        return catalogue.Readings(index).SelectMany(reading => holders.Where(table => table.Name.IsBeside(reading)))
            .Concat(holders.Where(table => table.Name.Name.Equals(index.Namespace, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault();
    }

    // In PostgreSQL and SQLite, the indexes of a whole namespace need different names.
    private static bool IsTaken(QualifiedName index, Table table, Catalogue catalogue) =>
        catalogue.Constraints.Holders(index.Name).Any(holder => holder == table
            || (catalogue.Dialect is SqlDialect.Postgres or SqlDialect.Sqlite && holder.Name.IsBeside(table.Name)));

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

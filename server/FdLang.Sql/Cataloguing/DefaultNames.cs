using System.Text;

namespace FdLang.Sql.Cataloguing;

/// <summary>The names that PostgreSQL and MySQL make up for a constraint, by which a later statement may drop it.</summary>
internal static class DefaultNames
{
    private const int PostgresBytes = 63;

    public static string[] Of(ConstraintKind kind, Table table, List<TableColumn> columns)
    {
        var joined = kind == ConstraintKind.PrimaryKey ? "" : string.Join('_', columns.Select(column => column.Name));
        string Free(Func<int, string> numbered) =>
            Enumerable.Range(0, table.Constraints.Count + 1).Select(numbered)
                .FirstOrDefault(name => table.FindConstraint(name) is null, numbered(0));
        string Postgres(string label) => Free(n => Shortened(table.Name.Name, joined, n == 0 ? label : $"{label}{n}"));
        return kind switch
        {
            ConstraintKind.PrimaryKey => [Postgres("pkey"), "PRIMARY"],
            ConstraintKind.Unique =>
            [
                Postgres("key"),
                Postgres("idx"),
                .. columns.Take(1).Select(column => Free(n => n == 0 ? column.Name : $"{column.Name}_{n + 1}")),
            ],
            _ => [Postgres("fkey"), $"{table.Name.Name}_ibfk_{table.Constraints.Count(other => other.Kind == kind) + 1}"],
        };
    }

    // PostgreSQL cuts whichever of the two parts is longer, until the whole fits.
    private static string Shortened(string table, string columns, string label)
    {
        var room = PostgresBytes - label.Length - (columns.Length == 0 ? 1 : 2);
        var besideTable = Math.Max(room / 2, room - Encoding.UTF8.GetByteCount(table));
        var forColumns = Math.Min(Encoding.UTF8.GetByteCount(columns), besideTable);
        return $"{Cut(table, room - forColumns)}_{(columns.Length == 0 ? "" : $"{Cut(columns, forColumns)}_")}{label}";
    }

    private static string Cut(string name, int bytes) =>
        string.Concat(name.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0));
}

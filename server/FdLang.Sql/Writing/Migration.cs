using FdLang.Relational.Schemas;

namespace FdLang.Sql.Writing;

/// <summary>Fills the new tables from the original one, which it only reads.</summary>
internal static class Migration
{
    public static IEnumerable<string> Around(IEnumerable<string> creates, TablePlan plan)
    {
        var (checkTable, checks) = Checks(plan);
        var inserts = plan.Tables.Reverse().Select(table =>
            $"{Insert(plan)} {table.Name} ({plan.Columns(table.Relation.Attributes)})\n"
            + $"{Distinct(table.Relation.Attributes, plan)};");
        var begin = plan.Dialect == SqlDialect.SqlServer ? "SET XACT_ABORT ON;\nBEGIN TRANSACTION;" : "BEGIN;";

        // MySQL commits at each CREATE TABLE.
        return plan.Dialect == SqlDialect.MySql
            ? [.. creates, .. checkTable, "START TRANSACTION;", .. checks, .. inserts, "COMMIT;"]
            : [begin, .. creates, .. checkTable, .. checks, .. inserts, "COMMIT;"];
    }

    // SQLite's shell goes on after an error, and would commit the other tables.
    private static string Insert(TablePlan plan) => plan.Dialect == SqlDialect.Sqlite ? "INSERT OR ROLLBACK INTO" : "INSERT INTO";

    // Columns are qualified because SQLite takes an unknown name in double quotes for a string.
    private static string Distinct(AttributeSet attributes, TablePlan plan)
    {
        string Value(int attribute) => $"t.{plan.Column(attribute)}";
        bool LacksEquality(int attribute) => SqlTypes.LacksEquality(plan.Schema.Columns[attribute], plan.Dialect);
        string Comparable(int attribute) => plan.Dialect switch
        {
            // The new tables compare exactly, so a NOCASE column must not merge values on the way there.
            SqlDialect.Sqlite => $"{Value(attribute)} COLLATE BINARY",
            SqlDialect.Postgres when LacksEquality(attribute) => $"CAST({Value(attribute)} AS text)",
            SqlDialect.SqlServer when plan.Schema.Columns[attribute].Type?.ToUpperInvariant() is "XML" or "TEXT" or "NTEXT" =>
                $"CAST({Value(attribute)} AS nvarchar(max))",
            _ => Value(attribute),
        };

        var compared = string.Join(", ", attributes.Select(Comparable));
        var selection = plan.Dialect == SqlDialect.Postgres && attributes.Any(LacksEquality)
            ? $"ON ({compared}) {string.Join(", ", attributes.Select(Value))}"
            : compared;
        return $"SELECT DISTINCT {selection} FROM {plan.Original} AS t";
    }

    /// <summary>Rows that break a dependency must stop the migration even where no new key would notice them.</summary>
    private static (string[] Table, List<string> Inserts) Checks(TablePlan plan)
    {
        if (plan.Unenforced.Count == 0)
        {
            return ([], []);
        }

        var isTransactSql = plan.Dialect == SqlDialect.SqlServer;
        var table = plan.TableNames.ClaimForTable($"{(isTransactSql ? "#" : "")}{plan.Stem}_check");
        var create = $"CREATE {(isTransactSql ? "" : "TEMPORARY ")}TABLE {table} "
            + "(broken_dependencies int CHECK (broken_dependencies = 0));";
        string Count(AttributeSet attributes, string alias)
        {
            var names = isTransactSql ? $" ({plan.Columns(attributes)})" : "";
            return $"(SELECT COUNT(*) FROM ({Distinct(attributes, plan)}) AS {alias}{names})";
        }

        return ([create], [.. plan.Unenforced.Select(dependency =>
            $"{SqlExport.Comment($"Fails if rows break {plan.Schema.Describe(dependency)}.")}\n{Insert(plan)} {table}\n"
            + $"SELECT {Count(dependency.Left.With(dependency.Right), "both_sides")}\n"
            + $"     - {Count(dependency.Left, "left_side")};")]);
    }
}

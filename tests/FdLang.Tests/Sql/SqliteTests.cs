using FdLang.Relational.Decomposing;
using FdLang.Sql;
using FdLang.Tests.Relational;
using Microsoft.Data.Sqlite;

namespace FdLang.Tests.Sql;

public sealed class SqliteTests : IDisposable
{
    private readonly SqliteConnection _database = new("Data Source=:memory:;Foreign Keys=True");

    public SqliteTests() => _database.Open();

    private MigrationChecks Migration => new(SqlDialect.Sqlite, Execute);

    public void Dispose() => _database.Dispose();

    [Fact]
    public void Parts_with_odd_names_join_back_to_the_original_rows() => Migration.OddNamesJoinBack();

    [Fact]
    public void Random_schemas_join_back() => Migration.RandomSchemasJoinBack(150);

    [Fact]
    public void Rows_that_break_a_dependency_fail_the_migration() =>
        Migration.BrokenRowsFailAndLeaveNothing<SqliteException>("SELECT COUNT(*) FROM sqlite_schema");

    [Fact]
    public void Column_that_the_table_lacks_is_an_error_and_not_a_string()
    {
        Execute("CREATE TABLE R (A); INSERT INTO R VALUES (1)");
        var script = SqlExport.Write(Decomposition.ToBoyceCodd(Letters.Schema("AB", "A->B")), SqlDialect.Sqlite, migrate: true);
        Assert.Contains("no such column", Assert.Throws<SqliteException>(() => Execute(script)).Message);
    }

    [Fact]
    public void Names_that_the_engine_treats_specially_join_back() => Migration.SpecialNamesJoinBack();

    [Fact]
    public void Values_arrive_unchanged_from_a_strict_table_that_ignores_case()
    {
        Execute("CREATE TABLE R (A text COLLATE NOCASE, B any, C text) STRICT");
        Execute("INSERT INTO R VALUES ('a', '007', 'x'), ('A', '007', 'y')");
        var schema = Letters.Schema("ABC", "A->B") with { Columns = [new("A", "text"), new("B", "any"), new("C")] };
        Execute(SqlExport.Write(Decomposition.ToBoyceCodd(schema), SqlDialect.Sqlite, migrate: true));
        Assert.Equal("a|007|x\nA|007|y", Execute("SELECT A, B, C FROM R_A NATURAL JOIN R_AC ORDER BY C"));
    }

    [Fact]
    public void Script_and_the_schema_that_the_engine_keeps_import_alike()
    {
        Execute(Imports.Script("sqlite.sql"));
        var kept = Imports.Read(Execute("SELECT sql || ';' FROM sqlite_schema WHERE sql IS NOT NULL"));
        Assert.Empty(kept.Warnings);
        Assert.Equal(Imports.Show(Imports.Read(Imports.Script("sqlite.sql"))), Imports.Show(kept));
    }

    private string Execute(string script)
    {
        using var command = new SqliteCommand(script, _database);
        using var reader = command.ExecuteReader();
        var rows = new List<string>();
        while (reader.Read())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)));
        }

        return string.Join('\n', rows);
    }
}

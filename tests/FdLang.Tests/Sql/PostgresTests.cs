using FdLang.Relational.Decomposing;
using FdLang.Relational.Schemas;
using FdLang.Sql;
using FdLang.Tests.Relational;

namespace FdLang.Tests.Sql;

public sealed class PostgresTests(PostgresCluster cluster) : IClassFixture<PostgresCluster>
{
    private readonly string _database = cluster.CreateDatabase();

    private MigrationChecks Migration => new(SqlDialect.Postgres, Execute);

    [PostgresFact]
    public void Parts_with_odd_names_join_back_to_the_original_rows() => Migration.OddNamesJoinBack();

    [PostgresFact]
    public void Random_schemas_join_back() => Migration.RandomSchemasJoinBack(12);

    [PostgresFact]
    public void Rows_that_break_a_dependency_fail_the_migration() =>
        Migration.BrokenRowsFailAndLeaveNothing<InvalidOperationException>(
            "SELECT COUNT(*) FROM pg_tables WHERE schemaname = 'public'");

    [PostgresFact]
    public void Names_that_the_engine_treats_specially_join_back() => Migration.SpecialNamesJoinBack();

    [PostgresFact]
    public void System_column_names_and_types_without_equality_run()
    {
        Execute("CREATE TABLE r (xmin_ int, b box, c xml[]); INSERT INTO r VALUES (1, '(1,1),(0,0)', NULL)");
        var schema = new Schema("r", [new("xmin", "int"), new("b", "box"), new("c", "xml[]")], Letters.Dependencies("A->BC"));
        Execute(SqlExport.Write(Decomposition.ToBoyceCodd(schema), SqlDialect.Postgres, migrate: true));
        Assert.Equal("1|(1,1),(0,0)|", Execute("TABLE r_normalized"));
    }

    [PostgresFact]
    public void Constraints_are_dropped_by_the_names_that_the_database_made_up()
    {
        var (table, column) = (new string('t', 40), new string('é', 25));
        var script = $"""
            CREATE TABLE {table} ({column} int NOT NULL UNIQUE, {column}2 int NOT NULL UNIQUE, a int NOT NULL UNIQUE);
            CREATE TABLE {table}{table[..20]} (a int PRIMARY KEY);
            CREATE TABLE s ({column}{column[..5]} int NOT NULL UNIQUE);
            """;
        Execute(script);
        var drops = Execute("""
            SELECT format('ALTER TABLE %s DROP CONSTRAINT %I;', conrelid::regclass, conname)
            FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype IN ('p', 'u')
            """).Split('\n');
        int Keys(string text) => Imports.Read(text, SqlDialect.Postgres).Tables.Sum(imported => imported.Keys.Count);
        Assert.Equal([4, 4, 4, 4, 4], drops.Select(drop => Keys(script + drop)));
    }

    [PostgresFact]
    public void Json_in_a_table_of_another_namespace_migrates()
    {
        Execute("CREATE SCHEMA s; CREATE TABLE s.t (a int, b json, c text)");
        Execute("INSERT INTO s.t VALUES (1, '[]', 'x'), (1, '[]', 'y')");
        var schema = Letters.Schema("ABC", "A->B") with { Name = "s.t", Columns = [new("a", "int"), new("b", "json"), new("c")] };
        Execute(SqlExport.Write(Decomposition.ToBoyceCodd(schema), SqlDialect.Postgres, migrate: true));
        Assert.Equal("1|[]", Execute("SELECT * FROM s.t_a"));
    }

    [PostgresFact]
    public void Tables_with_a_dot_in_their_own_name_migrate_where_they_are()
    {
        const string script = """
            CREATE SCHEMA s; CREATE SCHEMA "x.y";
            CREATE TABLE "s.t" (a int); CREATE TABLE s.t (a int); CREATE TABLE "x.y".t (a int);
            CREATE TABLE "[v].1" (a int); CREATE TABLE s."[v].1" (a int);
            """;
        Execute(script);
        var tables = Imports.Read(script).Tables;
        Assert.Equal(["[s.t]", "s.t", "[x.y].t", "[[v]].1]", "s.[[v]].1]"], tables.Select(table => table.Name));
        foreach (var schema in tables.Select(table => new Schema(table.Name, table.Columns, [])))
        {
            Execute(SqlExport.Write(Decomposition.ToBoyceCodd(schema), SqlDialect.Postgres, migrate: true));
        }

        Assert.Equal(
            ["public|[v].1_normalized", "public|s.t_normalized", "s|[v].1_normalized", "s|t_normalized", "x.y|t_normalized"],
            Execute("SELECT schemaname, tablename FROM pg_tables WHERE tablename ~ 'normalized' ORDER BY 1, 2").Split('\n'));
    }

    [PostgresFact]
    public void Tables_from_other_dialects_can_be_created()
    {
        var tables = Imports.Read(Imports.Script("mysql.sql")).Tables.Take(1)
            .Concat(Imports.Read(Imports.Script("sqlserver.sql")).Tables);
        foreach (var table in tables)
        {
            Execute(SqlExport.Write(Decomposition.ToBoyceCodd(new Schema(table.Name, table.Columns, [])), SqlDialect.Postgres));
        }

        Assert.Equal("4", Execute("SELECT COUNT(*) FROM pg_tables WHERE schemaname = 'public'"));
    }

    [PostgresFact]
    public void Script_and_its_dumps_give_the_tables_and_keys_of_the_catalogue()
    {
        var script = Imports.Script("postgres.sql");
        Execute(script);
        string[] dumps =
        [
            script,
            cluster.Dump(_database),
            cluster.Dump(_database, "--inserts", "--quote-all-identifiers"),
            cluster.Dump(_database, "--clean", "--create", "--if-exists"),
            cluster.Dump(_database, "--clean"),
        ];
        Assert.All(dumps.Select(dump => Imports.Read(dump)), import =>
        {
            Assert.Empty(import.Warnings);
            PostgresCatalogue.AssertAgrees(import, Execute);
            Assert.EndsWith("price, amount -> total", Imports.Show(import.Tables.Single(table => table.Name == "old_line")));
        });
    }

    private string Execute(string script) => cluster.Execute(_database, script);
}

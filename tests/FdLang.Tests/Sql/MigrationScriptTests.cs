using FdLang.Sql;

namespace FdLang.Tests.Sql;

/// <summary>Scripts that change tables step by step, as migration tools write them.</summary>
public class MigrationScriptTests
{
    private const string Table = "CREATE TABLE t (a int NOT NULL, b int NOT NULL);\n";

    [Theory]
    [InlineData("IF @v > 0 EXEC(N'ALTER TABLE [t] DROP CONSTRAINT [' + @v + '];'); ALTER TABLE t ADD c int", "t(a, b, c)")]
    [InlineData("EXEC(N'ALTER TABLE [t] DROP CONSTRAINT ' + QUOTENAME(@v) + ';') ALTER TABLE t ADD c int", "t(a, b, c)")]
    [InlineData("EXEC('ALTER TABLE t ' + 'ADD UNIQUE (a)')", "t(a, b) key(a)")]
    [InlineData("EXEC(N'CREATE TABLE u (c int) WITH (HISTORY_TABLE = [' + @s + N'].[h])')", "t(a, b)\nu(c)")]
    [InlineData("EXEC dbo.sp_executesql @statement = N'ALTER TABLE t ADD UNIQUE (b)'", "t(a, b) key(b)")]
    [InlineData("EXEC sys.sp_rename @newname = N'c', @objname = N't.a', @objtype = 'COLUMN'", "t(c, b)")]
    [InlineData("EXEC sp_rename 't', 'x.y' EXEC sp_rename '[dbo].[x.y].[a]', 'c'", "x.y(c, b)")]
    [InlineData("CREATE UNIQUE INDEX a ON t (a) EXEC sp_rename 't.a', 'i', 'INDEX' DROP INDEX i ON t", "t(a, b)")]
    [InlineData("CREATE UNIQUE INDEX i ON t (a) CREATE UNIQUE INDEX i ON t (b) WITH (DROP_EXISTING = ON)", "t(a, b) key(b)")]
    [InlineData("CREATE TYPE n FROM int NOT NULL; ALTER TABLE t ADD c dbo.n UNIQUE, d n NULL UNIQUE", "t(a, b, c, d) key(c)")]
    [InlineData("SELECT a INTO #x FROM t SELECT 1 INSERT INTO t VALUES (1, 2)", "t(a, b)")]
    [InlineData("DECLARE @x TABLE (c int PRIMARY KEY)\nALTER TABLE t ADD c int", "t(a, b, c)")]
    public void Sql_Server(string script, string expected) => Check(SqlDialect.SqlServer, script, expected);

    [Theory]
    [InlineData("CREATE DOMAIN s.d AS text NOT NULL; ALTER TABLE t ADD c s.d UNIQUE", "t(a, b, c) key(c)")]
    [InlineData("CREATE DOMAIN d text CHECK (VALUE IS NOT NULL OR true); ALTER TABLE t ADD c d UNIQUE", "t(a, b, c)")]
    [InlineData("CREATE UNIQUE INDEX i ON t (a); CREATE UNIQUE INDEX IF NOT EXISTS i ON t (b)", "t(a, b) key(a)")]
    [InlineData("CREATE UNIQUE INDEX ON t ((a)); CREATE UNIQUE INDEX ON t ((true))", "t(a, b) key(a)")]
    [InlineData("CREATE UNIQUE INDEX i ON t (a); SET search_path = s, public; DROP INDEX i", "t(a, b)")]
    [InlineData("CREATE TEMP TABLE t (c int); DROP TABLE t", "t(a, b)")]
    [InlineData("CREATE TEMP TABLE t (c int); DROP TABLE t; DROP TABLE t", "")]
    [InlineData("DROP TABLE IF EXISTS \"T\"; ALTER TABLE t DROP IF EXISTS \"A\", ADD IF NOT EXISTS \"B\" int", "t(a, b, B)")]
    [InlineData("ALTER TABLE t ADD partition int", "t(a, b, partition)")]
    [InlineData("DO $$ BEGIN SELECT 1 INTO n; EXECUTE 'ALTER TABLE t DROP CONSTRAINT ' || r.name; END $$", "t(a, b)")]
    public void Postgres(string script, string expected) => Check(SqlDialect.Postgres, script, expected);

    [Theory]
    [InlineData("ALTER TABLE t ADD UNIQUE (a, b), ADD UNIQUE (a); ALTER TABLE t DROP INDEX a", "t(a, b) key(a)")]
    [InlineData("ALTER TABLE t ADD UNIQUE (a, b), ADD UNIQUE (a); ALTER TABLE t DROP INDEX a_2", "t(a, b) key(a, b)")]
    [InlineData("CREATE TEMPORARY TABLE t (c int); DROP TEMPORARY TABLE t; DROP TABLE t", "")]
    public void MySql(string script, string expected) => Check(SqlDialect.MySql, script, expected);

    [Fact]
    public void MySql_procedure_shapes_tables_when_it_is_called() => Check(SqlDialect.MySql, """
        DELIMITER //
        CREATE PROCEDURE Unused() BEGIN DROP TABLE t; END //
        CREATE DEFINER=`me`@`here` PROCEDURE `Step`()
        BEGIN
          IF NOT EXISTS(SELECT 1 FROM history) THEN
          CREATE TABLE u (c int PRIMARY KEY);
          ALTER TABLE t ADD UNIQUE (a);
          END IF;
        END //
        DELIMITER ;
        CALL Step();
        DROP PROCEDURE Step;
        """, "t(a, b) key(a)\nu(c) key(c)");

    [Theory]
    [InlineData("WAITFOR DELAY '00:00:01'")]
    [InlineData("TRUNCATE TABLE t")]
    [InlineData("DBCC CHECKIDENT (t)")]
    public void Next_statement_is_no_part_of_a_type(string next) =>
        Assert.Equal("int", Imports.Read($"{Table}ALTER TABLE t ADD c int\n{next}\nGO").Tables[0].Columns[2].Type);

    [Theory]
    [InlineData(SqlDialect.SqlServer, "SELECT * INTO u FROM t", "come from a query")]
    [InlineData(SqlDialect.Postgres, "SELECT a, b INTO u FROM t", "come from a query")]
    [InlineData(SqlDialect.SqlServer, "EXEC('CREATE TABLE u_' + @year + ' (c int)')", "only when the script runs")]
    [InlineData(SqlDialect.SqlServer, "DECLARE @s varchar(99) = 'ALTER TABLE t ADD c int' EXEC(@s)", "in a variable")]
    [InlineData(SqlDialect.MySql, "SET @s = IF(@n, 'DO 0', 'ALTER TABLE t ADD c int'); PREPARE p FROM @s", "in a variable")]
    public void What_only_the_database_can_know_is_a_warning(SqlDialect dialect, string script, string cause)
    {
        var import = Imports.Read(Table + script, dialect);
        var warning = Assert.Single(import.Warnings);
        Assert.Equal((2, "t(a, b)"), (warning.Line, Imports.Show(import)));
        Assert.Contains(cause, warning.Message);
    }

    private static void Check(SqlDialect dialect, string script, string expected)
    {
        var import = Imports.Read(Table + script, dialect);
        Assert.Empty(import.Warnings);
        Assert.Equal(expected, Imports.Show(import));
    }
}

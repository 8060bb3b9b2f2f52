using FdLang.Sql;

namespace FdLang.Tests.Sql;

    [PostgresTheory]
    [InlineData("ALTER TABLE t DROP a CASCADE")]
    [InlineData("ALTER TABLE t DROP id CASCADE")]
    [InlineData("ALTER TABLE t DROP g CASCADE, DROP a")]
    [InlineData("CREATE TABLE heir () INHERITS (t); ALTER TABLE t DROP COLUMN a CASCADE")]
    [InlineData("ALTER TABLE t ALTER g DROP EXPRESSION; ALTER TABLE t DROP a CASCADE")]
    [InlineData("ALTER TABLE t DROP CONSTRAINT t_pkey CASCADE")]
    [InlineData("ALTER TABLE t DROP CONSTRAINT t_g_key CASCADE")]
    [InlineData("CREATE UNIQUE INDEX i ON t (b); ALTER TABLE u ADD z int REFERENCES t (b); DROP INDEX i CASCADE")]
    [InlineData("DROP TABLE t CASCADE")]
    [InlineData("ALTER TABLE t ADD c int, ADD UNIQUE (b) INCLUDE (c); ALTER TABLE t DROP c")]
    [InlineData("ALTER TABLE t ADD c int; CREATE UNIQUE INDEX ON t (b) INCLUDE (c); ALTER TABLE t DROP c")]
    public void What_goes_with_a_drop(string change) => Check($"""
        CREATE TABLE t (id int PRIMARY KEY, a int, b int NOT NULL, g int NOT NULL GENERATED ALWAYS AS (a + 1) STORED UNIQUE);
        CREATE TABLE u (x int REFERENCES t, y int REFERENCES t (g));
        {change}
        """);

    [PostgresTheory]
    [InlineData("ALTER TABLE t DROP a, DROP b")]
    [InlineData("ALTER TABLE ONLY t DROP a")]
    [InlineData("ALTER TABLE t ADD PRIMARY KEY (a)")]
    [InlineData("ALTER TABLE heir ALTER c DROP NOT NULL; ALTER TABLE t ADD d int")]
    [InlineData("ALTER TABLE t ADD d int GENERATED ALWAYS AS (a) STORED; ALTER TABLE t DROP a CASCADE")]
    [InlineData("CREATE TABLE u (a int); ALTER TABLE heir INHERIT u; ALTER TABLE t DROP a")]
    [InlineData("ALTER TABLE heir NO INHERIT t; ALTER TABLE heir INHERIT t; ALTER TABLE t DROP a")]
    public void Inheritance(string change) => Check($"""
        CREATE TABLE t (a int, b int, c int NOT NULL);
        CREATE TABLE heir (b int, UNIQUE (a), UNIQUE (c)) INHERITS (t);
        {change}
        """);

    [PostgresTheory]
    [InlineData("ALTER TABLE t RENAME TO old; CREATE TABLE t (a int PRIMARY KEY); ALTER TABLE t DROP CONSTRAINT t_pkey1")]
    [InlineData("DROP TABLE t; CREATE TABLE t (a int PRIMARY KEY); ALTER TABLE t DROP CONSTRAINT t_pkey")]
    [InlineData("CREATE TABLE s.t (a int PRIMARY KEY); ALTER TABLE s.t DROP CONSTRAINT t_pkey")]
    [InlineData("CREATE TABLE u (LIKE t INCLUDING ALL); ALTER TABLE u DROP CONSTRAINT u_pkey, DROP CONSTRAINT u_b_key")]
    [InlineData("CREATE INDEX t_b_idx ON t (b); DROP INDEX t_b_idx")]
    [InlineData("CREATE INDEX ON t (c); CREATE UNIQUE INDEX ON t (c); DROP INDEX t_c_idx")]
    [InlineData("CREATE INDEX i ON t (c); CREATE UNIQUE INDEX IF NOT EXISTS i ON t (c)")]
    [InlineData("ALTER TABLE t ADD UNIQUE (c) INCLUDE (a); ALTER TABLE t DROP CONSTRAINT t_c_a_key")]
    [InlineData("ALTER TABLE t ADD CONSTRAINT t_b_key UNIQUE (c), DROP CONSTRAINT t_b_key")]
    [InlineData("ALTER TABLE t ADD CHECK (c > 0), ADD CONSTRAINT b CHECK (b > 0); ALTER TABLE t DROP CONSTRAINT b")]
    [InlineData("CREATE TABLE u (a int UNIQUE PRIMARY KEY); ALTER TABLE u DROP CONSTRAINT u_pkey")]
    [InlineData("CREATE TABLE u (a int PRIMARY KEY, CONSTRAINT k UNIQUE (a)); ALTER TABLE u DROP CONSTRAINT k")]
    [InlineData("ALTER TABLE t ADD a123456789b123456789c123456789d123456789e123456789f123456789g123456789 int")]
    [InlineData("""
        ALTER TABLE t ADD d int UNIQUE, ADD CONSTRAINT t_d_not_null CHECK (d IS NOT NULL) NOT VALID;
        ALTER TABLE t VALIDATE CONSTRAINT t_d_not_null;
        ALTER TABLE t ALTER d SET NOT NULL;
        ALTER TABLE t DROP CONSTRAINT t_d_not_null
        """)]
    [InlineData("""
        CREATE TABLE p (a int PRIMARY KEY) PARTITION BY LIST (a); CREATE TABLE p1 PARTITION OF p DEFAULT;
        ALTER TABLE p DETACH PARTITION p1; ALTER TABLE p1 DROP CONSTRAINT p1_pkey
        """)]
    public void Names_of_constraints(string change) =>
        Check($"CREATE SCHEMA s; CREATE TABLE t (a int PRIMARY KEY, b int NOT NULL UNIQUE, c int NOT NULL); {change}");

    private void Check(string script)
    {
        var database = cluster.CreateDatabase();
        cluster.Execute(database, script);
        var import = Imports.Read(script, SqlDialect.Postgres);
        Assert.Empty(import.Warnings);
        PostgresCatalogue.AssertAgrees(import, query => cluster.Execute(database, query));
    }
}

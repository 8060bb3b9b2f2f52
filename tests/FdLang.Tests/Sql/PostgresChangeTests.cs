using FdLang.Sql;

namespace FdLang.Tests.Sql;

/// <summary>Each script runs in PostgreSQL, whose catalogue then says what the import must be.</summary>
public sealed class PostgresChangeTests(PostgresCluster cluster) : IClassFixture<PostgresCluster>
{
    [PostgresTheory]
    [InlineData("ALTER DOMAIN d SET NOT NULL")]
    [InlineData("ALTER DOMAIN n DROP NOT NULL")]
    [InlineData("ALTER DOMAIN n RENAME TO \"New one\"; ALTER TABLE t ADD e \"New one\" UNIQUE")]
    [InlineData("ALTER TYPE n RENAME TO old; CREATE DOMAIN n AS text; ALTER TABLE t ADD e n UNIQUE")]
    [InlineData("ALTER DOMAIN n SET SCHEMA s; ALTER SCHEMA s RENAME TO z; ALTER DOMAIN z.n DROP NOT NULL")]
    [InlineData("CREATE DOMAIN s.n AS int; ALTER TABLE t ADD e s.n UNIQUE")]
    [InlineData("CREATE DOMAIN e AS d; ALTER TABLE t ADD e e UNIQUE; ALTER DOMAIN d SET NOT NULL")]
    [InlineData("ALTER TABLE t ALTER a TYPE n, ALTER b TYPE int")]
    [InlineData("ALTER TABLE t ALTER b DROP NOT NULL")]
    [InlineData("CREATE TABLE u (LIKE t INCLUDING ALL); ALTER DOMAIN n DROP NOT NULL")]
    [InlineData("DROP DOMAIN n CASCADE")]
    [InlineData("CREATE DOMAIN e AS n[]; ALTER TABLE t ADD e e; DROP TYPE IF EXISTS gone, n CASCADE")]
    [InlineData("ALTER TABLE t DROP b, DROP c; DROP DOMAIN n; CREATE DOMAIN n AS int; ALTER TABLE t ADD e n UNIQUE")]
    [InlineData("CREATE TYPE s.e AS ENUM ('x'); ALTER TABLE t ADD e s.e; DROP SCHEMA s CASCADE")]
    [InlineData("CREATE TABLE s.u (a int, b d); DROP SCHEMA public CASCADE")]
    [InlineData("CREATE TABLE u (a int); ALTER TABLE t ADD u u; ALTER TABLE u RENAME TO v")]
    [InlineData("CREATE TABLE u (a int); ALTER TABLE t ADD u u; DROP TABLE u CASCADE")]
    [InlineData("CREATE TABLE money (a int); ALTER TABLE t ADD m money; DROP TABLE money CASCADE")]
    [InlineData("CREATE TABLE p (a d, b int) PARTITION BY LIST (a); DROP DOMAIN d CASCADE")]
    public void Domains_and_types(string change) => Check($"""
        CREATE SCHEMA s; CREATE DOMAIN d AS int; CREATE DOMAIN n AS int NOT NULL;
        CREATE TABLE t (id int, a d UNIQUE, b n UNIQUE, c n[] UNIQUE);
        {change}
        """);

    [PostgresTheory]
    [InlineData("ALTER TYPE p ADD ATTRIBUTE z text CASCADE, DROP ATTRIBUTE IF EXISTS x CASCADE")]
    [InlineData("ALTER TYPE p RENAME ATTRIBUTE x TO z CASCADE; ALTER TYPE p ALTER ATTRIBUTE y TYPE bigint CASCADE")]
    [InlineData("ALTER TYPE p RENAME TO q; CREATE TABLE u OF q")]
    [InlineData("ALTER TABLE t NOT OF; DROP TYPE p")]
    [InlineData("CREATE TABLE u (x int, y int); ALTER TABLE u OF p; ALTER TYPE p DROP ATTRIBUTE y CASCADE")]
    [InlineData("CREATE TABLE u (a int, p p); DROP TYPE p CASCADE")]
    public void Tables_of_a_row_type(string change) =>
        Check($"CREATE TYPE p AS (x int, y int); CREATE TABLE t OF p (x PRIMARY KEY); {change}");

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
    [InlineData("ALTER TABLE t ADD d int GENERATED ALWAYS AS (b) STORED; ALTER TABLE t DROP b CASCADE")]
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
    [InlineData("ALTER TABLE t ADD UNIQUE (b); CREATE TABLE u (LIKE t INCLUDING ALL); ALTER TABLE u DROP CONSTRAINT u_b_key")]
    public void Names_of_constraints(string change) =>
        Check($"CREATE SCHEMA s; CREATE TABLE t (a int PRIMARY KEY, b int NOT NULL UNIQUE, c int NOT NULL); {change}");

    [PostgresTheory]
    [InlineData("CREATE TEMP TABLE t (a int); ALTER TABLE t ADD PRIMARY KEY (a); CREATE UNIQUE INDEX ON t (a); DROP TABLE t")]
    [InlineData("CREATE VIEW v AS SELECT 1; ALTER VIEW v RENAME TO w; ALTER TABLE t RENAME TO v; ALTER TABLE v ADD b int")]
    [InlineData("SET SCHEMA 's'; CREATE TABLE t (b int); RESET search_path; ALTER TABLE t ADD c int")]
    [InlineData("SELECT pg_catalog.set_config('search_path', 's', false); CREATE TABLE t (b int)")]
    [InlineData("BEGIN; SET LOCAL search_path = s; CREATE TABLE t (b int); COMMIT; ALTER TABLE t ADD c int")]
    [InlineData("CREATE SCHEMA z CREATE TABLE t (b int NOT NULL) CREATE UNIQUE INDEX ON t (b); ALTER TABLE t ADD c int")]
    [InlineData("CREATE TABLE s.u (a int); DROP DATABASE IF EXISTS s")]
    [InlineData("DO $$ BEGIN EXECUTE format('ALTER TABLE %I ADD %I %s', 't', 'B b', 'text'); END $$")]
    [InlineData("DO $$ BEGIN EXECUTE format('ALTER TABLE t ADD %2$I text DEFAULT %1$L UNIQUE', now(), 'b'); END $$")]
    [InlineData("DO $$ BEGIN EXECUTE 'ALTER TABLE t '\n'ADD UNIQUE (a)'; END $$")]
    [InlineData("DO $$ DECLARE n text := 't'; BEGIN EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY', n); END $$")]
    public void Which_table_a_statement_means(string change) =>
        Check($"CREATE SCHEMA s; CREATE TABLE t (a int NOT NULL); {change}");

    [PostgresFact]
    public void History_of_a_shop() => Check(Imports.Script("migrations.sql"));

    private void Check(string script)
    {
        var database = cluster.CreateDatabase();
        cluster.Execute(database, script);
        var import = Imports.Read(script, SqlDialect.Postgres);
        Assert.Empty(import.Warnings);
        PostgresCatalogue.AssertAgrees(import, query => cluster.Execute(database, query));
    }
}

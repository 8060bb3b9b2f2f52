using System.Text;
using FdLang.Sql;

namespace FdLang.Tests.Sql;

public class ReaderTests
{
    [Fact]
    public void MySql_dump() => Check(Imports.Script("mysql.sql"), """
        order(id, key, state, a`b, twice, at) key(id) key(key) a`b -> twice
        shop.item(code, id, size, 2fa, old) key(id) key(code)
        archive.item(code, id, size, 2fa, old) key(id) key(code)
        """);

    [Fact]
    public void Sql_Server_script() => Check(Imports.Script("sqlserver.sql"), """
        Order Details(Id, a]b, Guid, Price, Total, From, To) key(Id) key(Guid) Price -> Total
        Tag(Id, Name, Color) key(Id) key(Name)
        Late(Id, Note) key(Id)
        """);

    [Fact]
    public void Sqlite_script() => Check(Imports.Script("sqlite.sql"), """
        note(id, key, index, size in bytes) key(id) key(index) key -> size in bytes
        link(a, b, c) key(a, b) key(c)
        tag(name, note, colour) key(name)
        """);

    [Theory]
    [InlineData("CREATE TABLE t (PRIMARY KEY (b), a int, b int)", "t(a, b) key(b)")]
    [InlineData("My tables\nCREATE TABLE t (a int)\nCREATE TABLE u (b int)", "t(a)\nu(b)")]
    [InlineData("CREATE TABLE t (a int, key varchar(9), KEY k (a), period int, exclude int)", "t(a, key, period, exclude)")]
    [InlineData(@"INSERT INTO x VALUES ('a\', 'it\'s'); CREATE TABLE t (a int)", "t(a)")]
    [InlineData("CREATE TABLE t (a int NOT NULL); CREATE UNIQUE INDEX i ON t (a); DROP INDEX i", "t(a)")]
    [InlineData("CREATE TABLE t (a int NOT NULL UNIQUE); ALTER TABLE t ALTER a DROP NOT NULL", "t(a)")]
    [InlineData("CREATE TABLE t (a int PRIMARY KEY); ALTER TABLE public.t DROP CONSTRAINT t_pkey", "t(a)")]
    [InlineData("SET search_path = a; CREATE TABLE t (x int); SET search_path TO b; CREATE TABLE t (y int)", "a.t(x)\nb.t(y)")]
    [InlineData("\\c one\nCREATE TABLE t (x int);\n\\c two\nCREATE TABLE t (y int);", "one.t(x)\ntwo.t(y)")]
    [InlineData("CREATE VIRTUAL TABLE t USING fts5(a, b UNINDEXED, tokenize='porter')", "t(a, b)")]
    [InlineData("COPY x (a FROM stdin;\n'\n\\.\nCREATE TABLE t (a int)", "t(a)")]
    [InlineData("CREATE TABLE t (a,\ngo\n)", "t(a, go)")]
    [InlineData("CREATE TABLE db.dbo.t (a int) ALTER TABLE t ADD b int", "t(a, b)")]
    [InlineData("CREATE TABLE t (a int, b AS newid(), c AS a + 1)", "t(a, b, c) a -> c")]
    [InlineData("CREATE TABLE t (a int, date date, b AS (date '2020-01-01' + a))", "t(a, date, b) a -> b")]
    [InlineData("CREATE TABLE t (at int, time int, zone int, b AS (at AT TIME ZONE 'UTC'))", "t(at, time, zone, b) at -> b")]
    [InlineData("ALTER TABLE s OWNER TO me; ALTER TABLE IF EXISTS gone ADD a int; DROP TABLE gone", "")]
    public void Statement_forms(string script, string expected) => Check(script, expected);

    [Theory]
    [InlineData("NUMERIC(10,2) NOT NULL", "NUMERIC(10, 2)")]
    [InlineData("timestamp(3) with time zone DEFAULT now()", "timestamp(3) with time zone")]
    [InlineData("character varying (9)[] COLLATE \"C\"", "character varying(9)[]")]
    [InlineData("[nvarchar](max) NULL", "nvarchar(max)")]
    [InlineData("enum('a','it''s') CHARACTER SET latin1", "enum('a', 'it''s')")]
    [InlineData("numeric(5,-2)", "numeric(5, -2)")]
    [InlineData("public.comment", "public.comment")]
    [InlineData("PRIMARY KEY", null)]
    public void Types_are_kept(string definition, string? type) =>
        Assert.Equal(type, Imports.Read($"CREATE TABLE t (a {definition})").Tables[0].Columns[0].Type);

    [Fact]
    public void What_is_not_a_key_becomes_a_note_that_says_why() => Assert.Equal(
        [
            "Unique (a) is not a key: a can be null.",
            "Foreign key (b) references u(id).",
            "Unique (b) is not a key: the index is partial, where a >= 1.",
            "Unique (b, lower(a)) is not a key: the index is on an expression.",
        ],
        Imports.Read("""
            CREATE TABLE t (a text UNIQUE, b int NOT NULL REFERENCES u (id));
            CREATE UNIQUE INDEX i ON t (b) WHERE a>=1;
            CREATE UNIQUE INDEX j ON t (b, lower(a));
            """).Tables[0].Notes);

    [Theory]
    [InlineData("CREATE TABLE u (a int,\nPRIMARY KEY (b));", 3, "'u' has no column 'b'")]
    [InlineData("CREATE TABLE u (a int NOT NULL\nb int);", 3, "a comma is missing before 'b'")]
    [InlineData("CREATE TABLE u (a int;", 2, "'(' is never closed")]
    [InlineData("CREATE TABLE u (a int primery key);", 2, "expected PRIMARY KEY")]
    [InlineData("CREATE TABLE u (a int, a text);", 2, "'a' is defined twice")]
    [InlineData("CREATE TABEL u (a int);", 2, "expected TABLE")]
    [InlineData("CREATE TABLE u AS SELECT 1;", 2, "come from a query")]
    [InlineData("ALTER TABLE u ADD UNIQUE (a);", 2, "has not created a table 'u'")]
    [InlineData("ALTER TABLE t FROB a;", 2, "found 'FROB'")]
    [InlineData("CREATE TABLE t (b int);", 2, "already created on line 1")]
    public void Unreadable_statement_is_a_warning_and_the_rest_is_imported(string statement, int line, string cause)
    {
        var import = Imports.Read($"CREATE TABLE t (a int);\r\n{statement}\rCREATE TABLE z (a int);");
        var warning = Assert.Single(import.Warnings);
        Assert.Equal((line, "z"), (warning.Line, import.Tables[^1].Name));
        Assert.Contains(cause, warning.Message);
    }

    [Theory]
    [InlineData("INSERT INTO t VALUES ('a")]
    [InlineData("/* a")]
    [InlineData("SELECT $$ a")]
    [InlineData("COPY t FROM stdin;\n1")]
    public void Script_that_is_cut_short_says_where(string ending) =>
        Assert.Equal(2, Assert.Single(Imports.Read($"CREATE TABLE t (a int);\n{ending}\n\n").Warnings).Line);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Encodings_read_alike_across_buffers(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        var script = $"-- {new string('é', 300_001)}\nCREATE TABLE café (größe int PRIMARY KEY)";
        byte[] bytes = [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(script)];
        var import = SqlImport.Read(new MemoryStream(bytes));
        Assert.Equal("café(größe) key(größe)", Imports.Show(import));
        Assert.Equal(codePage == 1252 ? 1 : 0, import.Warnings.Count);
    }

    [Theory]
    [InlineData("CREATE TABLE t (a int);\nINSERT INTO t VALUES ('Дом');", null)]
    [InlineData("CREATE TABLE t (a int);\nCREATE TABLE Дом (a int);", 2L)]
    public void A_guessed_code_page_is_a_warning_if_it_touches_a_name(string script, long? line)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(script);
        Assert.Equal(line, SqlImport.Read(new MemoryStream(bytes)).Warnings.SingleOrDefault()?.Line);
    }

    [Theory]
    [InlineData("\e[1;32mCREATE\e[0m \e[38:5:28mTABLE\e(B\e[m t (a int)")]
    [InlineData("\e[?2004l\e[32mCRE\e[m\e[KATE TABLE \"\e[31mt\e[0m\" (a int)")]
    [InlineData("CREATE TABLE u (a int);\n\e[34mRENAME\e[0m TABLE u TO t")]
    [InlineData("COPY x FROM stdin;\n'\n\e[2m\\.\e[0m\nCREATE TABLE t (a int)")]
    [InlineData("\e[2m-- PostgreSQL database dump\e[0m\nCREATE TABLE T (A int)")]
    [InlineData("INSERT INTO x VALUES ('\e[1'), ('\e'); CREATE TABLE t (a int)")]
    [InlineData("\u200BCREATE TABLE u (a int);\a\u200ERENAME TABLE u TO t\u001A")]
    public void Colour_codes_and_invisible_marks_are_passed_over(string script) => Check(script, "t(a)");

    [Fact]
    public void Colour_code_may_straddle_two_buffers() => Assert.All(
        Enumerable.Range((1 << 16) - 8, 9),
        padding => Check($"{new string(' ', padding)}\e[1;32mCREATE TABLE t (a int)", "t(a)"));

    [Fact]
    public void Archive_is_refused_with_the_way_out() =>
        Assert.Contains("pg_restore", Assert.Throws<InvalidDataException>(() => Imports.Read("PGDMP\u0001")).Message);

    [SharedDataFact]
    public void Published_scripts_import_without_a_warning_and_Chinook_agrees_in_all_dialects()
    {
        var imports = Directory.GetFiles(Path.Combine(Repository.SharedData, "sql"), "*.sql")
            .ToDictionary(path => Path.GetFileName(path), path => Imports.Read(File.ReadAllText(path)));
        Assert.All(imports, import => Assert.Empty(import.Value.Warnings));
        Assert.Equal([11, 11, 11, 11, 16, 21, 16, 16], imports.OrderBy(i => i.Key).Select(i => i.Value.Tables.Count));
        Assert.Single(imports.Where(import => import.Key.Contains("chinook"))
            .Select(import => Imports.Show(import.Value).Replace("_", "").ToUpperInvariant())
            .Distinct());
    }

    [Fact]
    public void Mutated_scripts_never_throw()
    {
        var rounds = Fuzzing.Rounds(600);
        var scripts = Directory.GetFiles(Imports.ScriptFolder).Order().Select(File.ReadAllText).ToList();
        var pieces = scripts.ConvertAll(script => script.Replace("(", " ( ").Replace(")", " ) ").Replace(",", " , ").Split(' '));
        var vocabulary = pieces.SelectMany(words => words).Concat(["'", "\"\"", "[", "]", "$$", "/*", ";", ".", "\0"]).ToArray();
        Assert.All(Enumerable.Range(0, rounds), seed =>
        {
            var random = new Random(seed);
            var words = pieces[seed % pieces.Count].ToList();
            for (var edits = random.Next(1, 30); edits > 0 && words.Count > 3; edits--)
            {
                var place = random.Next(words.Count - 3);
                words.RemoveRange(place, random.Next(3));
                words.InsertRange(place, random.GetItems(random.Next(2) == 0 ? vocabulary : [.. words], random.Next(3)));
            }

            var script = string.Join(' ', words.Take(random.Next(4) == 0 ? random.Next(words.Count) : words.Count));
            Assert.All(Imports.Read(script).Tables, table => Assert.Distinct(table.Columns.Select(column => column.Name)));
        });
    }

    private static void Check(string script, string expected)
    {
        var import = Imports.Read(script);
        Assert.Empty(import.Warnings);
        Assert.Equal(expected, Imports.Show(import));
    }
}

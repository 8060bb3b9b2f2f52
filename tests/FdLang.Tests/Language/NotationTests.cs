using System.Text;
using FdLang.Language.Diagnostics;
using FdLang.Language.Notation;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Tests.Language;

public class NotationTests
{
    private const string Clean = "R(A|B|C|D): A|B>C C>D";

    public static TheoryData<string> Arrows { get; } =
        ["->", "-->", "→", "⟶", "=>", "⇒", "–>", "—>", "\\to", "\\rightarrow", "\\longrightarrow", "==>", "\uF0E0"];

    [Theory]
    [MemberData(nameof(Arrows))]
    public void Every_arrow_reads_the_same(string arrow)
    {
        Check($"R(A, B, C, D)\nA, B {arrow} C\nC{arrow} D", Clean);
        Check($"schema R(A, B, C, D) {{ A, B {arrow} C; C {arrow} D }}", Clean);
    }

    [Theory]
    [InlineData("A, B")]
    [InlineData("A B")]
    [InlineData("AB")]
    [InlineData("BA")]
    [InlineData("ab")]
    [InlineData("{A, B}")]
    [InlineData("(A, B)")]
    [InlineData("[A B]")]
    [InlineData("\\{A, B\\}")]
    [InlineData("{A}, {B}")]
    [InlineData("{a} {b}")]
    [InlineData("A,\n B")]
    [InlineData("(A\n B)")]
    [InlineData("A, B\n")]
    [InlineData("\"A\", “B”")]
    [InlineData("A，B")]
    public void Every_side_reads_the_same(string side) => Check($"R(A, B, C, D)\n{side} -> C\nC -> D", Clean);

    [Theory]
    [InlineData("R(A, B, C, D)")]
    [InlineData("R(ABCD)")]
    [InlineData("R = ABCD")]
    [InlineData("R (A B C D)")]
    [InlineData("R = (A, B, C, D)")]
    [InlineData("R = {A, B, C, D}")]
    [InlineData("R = \\{A, B, C, D\\}")]
    [InlineData("$R(A, B, C, D)$")]
    [InlineData("Relation R(A, B, C, D).")]
    [InlineData("Consider the relation R(A, B, C, D) with the dependencies:")]
    [InlineData("Exercise 1: R(A, B, C, D)")]
    [InlineData("R(\n  A\n  B\n  C: text\n  D\n)")]
    [InlineData("R(A, B,\n C, D,)")]
    [InlineData("# A comment\nR(A, B, C, D) // another")]
    public void Every_header_reads_the_same(string header) => Check($"{header}\nAB -> C\nC -> D", Clean);

    [Theory]
    [InlineData("\nAB -> C; C -> D;")]
    [InlineData("\nAB -> C, C -> D")]
    [InlineData("\nAB -> C, and C -> D")]
    [InlineData("\nAB -> C,\nC -> D.")]
    [InlineData("\nF = {AB → C, C → D}")]
    [InlineData(", F = {AB → C, C → D}")]
    [InlineData(" with F = (AB → C; C → D)")]
    [InlineData(": AB → C, C → D")]
    [InlineData(" { AB → C; C → D }")]
    [InlineData("\nF = {\n  A, B → C\n  C → D\n}")]
    [InlineData("\nF =\n{ {A, B} → {C}, {C} → {D} }")]
    [InlineData("\n{AB → C}, {C → D}")]
    [InlineData("\nFDs:\nAB -> C\nC -> D")]
    [InlineData("\n1) AB -> C\n2) C -> D")]
    [InlineData("\n1. AB -> C,\n2.C -> D")]
    [InlineData("\n(1) AB -> C\n(ii) C -> D")]
    [InlineData("\na) AB -> C\nb. C -> D")]
    [InlineData("\nFD1: AB -> C, FD 2: C -> D")]
    [InlineData("\n- AB -> C\n• C -> D")]
    [InlineData("\n$AB \\to C$\n\\(C \\to D\\)")]
    [InlineData("\n\\begin{align*}\nAB &\\to C \\\\ C &\\to D\n\\end{align*}")]
    [InlineData("\n$\\mathcal{F} = \\{AB \\rightarrow C,\\ C \\rightarrow D\\}$")]
    [InlineData("\nAB -> C -> D")]
    [InlineData("\rAB\t->\u00A0C\r\nC -> D")]
    public void Every_list_reads_the_same(string list) => Check($"R(A, B, C, D){list}", Clean);

    [Theory]
    [InlineData("R(A,B)\nA <-> B", "R(A|B): A>B B>A")]
    [InlineData("R(A,B,C)\nA ↔ BC", "R(A|B|C): A>B A>C B|C>A")]
    [InlineData("R(A,B)\n{} -> A; [] -> B; ∅ -> A; \\emptyset \\to B", "R(A|B): >A >B >A >B")]
    [InlineData("R(A,B,C)\nkey(B)", "R(A|B|C): B>A B>C")]
    [InlineData("R(ABCDE)\nF = {AB → C, C → DE}", "R(A|B|C|D|E): A|B>C C>D C>E")]
    [InlineData("R(A,B,C,D)\nA -> B, C,\nD -> A", "R(A|B|C|D): A>B A>C D>A")]
    [InlineData("R(A,B)\nF = {}", "R(A|B): ")]
    [InlineData("R(A,B,C)\nKEY(B)", "R(A|B|C): B>A B>C")]
    [InlineData("Key(A, B)\nF := {A -> B}", "Key(A|B): A>B")]
    [InlineData("A ->\n  B, C\nB ->\n  C; C -> A", "R(A|B|C): A>B A>C B>C C>A")]
    [InlineData("R(ABC)", "R(A|B|C): ")]
    [InlineData("R(A1A2A3)\nA1A2 -> A3", "R(A1|A2|A3): A1|A2>A3")]
    [InlineData("schema T(ID) {}", "T(ID): ")]
    [InlineData("S(S#, e-mail, A', t.x, 2nd)\nS# -> e-mail, A’\nt.x->2nd", "S(S#|e-mail|A'|t.x|2nd): S#>e-mail S#>A' t.x>2nd")]
    [InlineData("R(学号, имя, \"Order Date\")\n学号 -> имя, “Order Date”", "R(学号|имя|Order Date): 学号>имя 学号>Order Date")]
    [InlineData("R(Student ID, Course, Name)\nStudent ID Course -> name\nstudent id -> Name",
        "R(Student ID|Course|Name): Student ID|Course>Name Student ID>Name")]
    [InlineData("R(Student ID, a, b)\na -> Student ID -> b", "R(Student ID|a|b): a>Student ID Student ID>b")]
    [InlineData("R(A, B, AB, C)\nAB -> C", "R(A|B|AB|C): AB>C")]
    [InlineData("R(café, 한)\ncafe\u0301 -> \u1112\u1161\u11AB", "R(café|한): café>한")]
    [InlineData("R(order\\_id, x)\n\\text{order\\_id} \\to x", "R(order_id|x): order_id>x")]
    [InlineData("R(rule, node, in, key)\nrule -> node\nnode, in -> key\nkey -> rule",
        "R(rule|node|in|key): rule>node node|in>key key>rule")]
    [InlineData("schema R(rule, edge) {\nrule -> edge\nedge -> rule }", "R(rule|edge): rule>edge edge>rule")]
    [InlineData(
        "course -> teacher\nstudent, course -> grade", "R(course|teacher|student|grade): course>teacher course|student>grade")]
    [InlineData("R(node, and, x)\nnode\n -> x, and\nx, and -> node", "R(node|and|x): node>x node>and and|x>node")]
    [InlineData("C -> B\nA B -> C", "R(A|B|C): C>B A|B>C")]
    [InlineData("schema S { b -> a }", "S(a|b): b>a")]
    public void Names_and_shorthands_are_read(string source, string expected) => Check(source, expected);

    [Theory]
    [InlineData("AB -> C\nC -> D", "R(A|B|C|D): A|B>C C>D", "R(AB|C|D): AB>C C>D")]
    [InlineData("F = {\nAB -> C, C -> D }", "R(A|B|C|D): A|B>C C>D", "R(AB|C|D): AB>C C>D")]
    [InlineData("AB -> CD", "R(AB|CD): AB>CD", "R(A|B|C|D): A|B>C A|B>D")]
    [InlineData("A, B -> CD", "R(A|B|CD): A|B>CD", "R(A|B|C|D): A|B>C A|B>D")]
    [InlineData("schema S { ab -> c }", "S(ab|c): ab>c", "S(a|b|c): a|b>c")]
    [InlineData("Student ID -> Name", "R(Student|ID|Name): Student|ID>Name", "R(Student ID|Name): Student ID>Name")]
    [InlineData("id -> Name\nname -> age", "R(id|Name|name|age): id>Name name>age", "R(id|Name|age): id>Name Name>age")]
    public void Guess_without_a_header_is_a_warning_that_offers_both_headers(string source, string read, string other)
    {
        var compilation = Marked.Compile(source);
        var warning = Assert.Single(compilation.Diagnostics);
        Assert.Equal("FD204", warning.Kind.Code);
        Assert.Equal(read, Marked.Show(compilation.Schemas[0]));
        Assert.Collection(warning.Fixes, fix => Check(TextEdit.Apply(source, fix.Edits), read),
            fix => Check(TextEdit.Apply(source, fix.Edits), other));
    }

    [Theory]
    [InlineData("Exercise 3")]
    [InlineData("Exercise 3:")]
    [InlineData("Homework (week 3)")]
    [InlineData("What's the key?")]
    [InlineData("Exercise 3.2: keys & \"normal\" forms (10 points)")]
    public void Title_is_skipped_with_a_warning(string title)
    {
        var compilation = Marked.Compile($"{title}\nR(A, B, C, D)\nAB -> C\nC -> D");
        var warning = Assert.Single(compilation.Diagnostics);
        Assert.Equal(("FD205", title), (warning.Kind.Code, warning.Location.Text));
        Assert.Equal(Clean, Marked.Show(compilation.Schemas[0]));
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16LE", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16LE", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_is_read_and_written_back(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("R(élève, “a b”)\r\nélève –> “a b”")];
        Check(DecodedText.From(bytes).Text, "R(élève|a b): élève>a b");
        Assert.Equal(bytes, DecodedText.From(bytes).ToBytes());
    }

    [Theory]
    [InlineData("integer", false)]
    [InlineData("numeric(10, 2)", false)]
    [InlineData("timestamp(3) with time zone", false)]
    [InlineData("public.mood[]", false)]
    [InlineData("enum('a','b')", true)]
    [InlineData("\"Odd Type\"", true)]
    [InlineData("a, b", true)]
    [InlineData("a) // b", true)]
    public void Column_type_is_kept_as_written(string type, bool quoted)
    {
        Assert.Equal(quoted, Names.WriteType(type) != type);
        var compilation = Marked.Compile($"schema T(a: {Names.WriteType(type)}, b) {{ a -> b }}");
        Assert.Empty(compilation.Diagnostics);
        Assert.Equal([type, null], compilation.Schemas[0].Columns.Select(column => column.Type));
    }

    [Fact]
    public void Question_is_read_in_the_notation_of_schemas()
    {
        var schema = Marked.Compile("R(A, B, C, D)").Schemas[0];
        Assert.Equal(
            ["A, C -> B", "A, C -> D"], Questions.Dependencies(schema, "ac → B, D").Value.Select(schema.Schema.Describe));
        Assert.Equal([0, 3], Questions.Attributes(schema, "{A, D}").Value);
        Assert.Equal("'R' has no attribute 'X'.", Assert.Single(Questions.Attributes(schema, "A,X").Diagnostics).Message);
        Assert.Contains("has no arrow", Assert.Single(Questions.Dependencies(schema, "A B").Diagnostics).Message);
    }

    private static void Check(string source, string expected)
    {
        var compilation = Marked.Compile(source);
        Assert.Empty(compilation.Diagnostics.Select(diagnostic => diagnostic.ToString()));
        Assert.Equal(expected, Marked.Show(Assert.Single(compilation.Schemas)));
    }
}

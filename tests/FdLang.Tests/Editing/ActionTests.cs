using FdLang.Language;
using FdLang.Language.Diagnostics;
using FdLang.Language.Text;
using FdLang.Relational.NormalForms;
using FdLang.Tests.Language;
using FdLang.Workbench.Editing;
using FdLang.Workbench.Editing.Schemas;

namespace FdLang.Tests.Editing;

public class ActionTests
{
    [Theory]
    [InlineData("A -> B\nB -> C\n[|A -> C|]", "FD208", "'A -> C' follows from 'A -> B' and 'B -> C'.", "A -> B\nB -> C\n")]
    [InlineData("A -> B\n2) [|A → B|] // again\nB -> C", "FD207", "'A -> B' is repeated: line 1 already says so.",
        "A -> B\n// again\nB -> C")]
    [InlineData("R(ABC)\nAB → [|A|]C", "FD206", "'A, B -> A' is trivial: its right side is part of its left.", "R(ABC)\nAB → C")]
    [InlineData("a -> b\n{a, [|b|]} -> c", "FD209", "'b' is not needed in 'a, b -> c': 'a -> c' already holds, given 'a -> b'.",
        "a -> b\n{a} -> c")]
    [InlineData(
        "F = {A -> B, B -> C, [|A -> C|]}", "FD208", "'A -> C' follows from 'A -> B' and 'B -> C'.", "F = {A -> B, B -> C}")]
    [InlineData("A -> B\n[|A -> B|] -> C", "FD207", "'A -> B' is repeated: line 1 already says so.", "A -> B\nB -> C")]
    [InlineData("A -> B\n[|A, X -> B|]", "FD208", "'A, X -> B' follows from 'A -> B'.", "R(A, B, X)\nA -> B\n")]
    [InlineData("AB -> CD\n[|A -> A|]", "FD206", "'A -> A' is trivial: its right side is part of its left.",
            "R(A, B, C, D)\nAB -> CD\n")]
    [InlineData("R(a, b, c)\na -> b\nkey(a, [|b|])", "FD209",
            "'b' is not needed in 'key(a, b)': 'a' already determines every attribute.", "R(a, b, c)\na -> b\nkey(a)")]
    [InlineData(
            "R(a, b, c, d)\nkey(a); [|key(a, b)|]", "FD208", "'key(a, b)' follows from 'key(a)'.", "R(a, b, c, d)\nkey(a)")]
    public void Superfluous_dependency_is_marked_and_fixed(string source, string code, string message, string after)
    {
        var marked = new Marked(source);
        var finding = Assert.Single(SchemaFindings.Of(marked.Compilation.Schemas[0]));
        Assert.Equal((code, message, marked.Spans[0].Span), (finding.Kind.Code, finding.Message, finding.Location.Span));
        var fix = CodeActions.At(marked.Root, finding.Location.Span, default).First(action => action.Fixes == finding);
        Assert.Equal(after, TextEdit.Apply(marked.Root.Source.Text, fix.Edits(default)!));
    }

    [Fact]
    public void Two_keys_are_no_finding() =>
        Assert.Empty(SchemaFindings.Of(Marked.Compile("R(a, b, c)\nkey(a); key(b)").Schemas[0]));

    [Theory]
    [InlineData(NormalForm.Second, "c -> d")]
    [InlineData(NormalForm.Third, "c -> d")]
    [InlineData(NormalForm.BoyceCodd, "c -> b|c -> d")]
    public void Dependency_that_breaks_the_target_form_gets_a_hint(NormalForm target, string expected)
    {
        var hints = Verdicts.Hints(Marked.Compile("a, b -> c\nc -> b\nc -> d").Schemas[0], target, default);
        Assert.Equal(expected, string.Join('|', hints.Select(hint => hint.Location.Text)));
        Assert.All(hints, hint => Assert.StartsWith($"This breaks {target.Label()}: ", hint.Message));
    }

    [Theory]
    [InlineData("Convert to a 'schema' block",
        "Sheet 1\r\nR(ABCD)\r\n# Given:\r\n1) AB → C // one\r\nrule X { match { f: FD } }\r\nC ↔ D; key(A B) // two\r\n",
        "// Sheet 1\r\nschema R(A, B, C, D) {\r\n  # Given:\r\n  A, B -> C // one\r\n  C <-> D\r\n  key(A, B) // "
        + "two\r\n}\r\nrule X { match { f: FD } }\r\n")]
    [InlineData("Replace with minimal cover", "R(ABCD)\nAC -> AD\nCD -> B // note\nC -> BD", "R(ABCD)\n// note\nC -> BD")]
    [InlineData("Replace with minimal cover", "schema S(a: int, b, c) {\n  a -> b\n  a, b -> c\n}",
        "schema S(a: int, b, c) {\n  a -> b\n  a -> c\n}")]
    public void Rewrite_gives(string title, string source, string expected) => Assert.Equal(expected, Apply(title, source));

    [Theory]
    [InlineData(NormalForm.Third)]
    [InlineData(NormalForm.BoyceCodd)]
    public void Decomposition_leaves_schemas_in_that_form(NormalForm form)
    {
        var first = Apply($"Decompose into {form.Label()}", "schema R(a, b, c, d: int) {\n a, b -> c // why\n c -> b, d\n}");
        var taken = Marked.Compile(first).Schemas[^1].Name;
        var text = Apply($"Decompose into {form.Label()}",
            $"schema R(a, b, c, d: int) {{\n a, b -> c // why\n c -> b, d\n}}\ngraph {taken} {{}}");
        var compilation = Marked.Compile(text);
        Assert.Empty(compilation.Diagnostics);
        Assert.StartsWith("// why\n", text);
        Assert.Contains("d: int", text);
        Assert.All(compilation.Schemas, schema => Assert.True(Analysis.Of(schema.Schema).IsIn(form)));
        Assert.Equal(["a", "b", "c", "d"],
            compilation.Schemas.SelectMany(schema => schema.Columns).Select(column => column.Name).Distinct().Order());
    }

    [Fact]
    public void Schema_that_needs_nothing_is_offered_nothing() =>
        Assert.Empty(CodeActions.At(new Marked("schema R(a, b) { a -> b }").Root, Span.At(18), default));

    [Fact]
    public void Any_fix_and_all_of_them_keep_the_meaning()
    {
        var (random, applied) = (new Random(4), 0);
        for (var round = 0; round < Samples.Rounds / 2; round++)
        {
            var source = RandomNotation.Schema(random);
            var before = Marked.Compile(source);
            Assert.False(before.HasErrors, source);
            var actions = CodeActions.At(before.Root, new Span(0, source.Length), default)
                .Append(CodeActions.FixAll(before.Root));
            foreach (var action in actions.Where(action =>
                action.Fixes?.Kind != Catalogue.GuessedNames && !action.Title.StartsWith("Decompose", StringComparison.Ordinal)))
            {
                var text = TextEdit.Apply(source, action.Edits(default)!);
                var after = Marked.Compile(text);
                var story = $"{action.Title}\n{source}\n=====\n{text}";
                Assert.False(after.HasErrors, story);
                Assert.True(Closures(before.Schemas[0]) == Closures(after.Schemas[0]), story);
                Assert.True(before.Root.Syntax.Comments.Count == after.Root.Syntax.Comments.Count, story);
                Assert.True(action.Fixes is null || Size(after.Schemas[0]) < Size(before.Schemas[0])
                    || action.Title.Contains("key("), story);
                Assert.True(
                    action.Title != "Replace with minimal cover" || SchemaFindings.Of(after.Schemas[0]).Count == 0, story);
                applied++;
            }
        }

        Assert.True(applied > 1_000);
    }

    private static int Size(CheckedSchema schema) => schema.Schema.Dependencies.Sum(dependency => dependency.Left.Count + 1);

    /// <summary>The closure of every set of attributes, by name, found the slow way.</summary>
    private static string Closures(CheckedSchema schema)
    {
        var names = schema.Columns.Select(column => column.Name).Order().ToList();
        return string.Join('|', Enumerable.Range(0, 1 << names.Count).Select(bits =>
        {
            var closure = names.Where((_, i) => (bits >> i & 1) == 1).ToHashSet();
            foreach (var (left, right) in names.SelectMany(_ => schema.Schema.Dependencies))
            {
                closure.UnionWith(closure.IsSupersetOf(schema.Schema.NamesOf(left)) ? [schema.Columns[right].Name] : []);
            }

            return string.Join(',', closure.Order());
        }));
    }

    private static string Apply(string title, string source) => TextEdit.Apply(
        source, CodeActions.At(Marked.Compile(source).Root, new Span(0, source.Length), default)
            .First(action => action.Title == title).Edits(default)!);
}

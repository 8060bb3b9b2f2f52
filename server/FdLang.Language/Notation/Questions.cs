using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Relational.Schemas;

namespace FdLang.Language.Notation;

/// <summary>What was read. The value means nothing if there are diagnostics, which are all errors.</summary>
public sealed record Reading<T>(T Value, IReadOnlyList<Diagnostic> Diagnostics);

/// <summary>Reads what a user asks about a schema, in any notation that the schema itself could use.</summary>
public static class Questions
{
    public static Reading<IReadOnlyList<Dependency>> Dependencies(CheckedSchema schema, string text)
    {
        var (tokens, diagnostics, vocabulary) = Prepare(schema, text);
        var syntax = SchemaParser.Body(tokens, diagnostics);
        var written = new DependencyBinder(vocabulary, schema.Columns.Count, diagnostics).Bind(syntax);
        if (written.Count == 0 && diagnostics.ErrorCount == 0)
        {
            diagnostics.Report(Catalogue.Syntax, new Span(0, text.Length), "Expected a dependency such as 'A, B -> C'.");
        }

        return new Reading<IReadOnlyList<Dependency>>(written.ConvertAll(dependency => dependency.Meaning), diagnostics.Items);
    }

    public static Reading<AttributeSet> Attributes(CheckedSchema schema, string text)
    {
        var (tokens, diagnostics, vocabulary) = Prepare(schema, text);
        var uses = new List<AttributeUse>();
        if (Lines.WithoutMarkup(tokens) is { Length: > 0 } names && DependencyParser.Side(names, diagnostics) is { } side)
        {
            vocabulary.Read(side, uses);
        }

        return new Reading<AttributeSet>(AttributeSet.Of(uses.Select(use => use.Column)), diagnostics.Items);
    }

    private static (Token[] Tokens, DiagnosticBag Diagnostics, Vocabulary Vocabulary) Prepare(CheckedSchema schema, string text)
    {
        var diagnostics = new DiagnosticBag(new SourceText("question", text));
        var tokens = SourceTokenizer.Instance.Tokenize(text).Where(token => token.Kind != TokenKind.Comment).ToArray();
        return (tokens, diagnostics,
            new Vocabulary(schema.Name, [.. schema.Columns.Select(column => column.Name)], diagnostics, _ => []));
    }
}

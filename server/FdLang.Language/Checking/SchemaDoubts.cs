using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>Warns where a schema has one valid reading, but its author may well have meant another.</summary>
internal sealed class SchemaDoubts(Declaration schema, SchemaSyntax syntax)
{
    private static readonly string[] SqlTypes =
        ["int", "integer", "bigint", "smallint", "varchar", "char", "bool", "boolean", "float", "decimal", "numeric"];

    private SyntaxTree Tree => schema.File.Syntax;

    private DiagnosticBag Diagnostics => schema.File.Report;

    public void Warn()
    {
        foreach (var column in syntax.Header?.Columns ?? [])
        {
            WarnOfSql(column);
        }

        Token? firstList = null;
        foreach (var (index, dependency) in syntax.Dependencies.Index())
        {
            var start = Tree.TokensBefore(dependency.Span.Start);
            WarnOfLabel(start);
            WarnOfEmptySetLetter(dependency.Left);
            if (index > 0)
            {
                WarnOfOpenLine(syntax.Dependencies[index - 1], dependency);
            }

            if (ListName(start) is { } list)
            {
                WarnOfSecondList(firstList ??= list, list);
            }
        }
    }

    private void WarnOfSql(ColumnSyntax column)
    {
        var (name, type) = column;
        if (type is null && !name.IsQuoted && name.Text.Contains(' ') && name.Text.Split(' ', 3) is [var first, var second, ..]
            && SqlTypes.Contains(second, StringComparer.OrdinalIgnoreCase))
        {
            Diagnostics.Report(Catalogue.DoubtfulReading, name.Span,
                $"'{Wording.Shorten(name.Text)}' was read as one name. For a type, write '{Wording.Shorten(first)}: {second}'; "
                + "if it is a name, put it in quotes.");
        }
        else if (type?.ToUpperInvariant().Split(' ') is { } words && words.Any(word => word is "PRIMARY" or "UNIQUE" or "PK")
            && Tree.Tokens[Tree.TokensBefore(column.TypeSpan.Start)].Kind != TokenKind.String)
        {
            Diagnostics.Report(Catalogue.DoubtfulReading, column.TypeSpan,
                $"'{Wording.Shorten(type)}' was read as a type, and makes no key. "
                + $"Write 'key({Wording.Shorten(Names.Write(name.Text))})' among the dependencies.");
        }
    }

    // In "A: B -> C" the colon may be a slip for a comma. F is the textbooks' name for the list, whatever the attributes are.
    private void WarnOfLabel(int start)
    {
        if (start >= 2 && Tree.Tokens[start - 1] is { Kind: TokenKind.Colon or TokenKind.Assign } mark
            && Tree.Tokens[start - 2] is { Kind: TokenKind.Word } label && !label.Is("F") && label.Line == Tree.Tokens[start].Line
            && schema.Member(SymbolKind.Column, label.ToIdentifier().Text) is { } column)
        {
            var message = $"'{Wording.Shorten(column.Name)}' was skipped as a label, although it is an attribute too.";
            var fix = new Fix("Make it part of the left side", new Span(label.Range.End, mark.Range.End), ",");
            Diagnostics.Report(Catalogue.SkippedTitle, label.Range, message, fix);
        }
    }

    // These letters are on more keyboards and in more fonts than the sign for the empty set.
    private void WarnOfEmptySetLetter(SideSyntax left)
    {
        if (syntax.Header is null
            && left.Phrases is [{ Words: [{ IsQuoted: false, Text: "Ø" or "ø" or "φ" or "ϕ" or "Φ" } word] }])
        {
            Diagnostics.Report(Catalogue.DoubtfulReading, word.Span,
                $"'{word.Text}' is a letter, so it was read as an attribute. For the empty set, write '{{}}'.",
                new Fix("Change to '{}'", word.Span, "{}"));
        }
    }

    // "A ->" above "B -> C" is more often a line that was left unfinished than a chain.
    private void WarnOfOpenLine(DependencySyntax first, DependencySyntax second)
    {
        if (first.Right is not { Span: var side } || second.Right is null)
        {
            return;
        }

        var start = Tree.TokensBefore(side.Start);
        var (arrow, line) = (Tree.Tokens[start - 1], Tree.Tokens[start].Line);
        var isJoined = ReferenceEquals(first.Right, second.Left)
            || Tree.Tokens[Tree.TokensBefore(side.End)].Kind == TokenKind.Comma;
        if (arrow.IsArrow && arrow.Line < line && isJoined && Tree.Tokens[Tree.TokensBefore(second.Left.Span.End)].Line == line)
        {
            Diagnostics.Report(Catalogue.DoubtfulReading, arrow.Range,
                $"This line ends in an arrow, so '{Wording.Shorten(Tree.Source[side])}' on line {line} was read as its "
                + "right side. Give it one of its own, or join the lines.");
        }
    }

    /// <summary>The F of <c>F = {</c> before a token.</summary>
    private Token? ListName(int start) => start >= 3 && Tree.Tokens[start - 1].IsOpening
        && Tree.Tokens[start - 2].Kind == TokenKind.Assign && Tree.Tokens[start - 3] is { Kind: TokenKind.Word } name
            ? name
            : null;

    // Exercises on equivalence give two sets, which are not meant to hold together.
    private void WarnOfSecondList(Token first, Token list)
    {
        if (!list.Characters.SequenceEqual(first.Characters))
        {
            Diagnostics.Report(Catalogue.DoubtfulReading, list.Range,
                $"'{Wording.Shorten(list.ToStringValue())}' and '{Wording.Shorten(first.ToStringValue())}' were read as one set "
                + "of dependencies. To keep them apart, put each in a 'schema' block of its own.");
        }
    }
}

using System.Text;
using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Reads a schema's list of attributes, brackets included.</summary>
internal static class HeaderParser
{
    public static HeaderSyntax Parse(Run tokens, DiagnosticBag diagnostics)
    {
        var isClosed = Runs.CloserOf(tokens, 0) == tokens.Count - 1;
        if (!isClosed)
        {
            Runs.ReportUnclosed(tokens[0], diagnostics);
        }

        Run content = Lines.WithoutMarkup(isClosed ? tokens[1..^1] : tokens[1..]);
        var namesHaveSpaces = content.Any(token => token.Kind is TokenKind.Comma or TokenKind.Colon or TokenKind.Semicolon);
        var columns = new List<ColumnSyntax>();
        var (start, depth) = (0, 0);
        for (var i = 0; i <= content.Count; i++)
        {
            var isSeparator = i == content.Count || (depth == 0 && content[i].Kind is TokenKind.Comma or TokenKind.Semicolon);
            if (isSeparator
                || (depth == 0 && i > start && content[i - 1].Line != content[i].Line && content[i - 1].Kind != TokenKind.Colon))
            {
                columns.AddRange(Columns(content[start..i], namesHaveSpaces, diagnostics));
                start = isSeparator ? i + 1 : i;
            }

            depth += isSeparator ? 0 : content[i].IsOpening ? 1 : content[i].IsClosing ? -1 : 0;
        }

        return new HeaderSyntax(columns, Runs.SpanOf(tokens));
    }

    private static IEnumerable<ColumnSyntax> Columns(Run entry, bool namesHaveSpaces, DiagnosticBag diagnostics)
    {
        // LaTeX leaves braces behind: \text{Student ID}.
        if (entry.AsSpan() is [{ Kind: TokenKind.OpenBrace }, _, .., { Kind: TokenKind.CloseBrace }])
        {
            entry = entry[1..^1];
        }

        var words = new List<Identifier>();
        var index = 0;
        while (index < entry.Count && Runs.TakeName(entry, ref index) is { } word)
        {
            words.Add(word);
        }

        string? type = null;
        if (index < entry.Count && words.Count > 0 && entry[index].Kind == TokenKind.Colon)
        {
            type = Type(entry[index], entry[(index + 1)..], diagnostics);
        }
        else if (index < entry.Count)
        {
            var (expected, hint) =
                words.Count == 0 ? ("an attribute", Slips.InSchema(entry[index..])) : ("',', or ':' and a type", null);
            FragmentParser.ReportUnexpected(entry[index], expected, diagnostics, hint);
        }

        if (words.Find(word => word.Text.Length == 0) is { } empty)
        {
            diagnostics.Report(Catalogue.Syntax, empty.Span, "An attribute's name cannot be empty.");
            return [];
        }

        var typeSpan = type is null ? Span.At(words.LastOrDefault()?.Span.End ?? 0) : Runs.SpanOf(entry[(index + 1)..]);
        var phrase = new PhraseSyntax(words);
        return words.Count > 1 && namesHaveSpaces && !words.Exists(word => word.IsQuoted)
            ? [new ColumnSyntax(new Identifier(phrase.Text, phrase.Span), type) { TypeSpan = typeSpan }]
            : words.Select((word, i) =>
                i < words.Count - 1 ? new ColumnSyntax(word, null) : new ColumnSyntax(word, type) { TypeSpan = typeSpan });
    }

    private static string? Type(Token colon, Run tokens, DiagnosticBag diagnostics)
    {
        if (tokens.Count == 0)
        {
            diagnostics.Report(Catalogue.Syntax, colon.Range, "Expected a type after ':'.");
            return null;
        }

        if (tokens is [{ Kind: TokenKind.String } quoted])
        {
            return quoted.ToIdentifier().Text;
        }

        var text = new StringBuilder();
        for (var i = 0; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (token.Kind != TokenKind.Word && (i == 0 || !IsTypeMark(token.Kind)))
            {
                FragmentParser.ReportUnexpected(token, "a type such as numeric(10, 2), or any type in quotes", diagnostics);
                return null;
            }

            var isSpaced = i > 0 && !tokens[i - 1].Abuts(token);
            text.Append(isSpaced ? " " : "").Append(Accents.Compose(token.ToStringValue()));
        }

        return text.ToString();
    }

    private static bool IsTypeMark(TokenKind kind) => kind is TokenKind.Number or TokenKind.Comma or TokenKind.Dot
        or TokenKind.OpenParen or TokenKind.CloseParen or TokenKind.OpenBracket or TokenKind.CloseBracket;
}

using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Edits that make a schema's header say which attributes it has.</summary>
public static class HeaderEdits
{
    /// <summary>Writes the header anew, or adds one where there is none.</summary>
    public static TextEdit Declare(SchemaSyntax schema, IEnumerable<string> names, SourceText source) => schema switch
    {
        { Header: { } header } => new TextEdit(header.Span, List(names)),
        { IsBare: true } => new TextEdit(Span.At(schema.Span.Start), schema.Name.Text + List(names) + source.LineEnd),
        _ => new TextEdit(Span.At(schema.Name.Span.End), List(names)),
    };

    // Alone in a header, an unquoted name could be taken for a run of letters.
    internal static string List(IEnumerable<string> names) => names.ToList() switch
    {
        [{ Length: > 1 } only] => $"({Names.Quote(only)})",
        var all => $"({string.Join(", ", all.Select(Names.Write))})",
    };

    internal static TextEdit Add(SchemaSyntax schema, IReadOnlyList<string> names, string name, SourceText source)
    {
        var header = schema.Header!;
        var inside = source[header.Span][1..];
        var hasCommas = inside.AsSpan().ContainsAny(',', ':');
        var end = header.Columns.Count > 0 ? header.Columns[^1].TypeSpan.End : header.Span.Start;
        return hasCommas && header.Columns.Count > 0
            ? new TextEdit(Span.At(end), $", {Names.Write(name)}")
            : Declare(schema, names.Append(name), source);
    }
}

using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Diagnostics;

/// <summary>Collects the diagnostics of one file.</summary>
internal sealed class DiagnosticBag(SourceText source)
{
    // Each suggestion compares a name with all others, which a file full of errors must not do without end.
    private const int MaxSuggestions = 200;

    private readonly List<Diagnostic> _items = [];

    public SourceText Source => source;

    public IReadOnlyList<Diagnostic> Items => _items;

    /// <summary>The statements that the parser had to leave out.</summary>
    public List<Span> Unread { get; } = [];

    public int ErrorCount { get; private set; }

    public bool MaySuggest => _items.Count < MaxSuggestions;

    public void Report(DiagnosticKind kind, Span span, string message, params IReadOnlyList<Fix> fixes)
    {
        _items.Add(new Diagnostic(kind, new Location(source, span), message, fixes));
        ErrorCount += kind.Severity == Severity.Error ? 1 : 0;
    }

    /// <summary>Reports a name that was not found, and offers the nearest of the known ones.</summary>
    public void ReportUnknown(
        DiagnosticKind kind, Identifier name, string message, IEnumerable<string> known, params Fix[] moreFixes)
    {
        if (MaySuggest && Spelling.Nearest(name.Text, known) is { } nearest)
        {
            var written = name.IsQuoted ? Names.Quote(nearest) : Names.Write(nearest);
            var fixes = moreFixes.Prepend(new Fix($"Change to '{nearest}'", name.Span, written)).DistinctBy(fix => fix.Title);
            Report(kind, name.Span, $"{message} Did you mean '{nearest}'?", [.. fixes]);
        }
        else
        {
            Report(kind, name.Span, message, moreFixes);
        }
    }
}

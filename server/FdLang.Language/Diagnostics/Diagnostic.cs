using FdLang.Language.Text;

namespace FdLang.Language.Diagnostics;

public enum Severity
{
    Error,
    Warning,
    Information,
    Hint,
}

/// <summary>An entry of the <see cref="Catalogue"/>.</summary>
public sealed record DiagnosticKind(string Code, Severity Severity, string Summary);

public sealed record Diagnostic(DiagnosticKind Kind, Location Location, string Message, IReadOnlyList<Fix> Fixes)
{
    public bool IsError => Kind.Severity == Severity.Error;

    public override string ToString() => $"{Location}: {Kind.Severity.ToString().ToLowerInvariant()} {Kind.Code}: {Message}";
}

/// <summary>A way out of a diagnostic: edits to the file that it stands in.</summary>
public sealed record Fix(string Title, IReadOnlyList<TextEdit> Edits)
{
    public Fix(string title, Span span, string newText)
        : this(title, [new TextEdit(span, newText)])
    {
    }
}

public sealed record TextEdit(Span Span, string NewText);

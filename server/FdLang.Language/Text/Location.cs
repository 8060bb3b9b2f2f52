using FdLang.Rewriting.Programs;

namespace FdLang.Language.Text;

/// <summary>A span of a file. Every <see cref="Origin"/> in a checked program is one of these.</summary>
public sealed record Location(SourceText Source, Span Span) : Origin
{
    public string Text => Source[Span];

    /// <summary>The text on one line, shortened to fit in a message.</summary>
    public string Excerpt => Wording.Shorten(Source.Text.AsSpan(Span.Start, Span.Length));

    /// <summary>The line that it starts on, from one.</summary>
    public int Line => Source.PositionOf(Span.Start).Line + 1;

    /// <summary>The file's name and the line, for a message.</summary>
    public string Brief => $"{Source.Name}:{Line}";

    public static Location Of(Origin origin) => (Location)origin;

    public override string ToString()
    {
        var (line, column) = Source.PositionOf(Span.Start);
        return $"{Source.Path}:{line + 1}:{column + 1}";
    }
}

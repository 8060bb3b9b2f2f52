namespace FdLang.Language.Text;

/// <summary>A stretch of text, as offsets in UTF-16 units. The end is exclusive.</summary>
public readonly record struct Span(int Start, int End)
{
    public int Length => End - Start;

    public static Span At(int offset) => new(offset, offset);

    public Span To(Span last) => new(Start, last.End);

    public bool Contains(Span inner) => Start <= inner.Start && inner.End <= End;

    public bool Meets(Span other) => Start <= other.End && other.Start <= End;

    /// <summary>True at the end too, where the cursor stands after typing a word.</summary>
    public bool Touches(int offset) => Start <= offset && offset <= End;
}

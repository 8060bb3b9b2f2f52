using System.Runtime.CompilerServices;
using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Relational.Schemas;

namespace FdLang.Language.Notation;

/// <summary>A dependency with one attribute on the right, and where it is written.</summary>
/// <param name="Right">For a <c>key(…)</c>, its span is that of the whole statement.</param>
public sealed record WrittenDependency(DependencySyntax Syntax, Location Location, BoundSide Left, AttributeUse Right)
{
    public Dependency Meaning => new(Left.Attributes, Right.Column);
}

/// <summary>The attributes of a side, in the order written.</summary>
public sealed class BoundSide(SideSyntax syntax, IReadOnlyList<AttributeUse> uses)
{
    // Boxed, so that a thread sees all of it or none.
    private StrongBox<AttributeSet>? _attributes;

    public SideSyntax Syntax => syntax;

    public IReadOnlyList<AttributeUse> Uses => uses;

    public AttributeSet Attributes => (_attributes ??= new(AttributeSet.Of(uses.Select(use => use.Column)))).Value;
}

/// <summary>Turns dependencies as written into ones with a single attribute on the right.</summary>
internal sealed class DependencyBinder(Vocabulary vocabulary, int columnCount, DiagnosticBag diagnostics)
{
    /// <summary>A short line such as <c>key(a)</c> can stand for very many dependencies.</summary>
    private const int MaxMentions = 5_000_000;

    private readonly List<WrittenDependency> _written = [];
    private long _mentions;

    /// <summary>Every attribute that was recognised, even in a dependency that has an error.</summary>
    public List<AttributeUse> Uses { get; } = [];

    public List<WrittenDependency> Bind(IReadOnlyList<DependencySyntax> dependencies)
    {
        BoundSide? right = null;
        for (var i = 0; i < dependencies.Count && _mentions <= MaxMentions; i++)
        {
            var syntax = dependencies[i];
            var left = i > 0 && ReferenceEquals(dependencies[i - 1].Right, syntax.Left) ? Link(right) : Side(syntax.Left);
            right = syntax.Right is null ? null : Side(syntax.Right);
            if (left is not null && syntax.Right is null)
            {
                var others = Enumerable.Range(0, columnCount).Where(column => !left.Attributes.Contains(column));
                Add(syntax, left, others.Select(column => new AttributeUse(column, syntax.Span)));
            }
            else if (left is not null && right is not null)
            {
                Add(syntax, left, right.Uses);
                Add(syntax, right, syntax.IsTwoWay ? left.Uses : []);
            }
        }

        return _written;
    }

    private BoundSide? Side(SideSyntax side)
    {
        var uses = new List<AttributeUse>();
        var isWhole = vocabulary.Read(side, uses);
        Uses.AddRange(uses);
        return isWhole ? new BoundSide(side, uses) : null;
    }

    // "A -> B C -> D" may be a chain, or two dependencies that lost their line end.
    private BoundSide? Link(BoundSide? side)
    {
        if (side is not { Uses.Count: > 1, Syntax.Phrases: [{ Words.Count: > 1 } phrase] } || phrase.Span != side.Syntax.Span)
        {
            return side;
        }

        var ends = phrase.Words.SkipLast(1).Take(5)
            .Select(word => new Fix($"End the dependency after '{word.Text}'", Span.At(word.Span.End), ";"));
        var chain = new Fix("Read it as a chain", phrase.Span, $"{{{diagnostics.Source[phrase.Span]}}}");
        DependencyParser.ReportAmbiguous(phrase.Span, diagnostics, [.. ends, chain]);
        return null;
    }

    private void Add(DependencySyntax syntax, BoundSide left, IEnumerable<AttributeUse> rights)
    {
        var location = new Location(diagnostics.Source, syntax.Span);
        foreach (var right in _mentions > MaxMentions ? [] : rights)
        {
            if ((_mentions += left.Uses.Count + 1) > MaxMentions)
            {
                var message =
                    $"Written out one by one, the dependencies name more than the limit of {MaxMentions:N0} attributes. "
                    + "Split the schema.";
                diagnostics.Report(Catalogue.TooComplex, syntax.Span, message);
                return;
            }

            _written.Add(new WrittenDependency(syntax, location, left, right));
        }
    }
}

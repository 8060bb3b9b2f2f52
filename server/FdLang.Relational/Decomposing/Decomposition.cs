using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Keys;
using FdLang.Relational.NormalForms;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Decomposing;

/// <summary>One part of a decomposition. Its attributes are those of the original schema.</summary>
/// <param name="OtherDependencies">What holds in it beyond its listed keys.</param>
public sealed record Relation(
    string Name,
    AttributeSet Attributes,
    CandidateKeys Keys,
    IReadOnlyList<Dependency> OtherDependencies,
    IReadOnlyList<ForeignKey> ForeignKeys);

/// <param name="Relations">The main relation comes first, and foreign keys point only to later ones.</param>
/// <param name="IsLossless">The verdict of the chase.</param>
/// <param name="Lost">Dependencies of the cover that can only be checked by joining relations.</param>
public sealed record Decomposition(
    Schema Schema,
    IReadOnlyList<Dependency> Cover,
    IReadOnlyList<Relation> Relations,
    bool IsLossless,
    IReadOnlyList<Dependency> Lost)
{
    /// <summary>Into BCNF or, for any lower form, into 3NF.</summary>
    public static Decomposition To(NormalForm form, Schema schema, CancellationToken cancellation = default) =>
        form == NormalForm.BoyceCodd ? ToBoyceCodd(schema, cancellation) : ToThirdNormalForm(schema, cancellation);

    public static Decomposition ToThirdNormalForm(Schema schema, CancellationToken cancellation = default)
    {
        var cover = CoverOf(schema, cancellation);
        return Describe(schema, cover, Synthesis.Parts(cover, cancellation), cancellation);
    }

    /// <summary>Splits only those relations of the 3NF synthesis that are not in BCNF, so that little is lost.</summary>
    public static Decomposition ToBoyceCodd(Schema schema, CancellationToken cancellation = default)
    {
        var cover = CoverOf(schema, cancellation);
        var parts = BoyceCoddSplit.Refine(cover, Synthesis.Parts(cover, cancellation), cancellation);
        return Describe(schema, cover, parts, cancellation);
    }

    private static ClosureIndex CoverOf(Schema schema, CancellationToken cancellation) =>
        new(schema.Columns.Count, MinimalCover.Of(schema, cancellation));

    private static Decomposition Describe(
        Schema schema, ClosureIndex cover, List<AttributeSet> parts, CancellationToken cancellation)
    {
        // A relation determines all that it refers to, so this order puts it before them.
        parts = [.. parts.OrderByDescending(part => cover.Closure(part).Count)];
        var projections = parts.ConvertAll(part => new Projection(cover, part, cancellation));
        var keys = projections.ConvertAll(projection => projection.Keys());
        var names = RelationNames.For(schema, keys);
        var foreignKeys = ForeignKey.Between(parts, keys);
        var relations = parts
            .Select((part, i) => new Relation(names[i], part, keys[i], projections[i].BeyondKeys(keys[i]), foreignKeys[i]))
            .ToList();

        var lost = cover.Dependencies
            .Where(listed => !parts.Exists(listed.Left.With(listed.Right).IsSubsetOf))
            .Where(listed => !Preservation.Holds(cover, parts, listed.Left, AttributeSet.Of(listed.Right), cancellation));
        return new Decomposition(schema, cover.Dependencies, relations, Chase.IsLossless(cover, parts, cancellation), [.. lost]);
    }
}

using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Keys;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Decomposing;

/// <summary>One part of a decomposition. Its attributes are those of the original schema.</summary>
/// <param name="OtherDependencies">What holds in it beyond its keys; nothing if it is in BCNF.</param>
public sealed record Relation(
    string Name,
    AttributeSet Attributes,
    CandidateKeys Keys,
    IReadOnlyList<Dependency> OtherDependencies,
    IReadOnlyList<ForeignKey> ForeignKeys);

/// <param name="Relations">The main relation comes first, and foreign keys point only to later ones.</param>
/// <param name="IsLossless">The verdict of the chase.</param>
/// <param name="Lost">Dependencies of the cover that can only be checked by joining relations.</param>
/// <param name="NotEnforcedByKeys">The lost dependencies, and those that lie in a relation but follow from no keys.</param>
public sealed record Decomposition(
    Schema Schema,
    IReadOnlyList<Relation> Relations,
    bool IsLossless,
    IReadOnlyList<Dependency> Lost,
    IReadOnlyList<Dependency> NotEnforcedByKeys)
{
    public static Decomposition ToThirdNormalForm(Schema schema, CancellationToken cancellation = default)
    {
        var cover = CoverOf(schema, cancellation);
        return Describe(schema, cover, Synthesis.Parts(cover, cancellation), cancellation);
    }

    /// <summary>Splits only those relations of the 3NF synthesis that are not in BCNF, so that little is lost.</summary>
    public static Decomposition ToBoyceCodd(Schema schema, CancellationToken cancellation = default)
    {
        var cover = CoverOf(schema, cancellation);
        return Describe(schema, cover, BoyceCoddSplit.Refine(cover, Synthesis.Parts(cover, cancellation), cancellation), cancellation);
    }

    private static ClosureIndex CoverOf(Schema schema, CancellationToken cancellation) =>
        new(schema.Columns.Count, MinimalCover.Of(schema, cancellation));

    private static Decomposition Describe(Schema schema, ClosureIndex cover, List<AttributeSet> parts, CancellationToken cancellation)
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

        var byKeys = new ClosureIndex(cover.AttributeCount, [.. relations.SelectMany(KeyDependencies)]);
        var notEnforced = cover.Dependencies.Where(dependency => !byKeys.Implies(dependency)).ToList();
        var lost = notEnforced.FindAll(
            dependency => !Preservation.Holds(cover, parts, dependency.Left, AttributeSet.Of(dependency.Right), cancellation));
        return new Decomposition(schema, relations, Chase.IsLossless(cover, parts, cancellation), lost, notEnforced);
    }

    private static IEnumerable<Dependency> KeyDependencies(Relation relation) =>
        relation.Keys.Listed.SelectMany(key => relation.Attributes.Except(key).Select(right => new Dependency(key, right)));
}

using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

public static class Determinants
{
    /// <summary>
    /// The minimal sets of other attributes that determine this one, the most direct first. There can be exponentially many,
    /// so they are found on demand: take what you need.
    /// </summary>
    public static IEnumerable<AttributeSet> Of(ClosureIndex index, int attribute, CancellationToken cancellation = default) =>
        MinimalSets.ByExchange(
            index,
            index.Producers(attribute).Select(producer => index.Dependencies[producer].Left),
            AttributeSet.Of(Enumerable.Range(0, index.AttributeCount)).Without(attribute),
            left => index.Implies(new Dependency(left, attribute)),
            cancellation);

    /// <summary>Every non-trivial implied dependency with a minimal left side, once, on demand.</summary>
    public static IEnumerable<Dependency> OfAll(Schema schema, CancellationToken cancellation = default)
    {
        var index = new ClosureIndex(schema);
        return schema.AllAttributes.SelectMany(
            attribute => Of(index, attribute, cancellation).Select(left => new Dependency(left, attribute)));
    }
}

using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Keys;

/// <summary>A relation's keys, the smallest first.</summary>
/// <param name="IsComplete">False if there may be more keys than are listed.</param>
public sealed record CandidateKeys(IReadOnlyList<AttributeSet> Listed, bool IsComplete)
{
    public const int Limit = 10_000;

    /// <summary>The attributes that are in a listed key.</summary>
    public AttributeSet Attributes => Listed.Aggregate(AttributeSet.Empty, (all, key) => all.Union(key));

    public static CandidateKeys Of(Schema schema, int limit = Limit, CancellationToken cancellation = default) =>
        OfClosed(
            new ClosureIndex(schema.Columns.Count, MinimalCover.Of(schema, cancellation)),
            schema.AllAttributes,
            limit,
            cancellation);

    /// <summary>The keys of attributes that determine nothing outside themselves.</summary>
    internal static CandidateKeys OfClosed(ClosureIndex index, AttributeSet attributes, int limit, CancellationToken cancellation)
    {
        var inEveryKey = Underivable(index, attributes);
        bool IsSuperkey(AttributeSet set) => inEveryKey.IsSubsetOf(set) && index.Determines(set, attributes);
        var keys = MinimalSets.ByExchange(index, [attributes], attributes, IsSuperkey, cancellation).Take(limit + 1).ToList();
        return Sorted(keys.Take(limit), keys.Count <= limit);
    }

    /// <summary>The attributes that are on the right of no dependency.</summary>
    internal static AttributeSet Underivable(ClosureIndex index, AttributeSet attributes) =>
        AttributeSet.Of(attributes.Where(attribute => index.Producers(attribute).Length == 0));

    internal static CandidateKeys Sorted(IEnumerable<AttributeSet> keys, bool isComplete) =>
        new([.. keys.Order(AttributeSet.SmallestFirst)], isComplete);
}

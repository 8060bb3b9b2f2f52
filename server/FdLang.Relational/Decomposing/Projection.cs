using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Keys;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Decomposing;

/// <summary>
/// What holds among some of a schema's attributes, by way of the others too. These questions are NP-hard, so each has a
/// budget of closures; attributes that determine nothing outside themselves need no search.
/// </summary>
internal sealed class Projection(ClosureIndex cover, AttributeSet attributes, CancellationToken cancellation)
{
    private const int Budget = 100_000;

    private readonly bool _isClosed = cover.Closure(attributes) == attributes;
    private int _spent;

    private IEnumerable<Dependency> Listed =>
        cover.Dependencies.Where(listed => attributes.Contains(listed.Right) && listed.Left.IsSubsetOf(attributes));

    public CandidateKeys Keys()
    {
        if (_isClosed)
        {
            return CandidateKeys.OfClosed(cover, attributes, CandidateKeys.Limit, cancellation);
        }

        // The keys that the cover spells out come first, so that no budget can hide them.
        _spent = 0;
        var keys = cover.Dependencies.Select(listed => listed.Left)
            .Where(left => left.IsSubsetOf(attributes) && IsSuperkey(left))
            .Append(attributes)
            .Select(superkey => MinimalSets.Shrink(superkey, IsSuperkey))
            .Concat(Search(attributes, attributes).Where(visit => visit.Passes).Select(visit => visit.Set))
            .Distinct()
            .ToList();
        return CandidateKeys.Sorted(keys.Take(CandidateKeys.Limit), _spent <= Budget && keys.Count <= CandidateKeys.Limit);
    }

    /// <summary>The dependencies that start from no listed key. The attributes must be in 3NF, so these end in primes.</summary>
    public IReadOnlyList<Dependency> BeyondKeys(CandidateKeys keys)
    {
        _spent = 0;
        var found = Listed.Where(listed => !keys.Listed.Contains(listed.Left)).ToList();
        if (!_isClosed)
        {
            found.AddRange(
                from right in keys.Attributes
                from visit in Search(attributes.Without(right), AttributeSet.Of(right))
                where visit.Passes && !IsSuperkey(visit.Set)
                select new Dependency(visit.Set, right));
        }

        return found.Count < 2 ? found : MinimalCover.WithoutRedundant(cover.AttributeCount, found, cancellation);
    }

    /// <summary>Two smaller sets that join back without loss, or null if the attributes are in BCNF.</summary>
    public (AttributeSet Determined, AttributeSet Remainder)? Split()
    {
        _spent = 0;
        foreach (var violation in Listed.Where(listed => !IsSuperkey(listed.Left)).Concat(_isClosed ? [] : HiddenViolations()))
        {
            var determined = IsSuperkey(violation.Left)
                ? violation.Left.With(violation.Right)
                : cover.Closure(violation.Left).Intersect(attributes);
            return (determined, attributes.Except(determined).Union(violation.Left));
        }

        return null;
    }

    // A violation lies inside a largest set that is not a superkey. Past the budget, any dependency that leaves out an
    // attribute counts: that may split more than BCNF needs, but what remains is certain to be in it (Tsou and Fischer, 1982).
    private IEnumerable<Dependency> HiddenViolations() =>
        Search(attributes, attributes).Where(visit => !visit.Passes).Select(visit => visit.Set)
            .Concat(attributes.Where(_ => _spent > Budget).Select(attributes.Without))
            .SelectMany(set => set.Select(right => new Dependency(set.Without(right), right)))
            .Where(dependency => Determines(dependency.Left, AttributeSet.Of(dependency.Right)))
            .Select(dependency => dependency with { Left = cover.ReduceLeft(dependency) });

    private IEnumerable<(AttributeSet Set, bool Passes)> Search(AttributeSet universe, AttributeSet goal) =>
        MinimalSets.ByBranching(universe, set => Determines(set, goal), cancellation).TakeWhile(_ => _spent <= Budget);

    private bool IsSuperkey(AttributeSet set) => Determines(set, attributes);

    private bool Determines(AttributeSet left, AttributeSet right)
    {
        _spent++;
        return cover.Determines(left, right);
    }
}

using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Keys;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Decomposing;

/// <summary>
/// What holds among some of a schema's attributes, by way of the others too. These questions are NP-hard, so each search
/// has a budget; attributes that determine nothing outside themselves need no search.
/// </summary>
internal sealed class Projection(ClosureIndex cover, AttributeSet attributes, CancellationToken cancellation)
{
    private const int Budget = 20_000;

    private readonly bool _isClosed = cover.Closure(attributes) == attributes;

    public CandidateKeys Keys()
    {
        if (_isClosed)
        {
            return CandidateKeys.OfClosed(cover, attributes, CandidateKeys.Limit, cancellation);
        }

        var visited = Search(attributes, IsSuperkey).ToList();
        var keys = visited.Where(visit => visit.Passes).Select(visit => visit.Set).Distinct().ToList();
        return CandidateKeys.Sorted(keys.Take(CandidateKeys.Limit), visited.Count < Budget && keys.Count <= CandidateKeys.Limit);
    }

    /// <summary>The dependencies that do not start from a key, for attributes in 3NF: only prime ones can be on their right.</summary>
    public IReadOnlyList<Dependency> BeyondKeys(CandidateKeys keys)
    {
        var found = ListedViolations().ToList();
        if (!_isClosed)
        {
            found.AddRange(
                from right in keys.Attributes
                from visit in Search(attributes.Without(right), left => cover.Implies(new Dependency(left, right)))
                where visit.Passes && !IsSuperkey(visit.Set)
                select new Dependency(visit.Set, right));
        }

        var dropped = found.Count < 2 ? [false] : MinimalCover.DropRedundant(new(cover.AttributeCount, found), cancellation);
        return [.. found.Where((_, position) => !dropped[position])];
    }

    /// <summary>Two smaller sets that join back without loss, or null if the attributes are in BCNF.</summary>
    public (AttributeSet Determined, AttributeSet Remainder)? Split()
    {
        foreach (var violation in _isClosed ? ListedViolations() : ListedViolations().Concat(HiddenViolations()))
        {
            var determined = IsSuperkey(violation.Left)
                ? violation.Left.With(violation.Right)
                : cover.Closure(violation.Left).Intersect(attributes);
            return (determined, attributes.Except(determined).Union(violation.Left));
        }

        return null;
    }

    private IEnumerable<Dependency> ListedViolations() => cover.Dependencies.Where(
        dependency => attributes.Contains(dependency.Right) && dependency.Left.IsSubsetOf(attributes) && !IsSuperkey(dependency.Left));

    // A violation lies inside a largest set that is not a superkey.
    private IEnumerable<Dependency> HiddenViolations()
    {
        var visited = Search(attributes, IsSuperkey).ToList();
        var suspects = visited.Where(visit => !visit.Passes).Select(visit => visit.Set);

        // Past the budget, split while any dependency leaves out an attribute. That may split more than BCNF needs, but
        // what remains is certain to be in it (Tsou and Fischer, 1982).
        return (visited.Count < Budget ? suspects : attributes.Select(attributes.Without))
            .SelectMany(set => set.Select(right => new Dependency(set.Without(right), right)))
            .Where(cover.Implies)
            .Select(dependency => dependency with { Left = cover.ReduceLeft(dependency) });
    }

    private IEnumerable<(AttributeSet Set, bool Passes)> Search(AttributeSet universe, Func<AttributeSet, bool> passes) =>
        MinimalSets.ByBranching(universe, passes, cancellation).Take(Budget);

    private bool IsSuperkey(AttributeSet set) => cover.Determines(set, attributes);
}

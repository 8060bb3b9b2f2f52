using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Decomposing;

/// <summary>Bernstein's synthesis of 3NF (1976), with a key relation to make it lossless.</summary>
internal static class Synthesis
{
    public static List<AttributeSet> Parts(ClosureIndex cover, CancellationToken cancellation)
    {
        var groups = cover.Dependencies.GroupBy(dependency => cover.Closure(dependency.Left)).Select(g => g.ToList()).ToList();

        // Merging equivalent left sides can make a dependency transitive, so redundancy is judged again beside the equivalences.
        var index = new ClosureIndex(cover.AttributeCount, [.. groups.SelectMany(g => g), .. groups.SelectMany(Equivalences)]);
        var parts = new List<AttributeSet>();
        var position = 0;
        foreach (var group in groups)
        {
            cancellation.ThrowIfCancellationRequested();
            var part = AttributeSet.Empty;
            foreach (var (left, right) in group)
            {
                part = part.Union(index.DropIfRedundant(position++) ? left : left.With(right));
            }

            parts.Add(part);
        }

        var all = AttributeSet.Of(Enumerable.Range(0, cover.AttributeCount));
        if (!parts.Exists(part => cover.Determines(part, all)))
        {
            parts.Add(MinimalSets.Shrink(all, set => cover.Determines(set, all)));
        }

        return WithoutContained(parts);
    }

    public static List<AttributeSet> WithoutContained(List<AttributeSet> parts) =>
        [.. parts.Distinct().Where(part => !parts.Exists(other => part.IsSubsetOf(other) && part != other))];

    // A ring in which each left side determines the next.
    private static IEnumerable<Dependency> Equivalences(List<Dependency> group) =>
        group.SelectMany((dependency, i) => group[(i + 1) % group.Count].Left
            .Except(dependency.Left)
            .Select(right => dependency with { Right = right }));
}

using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Covers;

public static class MinimalCover
{
    /// <summary>Equivalent dependencies with no needless attribute and no redundant member, in the schema's order.</summary>
    public static IReadOnlyList<Dependency> Of(Schema schema, CancellationToken cancellation = default)
    {
        // Dropping first is not needed for the result, but leaves fewer left sides to reduce.
        var attributeCount = schema.Columns.Count;
        var index = new ClosureIndex(attributeCount, WithoutRedundant(attributeCount, schema.Dependencies, cancellation));
        var reduced = new List<Dependency>();
        foreach (var dependency in index.Dependencies)
        {
            cancellation.ThrowIfCancellationRequested();
            reduced.Add(dependency with { Left = index.ReduceLeft(dependency) });
        }

        return reduced.SequenceEqual(index.Dependencies) ? reduced : WithoutRedundant(attributeCount, reduced, cancellation);
    }

    /// <summary>
    /// Drops redundant dependencies from the index one by one, and marks their positions. Where there is a choice, those
    /// with a short left side and those written first stay.
    /// </summary>
    internal static bool[] DropRedundant(ClosureIndex index, CancellationToken cancellation)
    {
        var dropped = new bool[index.Dependencies.Count];
        foreach (var position in Enumerable.Range(0, dropped.Length).OrderBy(i => index.Dependencies[i].Left.Count).Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            var dependency = index.Dependencies[position];
            var isOnlySource = !dependency.IsTrivial && index.Producers(dependency.Right).Length == 1;
            dropped[position] = !isOnlySource && index.DropIfRedundant(position);
        }

        return dropped;
    }

    internal static List<Dependency> WithoutRedundant(
        int attributeCount, IReadOnlyList<Dependency> dependencies, CancellationToken cancellation)
    {
        var dropped = DropRedundant(new ClosureIndex(attributeCount, dependencies), cancellation);
        return [.. dependencies.Where((_, position) => !dropped[position])];
    }
}

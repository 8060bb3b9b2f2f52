using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>Splits a pattern that has too many matches to list into parts that have few.</summary>
/// <remarks>
/// Unconnected parts come apart by themselves. <c>a.at -> c.in; b.at -> c.in</c> is connected, but has n² matches at a hub c. It
/// is cut at c, into two parts that both have that node.
/// </remarks>
internal static class PatternParts
{
    public static bool IsConnected(Pattern pattern) => Components(pattern.Nodes, pattern.Edges).Count <= 1;

    public static bool CanBeCut(Pattern pattern) => Cuts(pattern).Any();

    /// <summary>
    /// Each with the conditions that it can test alone. A part is cut while it has more matches than the limit.
    /// </summary>
    public static IEnumerable<CompiledMatch> Of(CompiledMatch whole, long limit)
    {
        return Components(whole.Rule.Match.Nodes, whole.Rule.Match.Edges).SelectMany(Split).Select(part => Compile(whole, part));

        IEnumerable<Pattern> Split(Pattern part) => CanBeCut(part) && Count(part) > limit
            ? Cuts(part).MinBy(halves => halves.Sum(Count))!.SelectMany(Split)
            : [part];

        long Count(Pattern part)
        {
            var count = 0L;
            new SearchPlan(Compile(whole, part).Query, () => ++count > limit).SearchAll();
            return count;
        }
    }

    // Each is one side of a node, and all the rest.
    private static IEnumerable<Pattern[]> Cuts(Pattern pattern) =>
        from node in pattern.Nodes
        let sides = Components([.. pattern.Nodes.Except([node])], [.. pattern.Edges.Where(edge => !edge.Touches(node))])
        where sides.Count > 1
        from side in sides
        let edges = pattern.Edges.ToLookup(edge => side.Nodes.Any(edge.Touches))
        select (Pattern[])
        [
            new([.. side.Nodes, node], [.. edges[true]], []),
            new([.. pattern.Nodes.Except(side.Nodes)], [.. edges[false]], []),
        ];

    private static List<Pattern> Components(IReadOnlyList<NodeVariable> nodes, IReadOnlyList<EdgeVariable> edges)
    {
        var parts = nodes.Select(node => new Pattern([node], [], [])).ToList();
        foreach (var edge in edges)
        {
            var joined = parts.FindAll(part => part.Nodes.Any(edge.Touches));
            parts[parts.IndexOf(joined[0])] = new Pattern(
                [.. joined.SelectMany(part => part.Nodes)], [.. joined.SelectMany(part => part.Edges), edge], []);
            parts.RemoveAll(joined.Contains);
        }

        return parts;
    }

    private static CompiledMatch Compile(CompiledMatch whole, Pattern part)
    {
        var variables = Conjunct.MaskOf(whole.Frame, part.Variables);
        var clauses = whole.Conjuncts
            .Where(conjunct => !conjunct.Reads.IsRandom && (conjunct.Needs & variables) == conjunct.Needs)
            .Select(conjunct => conjunct.Condition is { } test ? new Where(test, conjunct.Clause.Origin) : conjunct.Clause);
        var rule = new Rule("", part with { Clauses = [.. clauses] }, new Rewrite(), whole.Rule.Origin)
        {
            At = [.. whole.Rule.At.Intersect(part.Nodes)],
        };
        return new CompiledMatch(rule, whole.Frame.Machine) { Whole = whole.Rule };
    }
}

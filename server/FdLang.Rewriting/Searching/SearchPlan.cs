using System.Numerics;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// The searches for one query, from any of its variables or from nothing. What to do next depends only on which slots are
/// filled, so each such step is planned once, when a search first gets there, and no step runs inside itself.
/// </summary>
internal sealed class SearchPlan(Query query, Func<bool> found)
{
    private readonly Dictionary<BigInteger, SearchStep> _stepsByFilled = [];
    private Gate? _entrance;

    public Query Query => query;

    /// <summary>
    /// Only older edges are matched. With a new edge's id here, each new match is found once, from its newest edge.
    /// </summary>
    public int EdgeLimit { get; private set; } = int.MaxValue;

    /// <summary>The same for the nodes that have no edge in the pattern.</summary>
    public int NodeLimit { get; private set; } = int.MaxValue;

    public void Limit(int edges = int.MaxValue, int nodes = int.MaxValue) => (EdgeLimit, NodeLimit) = (edges, nodes);

    public bool SearchAll() => (_entrance ??= GateAfter(null, query.Given ?? [])).Pass();

    public Seed SeedAt(Variable variable) =>
        variable is EdgeVariable edge ? new EdgeSeed(this, edge) : new NodeSeed(this, (NodeVariable)variable);

    /// <summary>The gate after a step that fills these variables' slots. Nothing comes before a search's first gate.</summary>
    public Gate GateAfter(BigInteger? before, IEnumerable<Variable> variables)
    {
        var after = (before ?? 0) | Conjunct.MaskOf(query.Frame, variables);
        var ready = query.Conjuncts.Where(conjunct => Covers(after, conjunct.Needs)
            && !(before is { } had && Covers(had, conjunct.Needs)));
        return new Gate(query.Frame, Conjunct.TestsOf(ready), query.Given is null, () =>
            _stepsByFilled.TryGetValue(after, out var step) ? step : _stepsByFilled[after] = Plan(after));
    }

    public int[] FilledRivalsOf(Variable variable, BigInteger filled) =>
        [.. query.RivalsOf(variable).Where(rival => IsFilled(rival, filled)).Select(query.Frame.SlotOf)];

    public bool IsFilled(Variable variable, BigInteger filled) => !(filled >> query.Frame.SlotOf(variable)).IsEven;

    private static bool Covers(BigInteger filled, BigInteger needs) => (filled & needs) == needs;

    private SearchStep Plan(BigInteger filled)
    {
        var frontier = new List<EdgeVariable>();
        foreach (var edge in query.Edges.Where(edge => !IsFilled(edge, filled)))
        {
            var (hasFrom, hasTo) = (IsFilled(edge.From.Node, filled), IsFilled(edge.To.Node, filled));
            if (hasFrom && hasTo)
            {
                return new ConnectStep(this, filled, edge);
            }

            if (hasFrom || hasTo)
            {
                frontier.Add(edge);
            }
        }

        if (frontier.Count > 0)
        {
            FollowStep[] options =
                [.. frontier.Select(edge => new FollowStep(this, filled, edge, IsFilled(edge.From.Node, filled)))];
            return options.Length == 1 ? options[0] : new CheapestStep(options);
        }

        CandidateFilter? best = null;
        foreach (var node in query.Nodes.Where(node => !IsFilled(node, filled)))
        {
            var filter = new CandidateFilter(this, filled, node, mayJoin: true);
            best = best is null || filter.Selectivity > best.Selectivity ? filter : best;
        }

        return best is null ? new FinalStep(found) : new ScanStep(this, filled, best);
    }
}

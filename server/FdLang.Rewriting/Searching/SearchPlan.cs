using System.Numerics;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// The searches for one query, from any of its variables or from nothing. What to do next depends only on which slots are
/// filled, so each such step is planned once, when a search first gets there, and no step runs inside itself.
/// </summary>
/// <remarks>
/// For <c>match { a, b, c, d: N; a.out -> b.in; b.out -> c.in; a.out -> c.in } where b.open</c>, from a new edge as a -> b:
/// <code>
/// Filled       Next
/// a b          a gate tests b.open; a CheapestStep follows an edge to c, from a or from b, whichever has fewer
/// a b c        a ConnectStep looks up the other edge to c
/// all edges    a ScanStep tries each node as d
/// all          the FinalStep reports the match
/// </code>
/// </remarks>
internal sealed class SearchPlan(Query query, Func<bool>? found)
{
    private readonly Dictionary<BigInteger, SearchStep> _stepsByFilled = [];

    public Query Query => query;

    /// <summary>Whether its caller only asks if there is a match, or for the only one.</summary>
    public bool IsOrderFree { get; init; } = found is null;

    /// <summary>
    /// Only older edges are matched. With a new edge's id here, each new match is found once, from its newest edge.
    /// </summary>
    public int EdgeLimit { get; private set; } = int.MaxValue;

    /// <summary>The same for the nodes that have no edge in the pattern.</summary>
    public int NodeLimit { get; private set; } = int.MaxValue;

    public void Limit(int edges = int.MaxValue, int nodes = int.MaxValue)
    {
        EdgeLimit = edges;
        NodeLimit = nodes;
    }

    /// <summary>False once the order of its matches has been seen to depend on how many edges some port has.</summary>
    public bool HasFixedOrder { get; private set; } = true;

    /// <summary>
    /// How many of its steps have passed over so many edges that they have turned to an index, and so to another order.
    /// </summary>
    public int OrdersChanged { get; set; }

    /// <summary>The stray edges that have brought a step nearer to changing which side of a hub it takes first.</summary>
    public long UndirectedMisses { get; set; }

    /// <summary>Set during a search that the plain way would not make, and whose stray edges therefore do not count.</summary>
    public bool IsRepeating { get; set; }

    /// <summary>Is shown a step that is about to search, with its work at hubs, each time that this has become much.</summary>
    public Action<NodeStep, long>? OnCostlyStep { get; set; }

    /// <summary>Null until the first search for all.</summary>
    public Gate? Entrance { get; private set; }

    private bool MayReadTrie => query.ComparesSets || query.Conjuncts.Any(conjunct => conjunct.Condition is null);

    public bool SearchAll() => (Entrance ??= GateAfter(null, query.Given ?? [])).Run();

    public Pivot PivotAt(Variable variable) =>
        variable is EdgeVariable edge ? new EdgePivot(this, edge) : new NodePivot(this, (NodeVariable)variable);

    /// <summary>For the last step of another plan, whose variables are this one's too.</summary>
    public NodeStep LastStepLike(NodeStep other) => (NodeStep)StepAfter(
        Conjunct.MaskOf(query.Frame, query.Nodes.Concat<Variable>(query.Edges).Except([other.Filter.Node, other.Variable])));

    /// <summary>The gate after a step that fills these variables' slots. Nothing comes before a search's first gate.</summary>
    public Gate GateAfter(BigInteger? before, IEnumerable<Variable> variables)
    {
        var after = (before ?? 0) | Conjunct.MaskOf(query.Frame, variables);
        bool IsTestable(Conjunct conjunct, BigInteger? filled) =>
            filled is { } slots && Covers(slots, conjunct.NeedsAtLeast is { } fewer && !MayReadTrie ? fewer : conjunct.Needs);
        var ready = query.Conjuncts.Where(conjunct => IsTestable(conjunct, after) && !IsTestable(conjunct, before));
        return new Gate(query.Frame, Conjunct.TestsOf(ready), changesMatch: query.Given is null, () => StepAfter(after));
    }

    public int[] FilledRivalsOf(Variable variable, BigInteger filled) =>
        [.. query.RivalsOf(variable).Where(rival => IsFilled(rival, filled)).Select(query.Frame.SlotOf)];

    public bool IsFilled(Variable variable, BigInteger filled) => Conjunct.MaskHas(query.Frame, filled, variable);

    private static bool Covers(BigInteger filled, BigInteger needs) => (filled & needs) == needs;

    private SearchStep StepAfter(BigInteger filled)
    {
        if (!_stepsByFilled.TryGetValue(filled, out var step))
        {
            step = Plan(filled);
            _stepsByFilled[filled] = step;
        }

        return step;
    }

    private SearchStep Plan(BigInteger filled)
    {
        var frontier = new List<EdgeVariable>();
        foreach (var edge in query.Edges.Where(edge => !IsFilled(edge, filled)))
        {
            var hasFrom = IsFilled(edge.From.Node, filled);
            var hasTo = IsFilled(edge.To.Node, filled);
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
            HasFixedOrder &= frontier is [{ IsDirected: true }];
            return options.Length == 1 ? options[0] : new CheapestStep(options, fewEnough: IsOrderFree && !MayReadTrie ? 1 : 0);
        }

        CandidateFilter? best = null;
        foreach (var node in query.Nodes.Where(node => !IsFilled(node, filled)))
        {
            var filter = new CandidateFilter(this, filled, node, mayJoin: true);
            if (best is null || filter.Selectivity > best.Selectivity)
            {
                best = filter;
            }
        }

        return best is null ? new FinalStep(found) : new ScanStep(this, filled, best);
    }
}

using System.Numerics;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Follows a pattern edge from a matched node to a new one. A candidate is an edge's end at the matched port.</summary>
internal sealed class FollowStep : NodeStep
{
    private const int MissesWorthAnIndex = 4096;
    private readonly int _nearSlot;
    private readonly int _nearIndex;
    private readonly int _nearKind;
    private readonly int _farIndex;
    private readonly int _farKind;
    private readonly int _edgeSlot;
    private readonly int _turn;
    private readonly Direction _direction;
    private long _misses;

    public FollowStep(SearchPlan plan, BigInteger filled, EdgeVariable edge, bool isForward)
        : this(plan, filled, edge, isForward ? edge.From : edge.To, isForward ? edge.To : edge.From)
    {
        _turn = isForward ? 0 : 1;
        _direction = !edge.IsDirected ? Direction.Both : isForward ? Direction.Out : Direction.In;
    }

    private FollowStep(SearchPlan plan, BigInteger filled, EdgeVariable edge, PortReference near, PortReference far)
        : base(
            plan, filled, new CandidateFilter(plan, filled, far.Node, mayJoin: false), plan.GateAfter(filled, [edge, far.Node]))
    {
        (_nearSlot, _nearIndex, _nearKind) = (plan.Query.Frame.SlotOf(near.Node), near.Port, Graph.Layout.KindOf(near));
        (_farIndex, _farKind) = (far.Port, Graph.Layout.KindOf(far));
        _edgeSlot = plan.Query.Frame.SlotOf(edge);
        _misses = Filter.Selectivity > 0 ? MissesWorthAnIndex : 0;
    }

    public override int CandidateEnd => 2 * Graph.EdgeIdEnd;

    protected override string Listing => $"{_nearKind} {_direction} {_farKind}";

    private int NearPort => Graph.PortOf(Slots[_nearSlot], _nearIndex);

    private bool IsWorthAnIndex => _misses >= MissesWorthAnIndex;

    public int Cost()
    {
        var arity = Graph.Arity(NearPort, _direction);
        return IsWorthAnIndex ? Math.Min(arity, Machine.LongestScan + 1) : arity;
    }

    public override bool Run()
    {
        var port = NearPort;
        if (IsWorthAnIndex && Graph.Arity(port, _direction) > Machine.LongestScan)
        {
            return Index.Search(this, port, 2L * Plan.EdgeLimit);
        }

        return (_direction != Direction.In && Walk(port, PortGraph.Outgoing))
            || (_direction != Direction.Out && Walk(port, PortGraph.Incoming));
    }

    public override int NodeOf(int candidate)
    {
        if (!Graph.HasEdge(candidate >> 1) || (_direction != Direction.Both && (candidate & 1) != _turn))
        {
            return PortGraph.None;
        }

        var far = Graph.PortAt(candidate ^ 1);
        return Graph.KindOf(far) == _farKind && Graph.KindOf(Graph.PortAt(candidate)) == _nearKind
            ? Graph.NodeOf(far)
            : PortGraph.None;
    }

    public override long AnchorOf(int candidate) => Graph.PortAt(candidate);

    public override bool Try(int candidate, int node)
    {
        Slots[_edgeSlot] = candidate ^ _turn;
        return TryNode(node);
    }

    public override void TouchCandidatesOf(int node, CandidateIndex index)
    {
        foreach (var end in Graph.EndsAt(Graph.PortOf(node, _farIndex)))
        {
            index.Touch(end ^ 1);
        }
    }

    public override void TouchCandidatesAlong(int edge, CandidateIndex index)
    {
        index.Touch(2 * edge);
        index.Touch((2 * edge) + 1);
    }

    private bool Walk(int port, int side)
    {
        var (graph, limit, budget) = (Graph, Plan.EdgeLimit, Machine.Budget);
        for (var end = graph.FirstEnd(port, side); end != PortGraph.None && end >> 1 < limit; end = graph.NextEnd(end))
        {
            budget.Spend();
            var far = graph.PortAt(end ^ 1);
            if (graph.KindOf(far) != _farKind)
            {
                _misses++;
            }
            else if (Try(end, graph.NodeOf(far)))
            {
                return true;
            }
        }

        return false;
    }
}

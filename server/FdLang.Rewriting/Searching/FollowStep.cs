using System.Numerics;
using System.Runtime.CompilerServices;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Follows a pattern edge from a matched node to a new one. A candidate is an edge's end at the matched port.</summary>
internal sealed partial class FollowStep : NodeStep
{
    private const int LongWalk = 256;
    private readonly int _nearSlot;
    private readonly int _nearIndex;
    private readonly int _nearKind;
    private readonly int _farIndex;
    private readonly int _farKind;
    private readonly int _edgeSlot;

    // 1 if the pattern's edge is followed backwards. Xored with a candidate, it gives the end at the edge's first port.
    private readonly int _turn;
    private readonly Direction _direction;
    private readonly EdgeVariable _edge;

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
        _edge = edge;
        _nearSlot = plan.Query.Frame.SlotOf(near.Node);
        _nearIndex = near.Port;
        _nearKind = Graph.Layout.KindOf(near);
        _farIndex = far.Port;
        _farKind = Graph.Layout.KindOf(far);
        _edgeSlot = plan.Query.Frame.SlotOf(edge);
        _misses = Filter.Selectivity > 0 ? MissesWorthAnIndex : 0;
    }

    public override int CandidateEnd => 2 * Graph.EdgeIdEnd;

    public override Variable Variable => _edge;

    public override long Rank => Slots[_edgeSlot] + (IsByAge || (Slots[_edgeSlot] & 1) == _turn ? 0 : Late);

    public override bool HasFixedOrder => _direction != Direction.Both && Filter.SetTest is null;

    public override int Order => IsByAge ? 1 : 0;

    public override bool ListsOnDemand => Filter.SetTest is null;

    public override bool IsPlaced => _isSieving && Sieve.ReadsPlace;

    public override ulong OfferedPorts => 1UL << _farKind;

    public long Uses => Gate.Uses;

    protected override string Listing => $"{_nearKind} {_direction} {_farKind}";

    private Sieve Sieve => field ??= new Sieve(Plan.Query, _edge, Filter.Node);

    private int NearPort
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Graph.PortOf(Slots[_nearSlot], _nearIndex);
    }

    public int Cost() => CostOf(Graph.Arity(NearPort, _direction));

    public override bool Run() => Run(isOneOfMany: false);

    private bool Run(bool isOneOfMany)
    {
        var port = NearPort;
        var arity = Graph.Arity(port, _direction);
        return arity > Machine.LongestScan && AvoidsWalkAtHub(arity) ? SearchHub() : Walk(port, isOneOfMany || arity > LongWalk);
    }

    public override bool SearchCandidates() => UsesIndex && Graph.Arity(NearPort, _direction) > Machine.LongestScan
        ? SearchIndex(NearPort)
        : Walk(NearPort, isOneOfMany: true);

    public override bool Retry(int held)
    {
        Machine.Budget.Spend();
        var candidate = held ^ _turn;
        var node = PortGraph.EdgeOf(held) < Plan.EdgeLimit ? NodeAcross(candidate) : PortGraph.None;
        return node != PortGraph.None && Graph.PortAt(candidate) == NearPort && Try(candidate, node);
    }

    public override void AddCandidatesOf(int node, List<int> held)
    {
        if (Graph.Nodes[node] && Graph.TypeOf(node).Type == Filter.Node.Type)
        {
            var far = Graph.PortOf(node, _farIndex);
            foreach (var edge in (ReadOnlySpan<int>)[Graph.FindEdge(NearPort, far), Graph.FindEdge(far, NearPort)])
            {
                if (edge != PortGraph.None)
                {
                    held.AddRange(2 * edge, (2 * edge) + 1);
                }
            }
        }
    }

    public override int NodeOf(int candidate)
    {
        var node = NodeAcross(candidate);
        return node == PortGraph.None || !_isSieving || Sieve.Passes(candidate, node) ? node : PortGraph.None;
    }

    public override long AnchorOf(int candidate) => Anchor(Graph.PortAt(candidate), _keepsSidesApart ? candidate & 1 : 0);

    public override bool Try(int candidate, int node)
    {
        Slots[_edgeSlot] = candidate ^ _turn;
        return TryNode(node, isOneOfMany: true);
    }

    public override void TouchCandidatesOf(int node, CandidateIndex index)
    {
        // It will be touched again when it comes into its place.
        if (_isSieving && !Sieve.IsInPlace(node))
        {
            return;
        }

        var far = Graph.PortOf(node, _farIndex);
        if (!ListsOnDemand || Graph.Arity(far) <= 2 * index.Hubs.Count)
        {
            foreach (var end in Graph.EndsAt(far))
            {
                Touch(end ^ 1, index);
            }

            return;
        }

        // The node is a hub too, and few of its edges can come from those that are listed.
        // A touch may detach the index, which empties that list.
        for (var at = 0; at < index.Hubs.Count; at++)
        {
            var hub = index.Hubs[at];
            foreach (var edge in (ReadOnlySpan<int>)[Graph.FindEdge(hub, far), Graph.FindEdge(far, hub)])
            {
                if (edge != PortGraph.None)
                {
                    TouchCandidatesAlong(edge, index);
                }
            }
        }
    }

    public override void TouchCandidatesAlong(int edge, CandidateIndex index)
    {
        Touch(2 * edge, index);
        Touch((2 * edge) + 1, index);
    }

    public override void TouchCandidatesReading(Column column, int id, CandidateIndex index)
    {
        base.TouchCandidatesReading(column, id, index);
        if (_isSieving && Sieve.Reads(column))
        {
            TouchCandidatesAlong(id, index);
        }
    }

    private static long Anchor(int port, int side) => ((long)side << 32) + port;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NodeAcross(int candidate)
    {
        var graph = Graph;
        if ((_direction != Direction.Both && (candidate & 1) != _turn) || !graph.HasEdge(PortGraph.EdgeOf(candidate)))
        {
            return PortGraph.None;
        }

        return graph.SocketAt(candidate).Kind == _nearKind ? graph.NodeOpposite(candidate, _farKind) : PortGraph.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int candidate, CandidateIndex index)
    {
        if (NodeAcross(candidate) != PortGraph.None && (!ListsOnDemand || index.IsHub(Graph.PortAt(candidate))))
        {
            index.Touch(candidate);
        }
    }

    private bool Walk(int port, bool isOneOfMany) =>
        (_direction != Direction.In && Walk(port, PortGraph.Outgoing, isOneOfMany))
        || (_direction != Direction.Out && Walk(port, PortGraph.Incoming, isOneOfMany));

    private bool Walk(int port, int side, bool isOneOfMany)
    {
        var graph = Graph;
        var limit = Plan.EdgeLimit;
        var budget = Machine.Budget;
        for (var end = graph.FirstEnd(port, side); end != PortGraph.None; end = graph.NextEnd(end))
        {
            if (PortGraph.EdgeOf(end) >= limit)
            {
                break;
            }

            budget.Spend();
            var node = graph.NodeOpposite(end, _farKind);
            if (node == PortGraph.None)
            {
                Miss();
                continue;
            }

            Slots[_edgeSlot] = end ^ _turn;
            if (TryNode(node, isOneOfMany))
            {
                return true;
            }
        }

        return false;
    }
}

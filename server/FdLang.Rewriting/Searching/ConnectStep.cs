using System.Numerics;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Looks up the edge between two nodes that are matched already.</summary>
internal sealed class ConnectStep(SearchPlan plan, BigInteger filled, EdgeVariable edge) : SearchStep
{
    private readonly PortGraph _graph = plan.Query.Frame.Machine.Graph;
    private readonly int[] _slots = plan.Query.Frame.Slots;
    private readonly int _slot = plan.Query.Frame.SlotOf(edge);
    private readonly int _fromSlot = plan.Query.Frame.SlotOf(edge.From.Node);
    private readonly int _toSlot = plan.Query.Frame.SlotOf(edge.To.Node);
    private readonly int _fromIndex = edge.From.Port;
    private readonly int _toIndex = edge.To.Port;
    private readonly bool _isDirected = edge.IsDirected;
    private readonly int[] _rivals = plan.FilledRivalsOf(edge, filled);
    private readonly Gate _gate = plan.GateAfter(filled, [edge]);

    public override bool Run()
    {
        var (from, to) = (_graph.PortOf(_slots[_fromSlot], _fromIndex), _graph.PortOf(_slots[_toSlot], _toIndex));
        return Try(_graph.FindEdge(from, to), PortGraph.Outgoing)
            || (!_isDirected && from != to && Try(_graph.FindEdge(to, from), PortGraph.Incoming));
    }

    private bool Try(int found, int side)
    {
        if (found == PortGraph.None || found >= plan.EdgeLimit)
        {
            return false;
        }

        foreach (var rival in _rivals)
        {
            if (_slots[rival] >> 1 == found)
            {
                return false;
            }
        }

        _slots[_slot] = (2 * found) + side;
        return _gate.Pass();
    }
}

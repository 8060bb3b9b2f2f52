using System.Numerics;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Looks up the edge between two nodes that are matched already.</summary>
internal sealed class ConnectStep(SearchPlan plan, BigInteger filled, EdgeVariable edge) : SearchStep
{
    private readonly PortGraph graph = plan.Query.Frame.Machine.Graph;
    private readonly int[] slots = plan.Query.Frame.Slots;
    private readonly int slot = plan.Query.Frame.SlotOf(edge);
    private readonly int fromSlot = plan.Query.Frame.SlotOf(edge.From.Node);
    private readonly int toSlot = plan.Query.Frame.SlotOf(edge.To.Node);
    private readonly int fromIndex = edge.From.Port;
    private readonly int toIndex = edge.To.Port;
    private readonly bool isDirected = edge.IsDirected;
    private readonly int[] rivals = plan.FilledRivalsOf(edge, filled);
    private readonly Gate gate = plan.GateAfter(filled, [edge]);

    public override bool Run()
    {
        var (from, to) = (graph.PortOf(slots[fromSlot], fromIndex), graph.PortOf(slots[toSlot], toIndex));
        return Try(graph.FindEdge(from, to), PortGraph.Outgoing)
            || (!isDirected && from != to && Try(graph.FindEdge(to, from), PortGraph.Incoming));
    }

    private bool Try(int found, int side)
    {
        if (found == PortGraph.None || found >= plan.EdgeLimit)
        {
            return false;
        }

        foreach (var rival in rivals)
        {
            if (slots[rival] >> 1 == found)
            {
                return false;
            }
        }

        slots[slot] = (2 * found) + side;
        return gate.Pass();
    }
}

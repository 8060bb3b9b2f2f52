using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Makes an edge variable and its two nodes stand for an edge, given by the end that lies at the first port.</summary>
internal sealed class EdgeSlots(Frame frame, EdgeVariable variable)
{
    private readonly PortGraph graph = frame.Machine.Graph;
    private readonly int[] slots = frame.Slots;
    private readonly int slot = frame.SlotOf(variable);
    private readonly int fromSlot = frame.SlotOf(variable.From.Node);
    private readonly int toSlot = frame.SlotOf(variable.To.Node);
    private readonly int fromKind = frame.Machine.Graph.Layout.KindOf(variable.From);
    private readonly int toKind = frame.Machine.Graph.Layout.KindOf(variable.To);

    public int End => slots[slot];

    /// <summary>Whether the slots still agree with the edge, after others that share its nodes were filled.</summary>
    public bool IsConsistent => slots[fromSlot] == NodeAt(End) && slots[toSlot] == NodeAt(End ^ 1);

    public bool Joins(int firstKind, int secondKind) => firstKind == fromKind && secondKind == toKind;

    public bool Fits(int end)
    {
        var (from, to) = (graph.PortAt(end), graph.PortAt(end ^ 1));
        return Joins(graph.KindOf(from), graph.KindOf(to))
            && (graph.NodeOf(from) == graph.NodeOf(to)) == (fromSlot == toSlot)
            && ((end & 1) == 0 || from != to);
    }

    public void Fill(int end) => (slots[slot], slots[fromSlot], slots[toSlot]) = (end, NodeAt(end), NodeAt(end ^ 1));

    private int NodeAt(int end) => graph.NodeOf(graph.PortAt(end));
}

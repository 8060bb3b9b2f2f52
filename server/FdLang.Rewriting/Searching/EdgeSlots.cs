using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Makes an edge variable and its two nodes stand for an edge, given by the end that lies at the first port.</summary>
internal sealed class EdgeSlots(Frame frame, EdgeVariable variable)
{
    private readonly PortGraph _graph = frame.Machine.Graph;
    private readonly int[] _slots = frame.Slots;
    private readonly int _slot = frame.SlotOf(variable);
    private readonly int _fromSlot = frame.SlotOf(variable.From.Node);
    private readonly int _toSlot = frame.SlotOf(variable.To.Node);
    private readonly int _fromKind = frame.Machine.Graph.Layout.KindOf(variable.From);
    private readonly int _toKind = frame.Machine.Graph.Layout.KindOf(variable.To);

    public int End => _slots[_slot];

    /// <summary>Whether the slots still agree with the edge, after others that share its nodes were filled.</summary>
    public bool IsConsistent => _slots[_fromSlot] == NodeAt(End) && _slots[_toSlot] == NodeAt(End ^ 1);

    public bool Joins(int firstKind, int secondKind) => firstKind == _fromKind && secondKind == _toKind;

    public bool Fits(int end)
    {
        var (from, to) = (_graph.PortAt(end), _graph.PortAt(end ^ 1));
        return Joins(_graph.KindOf(from), _graph.KindOf(to))
            && (_graph.NodeOf(from) == _graph.NodeOf(to)) == (_fromSlot == _toSlot)
            && ((end & 1) == 0 || from != to);
    }

    public void Fill(int end) => (_slots[_slot], _slots[_fromSlot], _slots[_toSlot]) = (end, NodeAt(end), NodeAt(end ^ 1));

    private int NodeAt(int end) => _graph.NodeOf(_graph.PortAt(end));
}

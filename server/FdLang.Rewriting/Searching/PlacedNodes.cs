using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>The nodes that a search has matched at some point, and what the position and the ban say of them.</summary>
internal sealed class PlacedNodes(Query query, IEnumerable<Variable> matched)
{
    private readonly PortGraph _graph = query.Frame.Machine.Graph;
    private readonly int[] _slots = query.Frame.Slots;
    private readonly Node[] _nodes =
        [.. matched.OfType<NodeVariable>().Select(node => new Node(query.Frame.SlotOf(node), query.At?.Contains(node) == true))];

    public bool AreAllOutside => Array.TrueForAll(_nodes, node => _graph.Outside[_slots[node.Slot]]);

    public int[] Read() => Array.ConvertAll(_nodes, node => _slots[node.Slot]);

    /// <summary>False if one is banned, or is outside the position and must be in it.</summary>
    public bool AreInPlace()
    {
        foreach (var (slot, isAt) in _nodes)
        {
            if (_graph.Banned[_slots[slot]] || (isAt && _graph.Outside[_slots[slot]]))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Node(int Slot, bool IsAt);
}

using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// The edges at hubs that a step would pass over, since they lead to another kind of port. How many it has passed decides its
/// order of search, so it counts them here when it comes to a hub and does not walk all of it.
/// </summary>
internal sealed class StrayEdges(PortGraph graph, Direction direction, int nearKind, int farKind)
    : GraphObserver(heardTypes: 0, heardPorts: 1UL << nearKind)
{
    private readonly Dictionary<int, HashSet<int>> _endsByHub = [];

    public int CountAt(int port, int edgeLimit)
    {
        if (!_endsByHub.TryGetValue(port, out var ends))
        {
            ends = [];
            _endsByHub[port] = ends;
            foreach (var end in graph.EndsAt(port, direction))
            {
                Note(end, ends);
            }
        }

        var count = 0;
        foreach (var end in ends)
        {
            count += PortGraph.EdgeOf(end) < edgeLimit ? 1 : 0;
        }

        return count;
    }

    public override void EdgeToggled(int edge)
    {
        for (var end = 2 * edge; end <= (2 * edge) + 1; end++)
        {
            var isWalked = direction != ((end & 1) == PortGraph.Outgoing ? Direction.In : Direction.Out);
            if (isWalked && _endsByHub.TryGetValue(graph.PortAt(end), out var ends))
            {
                Note(end, ends);
            }
        }
    }

    public override void NodeToggled(int node)
    {
    }

    public override void ValueChanged(Column column, int id, long before)
    {
    }

    public override void Detached() => _endsByHub.Clear();

    private void Note(int end, HashSet<int> ends)
    {
        if (!ends.Remove(end) && graph.NodeOpposite(end, farKind) == PortGraph.None)
        {
            ends.Add(end);
        }
    }
}

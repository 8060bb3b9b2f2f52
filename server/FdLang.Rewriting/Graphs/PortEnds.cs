using System.Runtime.CompilerServices;

namespace FdLang.Rewriting.Graphs;

/// <summary>The edge ends at a port, outgoing ones first, for a <c>foreach</c> that allocates nothing.</summary>
internal struct PortEnds(PortGraph graph, int port, Direction direction)
{
    private int next = direction == Direction.In ? PortGraph.None : graph.FirstEnd(port, PortGraph.Outgoing);
    private int firstIncoming = direction == Direction.Out ? PortGraph.None : graph.FirstEnd(port, PortGraph.Incoming);

    public int Current { get; private set; }

    public readonly PortEnds GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (next == PortGraph.None)
        {
            if (firstIncoming == PortGraph.None)
            {
                return false;
            }

            (next, firstIncoming) = (firstIncoming, PortGraph.None);
        }

        Current = next;
        next = graph.NextEnd(next);
        return true;
    }
}

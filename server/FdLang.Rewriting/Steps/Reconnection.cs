using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Steps;

/// <summary>Two ports: a bridge's source and one target, or the two sides of a wire.</summary>
internal readonly record struct Link(int First, int Second);

/// <summary>The arrow node of a step: decides what becomes of the edges that its rules did not match.</summary>
internal sealed class Reconnection(Machine machine, Delta delta)
{
    private readonly PortGraph _graph = machine.Graph;
    private readonly List<Heir> _near = [];
    private readonly List<Heir> _far = [];
    private readonly List<int> _wiresPassed = [];

    public List<int> MatchedEdges { get; } = [];

    public List<Link> Bridges { get; } = [];

    public List<Link> Wires { get; } = [];

    public List<int> Blackholes { get; } = [];

    /// <summary>Completes the delta, and is ready for the next step.</summary>
    public void Finish()
    {
        for (var index = 0; index < Bridges.Count; index++)
        {
            if (FirstBridgeFrom(Bridges[index].First) == index)
            {
                CopyEdgesOf(Bridges[index].First);
            }
        }

        for (var wire = 0; wire < Wires.Count; wire++)
        {
            _near.Clear();
            _far.Clear();
            AddNeighbours(Wires[wire].First, wire, _near);
            AddNeighbours(Wires[wire].Second, wire, _far);
            JoinAll(_near, _far);
        }

        foreach (var port in CollectionsMarshal.AsSpan(Blackholes))
        {
            RemoveEdgesOf(port, keepsMatched: true);
        }

        foreach (var node in CollectionsMarshal.AsSpan(delta.RemovedNodes))
        {
            for (var index = 0; index < _graph.TypeOf(node).PortCount; index++)
            {
                RemoveEdgesOf(_graph.PortOf(node, index), keepsMatched: false);
            }
        }

        MatchedEdges.Clear();
        Bridges.Clear();
        Wires.Clear();
        Blackholes.Clear();
    }

    private bool IsDeleted(int port) => delta.RemovedNodes.Contains(_graph.NodeOf(port));

    private int FirstBridgeFrom(int port)
    {
        var index = 0;
        while (index < Bridges.Count && Bridges[index].First != port)
        {
            index++;
        }

        return index;
    }

    private void RemoveEdgesOf(int port, bool keepsMatched)
    {
        foreach (var end in _graph.EndsAt(port))
        {
            if (!keepsMatched || !MatchedEdges.Contains(end >> 1))
            {
                delta.RemovedEdges.Add(end >> 1);
            }
        }
    }

    private void CopyEdgesOf(int port)
    {
        foreach (var end in _graph.EndsAt(port))
        {
            var edge = end >> 1;
            var (source, target) = (_graph.PortAt(2 * edge), _graph.PortAt((2 * edge) + 1));
            var isCopiedFromItsSource = (end & 1) == PortGraph.Incoming && FirstBridgeFrom(source) < Bridges.Count;
            if (!MatchedEdges.Contains(edge) && !isCopiedFromItsSource)
            {
                _near.Clear();
                _far.Clear();
                AddHeirs(source, edge, _near);
                AddHeirs(target, edge, _far);
                JoinAll(_near, _far, except: new Link(source, target));
            }
        }
    }

    // The ports that take over an unmatched edge's end: the port itself if it keeps its edges, and its bridges' targets.
    private void AddHeirs(int port, int edge, List<Heir> heirs)
    {
        if (!IsDeleted(port) && !Blackholes.Contains(port))
        {
            heirs.Add(new Heir(port, edge));
        }

        foreach (var bridge in CollectionsMarshal.AsSpan(Bridges))
        {
            if (bridge.First == port)
            {
                heirs.Add(new Heir(bridge.Second, edge));
            }
        }
    }

    // A neighbour that is deleted and wired too leads on through its wire. Such a chain is joined once, by its first wire.
    private void AddNeighbours(int port, int wire, List<Heir> heirs)
    {
        foreach (var end in _graph.EndsAt(port))
        {
            machine.Budget.Spend();
            if (MatchedEdges.Contains(end >> 1))
            {
                continue;
            }

            var neighbour = _graph.PortAt(end ^ 1);
            AddHeirs(neighbour, end >> 1, heirs);
            for (var next = wire + 1; next < Wires.Count && IsDeleted(neighbour); next++)
            {
                var (first, second) = Wires[next];
                if ((first == neighbour || second == neighbour) && !_wiresPassed.Contains(next))
                {
                    _wiresPassed.Add(next);
                    AddNeighbours(first == neighbour ? second : first, wire, heirs);
                    _wiresPassed.RemoveAt(_wiresPassed.Count - 1);
                }
            }
        }
    }

    private void JoinAll(List<Heir> sources, List<Heir> targets, Link? except = null)
    {
        foreach (var source in CollectionsMarshal.AsSpan(sources))
        {
            machine.Budget.Spend(targets.Count);
            foreach (var target in CollectionsMarshal.AsSpan(targets))
            {
                if (new Link(source.Port, target.Port) != except)
                {
                    delta.AddEdge(_graph, source.Port, target.Port, source.Edge);
                }
            }
        }
    }

    private readonly record struct Heir(int Port, int Edge);
}

using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Matching;

namespace FdLang.Rewriting.Steps;

/// <summary>
/// The right side of a rule, ready to run. It only writes a delta, so every expression reads the graph as it was.
/// </summary>
internal sealed class CompiledRewrite
{
    private readonly PortGraph _graph;
    private readonly int[] _slots;
    private readonly NewNode[] _newNodes;
    private readonly PortPair[] _newEdges;
    private readonly CompiledAssignment[] _assignments;
    private readonly int[] _matchedEdges;
    private readonly int[] _deletedEdges;
    private readonly int[] _deletedNodes;
    private readonly PortPair[] _bridges;
    private readonly PortPair[] _wires;
    private readonly PortSlot[] _blackholes;
    private readonly Placement[] _placements;
    private readonly bool _relocates;

    public CompiledRewrite(CompiledMatch match)
    {
        var (frame, rewrite) = (match.Frame, match.Rule.Rewrite);
        (Match, _graph, _slots) = (match, frame.Machine.Graph, frame.Slots);
        PortSlot Port(PortReference port) => new(frame.SlotOf(port.Node), port.Port);

        _newNodes = [.. rewrite.NewNodes.Select(node => new NewNode(frame.SlotOf(node), _graph.Layout[node.Type]))];
        _newEdges = [.. rewrite.NewEdges.Select(edge => new PortPair(Port(edge.From), Port(edge.To)))];
        _assignments = CompileAssignments(rewrite, frame);
        _matchedEdges = [.. match.Rule.Match.Edges.Select(frame.SlotOf)];
        _deletedEdges = [.. rewrite.Deleted.OfType<EdgeVariable>().Select(frame.SlotOf)];
        _deletedNodes = [.. rewrite.Deleted.OfType<NodeVariable>().Distinct().Select(frame.SlotOf)];
        _bridges = [.. rewrite.Bridges.SelectMany(
            bridge => bridge.Targets.Select(target => new PortPair(Port(bridge.Source), Port(target))))];
        _wires = [.. rewrite.Wires.Select(wire => new PortPair(Port(wire.First), Port(wire.Second)))];
        _blackholes = [.. rewrite.Blackholes.Select(blackhole => Port(blackhole.Port))];
        _placements = [.. match.Rule.Match.Nodes.Concat(rewrite.NewNodes)
            .Where(node => !rewrite.Deleted.Contains(node))
            .Select(
                node => new Placement(frame.SlotOf(node), rewrite.Focus?.Contains(node) == false, rewrite.Ban.Contains(node)))];
        _relocates = rewrite.Focus is not null || rewrite.Ban.Count > 0;
    }

    private enum Owner
    {
        MatchedNode,
        MatchedEdge,
        NewNode,
        NewEdge,
    }

    public CompiledMatch Match { get; }

    /// <summary>Adds the work for the match with this key.</summary>
    public void Plan(ReadOnlySpan<int> key, Delta delta, Reconnection reconnection)
    {
        Match.Load(key);
        foreach (var node in _newNodes)
        {
            _slots[node.Slot] = _graph.AllocateNode(node.Type);
        }

        var firstValue = delta.EdgeValues.Count;
        foreach (var edge in _newEdges)
        {
            delta.AddEdge(_graph, PortOf(edge.First), PortOf(edge.Second), PortGraph.None);
        }

        foreach (var assignment in _assignments)
        {
            Assign(assignment, delta, firstValue);
        }

        Match.Frame.Asked.Clear();
        Match.StopOnFault();
        foreach (var slot in _deletedEdges)
        {
            delta.RemovedEdges.Add(_slots[slot] >> 1);
        }

        foreach (var slot in _deletedNodes)
        {
            delta.RemovedNodes.Add(_slots[slot]);
        }

        PlanReconnection(reconnection);
        if (_relocates || _graph.Outside.WordCount > 0)
        {
            Place(delta);
        }
    }

    /// <summary>Gives the new nodes the ids that they got in a step, and returns the next id.</summary>
    public int RecallNewNodes(int firstId)
    {
        foreach (var node in _newNodes)
        {
            _slots[node.Slot] = firstId++;
        }

        return firstId;
    }

    private CompiledAssignment[] CompileAssignments(Rewrite rewrite, Frame frame)
    {
        var newEdgeIndexes = new Dictionary<Variable, int>();
        for (var index = 0; index < rewrite.NewEdges.Count; index++)
        {
            newEdgeIndexes[rewrite.NewEdges[index]] = index;
        }

        // Changes are differences from the old value, so of two assignments to one attribute only the last may stay.
        var last = new Dictionary<AttributeRead, Assignment>();
        foreach (var assignment in rewrite.Assignments)
        {
            last[new AttributeRead(assignment.Owner, assignment.Attribute)] = assignment;
        }

        var edgeColumns = _graph.Layout.EdgeColumns;
        return [.. last.Values.Select(assignment =>
        {
            var (column, value) = (_graph.Layout[assignment.Attribute], Match.Compiler.Scalar(assignment.Value));
            if (newEdgeIndexes.TryGetValue(assignment.Owner, out var edge))
            {
                var place = (edge * edgeColumns.Length) + Array.IndexOf(edgeColumns, column);
                return new CompiledAssignment(Owner.NewEdge, place, column, value);
            }

            var owner = assignment.Owner is EdgeVariable ? Owner.MatchedEdge
                : Match.Rule.Match.Nodes.Contains(assignment.Owner) ? Owner.MatchedNode : Owner.NewNode;
            return new CompiledAssignment(owner, frame.SlotOf(assignment.Owner), column, value);
        })];
    }

    private int PortOf(PortSlot port) => _graph.PortOf(_slots[port.Slot], port.Index);

    private void Assign(CompiledAssignment assignment, Delta delta, int firstValue)
    {
        var (value, column) = (assignment.Value(), assignment.Column);
        if (assignment.Owner == Owner.NewEdge)
        {
            delta.EdgeValues[firstValue + assignment.Place] = value;
            return;
        }

        var id = _slots[assignment.Place] >> (assignment.Owner == Owner.MatchedEdge ? 1 : 0);
        if (assignment.Owner == Owner.NewNode)
        {
            column.Initialise(id, value);
        }
        else if (column[id] != value)
        {
            delta.Flips.Add(new Change(column.Index, id, column[id] ^ value));
        }
    }

    private void PlanReconnection(Reconnection reconnection)
    {
        foreach (var slot in _matchedEdges)
        {
            reconnection.MatchedEdges.Add(_slots[slot] >> 1);
        }

        foreach (var bridge in _bridges)
        {
            reconnection.Bridges.Add(new Link(PortOf(bridge.First), PortOf(bridge.Second)));
        }

        foreach (var wire in _wires)
        {
            reconnection.Wires.Add(new Link(PortOf(wire.First), PortOf(wire.Second)));
        }

        foreach (var port in _blackholes)
        {
            reconnection.Blackholes.Add(PortOf(port));
        }
    }

    private void Place(Delta delta)
    {
        foreach (var placement in _placements)
        {
            var node = _slots[placement.Slot];
            if (_graph.Outside[node] != placement.IsOutside)
            {
                delta.Flips.Add(Change.Relocating(Change.Position, node));
            }

            if (placement.IsBanned)
            {
                delta.Flips.Add(Change.Relocating(Change.Ban, node));
            }
        }
    }

    private sealed record NewNode(int Slot, TypeLayout Type);

    private readonly record struct PortSlot(int Slot, int Index);

    private sealed record PortPair(PortSlot First, PortSlot Second);

    private sealed record Placement(int Slot, bool IsOutside, bool IsBanned);

    /// <summary>The place is the owner's slot, or for a new edge the place of the value among the rule's.</summary>
    private sealed record CompiledAssignment(Owner Owner, int Place, Column Column, Func<long> Value);
}

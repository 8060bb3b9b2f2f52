using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// A place where a change enters a pattern: searches for the matches in which one variable stands for a given element.
/// </summary>
internal abstract class Seed
{
    public abstract void SearchFrom(int element);
}

internal sealed class NodeSeed(SearchPlan plan, NodeVariable variable) : Seed
{
    private readonly PortGraph _graph = plan.Query.Frame.Machine.Graph;
    private readonly int _type = plan.Query.Frame.Machine.Graph.Layout[variable.Type].Index;
    private readonly int _slot = plan.Query.Frame.SlotOf(variable);
    private Gate? _gate;

    public override void SearchFrom(int element)
    {
        if (_graph.TypeIndexOf(element) == _type && _graph.Nodes[element])
        {
            plan.Query.Frame.Slots[_slot] = element;
            (_gate ??= plan.GateAfter(null, [variable])).Pass();
        }
    }
}

internal sealed class EdgeSeed(SearchPlan plan, EdgeVariable variable) : Seed
{
    private readonly PortGraph _graph = plan.Query.Frame.Machine.Graph;
    private readonly EdgeSlots _edge = new(plan.Query.Frame, variable);
    private readonly bool _isDirected = variable.IsDirected;
    private Gate? _gate;

    public override void SearchFrom(int element) =>
        SearchFrom(element, _graph.KindOf(_graph.PortAt(2 * element)), _graph.KindOf(_graph.PortAt((2 * element) + 1)));

    /// <summary>For a caller that offers one edge to many seeds, and so looks up the kinds of its ports once.</summary>
    public void SearchFrom(int element, int sourceKind, int targetKind)
    {
        if (_edge.Joins(sourceKind, targetKind))
        {
            Try(2 * element);
        }

        if (!_isDirected && _edge.Joins(targetKind, sourceKind))
        {
            Try((2 * element) + 1);
        }
    }

    private void Try(int end)
    {
        if (_edge.Fits(end) && _graph.HasEdge(end >> 1))
        {
            _edge.Fill(end);
            (_gate ??= plan.GateAfter(null, [variable, variable.From.Node, variable.To.Node])).Pass();
        }
    }
}

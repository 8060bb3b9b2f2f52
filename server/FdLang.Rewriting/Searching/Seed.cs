using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>A place where a change enters a pattern: searches for the matches in which one variable stands for a given element.</summary>
internal abstract class Seed
{
    public abstract void SearchFrom(int element);
}

internal sealed class NodeSeed(SearchPlan plan, NodeVariable variable) : Seed
{
    private readonly PortGraph graph = plan.Query.Frame.Machine.Graph;
    private readonly int type = plan.Query.Frame.Machine.Graph.Layout[variable.Type].Index;
    private readonly int slot = plan.Query.Frame.SlotOf(variable);
    private Gate? gate;

    public override void SearchFrom(int element)
    {
        if (graph.TypeIndexOf(element) == type && graph.Nodes[element])
        {
            plan.Query.Frame.Slots[slot] = element;
            (gate ??= plan.GateAfter(null, [variable])).Pass();
        }
    }
}

internal sealed class EdgeSeed(SearchPlan plan, EdgeVariable variable) : Seed
{
    private readonly PortGraph graph = plan.Query.Frame.Machine.Graph;
    private readonly EdgeSlots edge = new(plan.Query.Frame, variable);
    private readonly bool isDirected = variable.IsDirected;
    private Gate? gate;

    public override void SearchFrom(int element) =>
        SearchFrom(element, graph.KindOf(graph.PortAt(2 * element)), graph.KindOf(graph.PortAt((2 * element) + 1)));

    /// <summary>For a caller that offers one edge to many seeds, and so looks up the kinds of its ports once.</summary>
    public void SearchFrom(int element, int sourceKind, int targetKind)
    {
        if (edge.Joins(sourceKind, targetKind))
        {
            Try(2 * element);
        }

        if (!isDirected && edge.Joins(targetKind, sourceKind))
        {
            Try((2 * element) + 1);
        }
    }

    private void Try(int end)
    {
        if (edge.Fits(end) && graph.HasEdge(end >> 1))
        {
            edge.Fill(end);
            (gate ??= plan.GateAfter(null, [variable, variable.From.Node, variable.To.Node])).Pass();
        }
    }
}

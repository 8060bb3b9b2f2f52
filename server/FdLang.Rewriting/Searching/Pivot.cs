using System.Runtime.CompilerServices;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// A place where a change enters a pattern: searches for the matches in which one variable stands for a given element.
/// </summary>
internal abstract class Pivot(SearchPlan plan, Variable variable, Variable[] filled)
{
    private Gate? _gate;
    private PlacedNodes? _nodes;

    public Variable Variable => variable;

    /// <summary>What the variable stands for in the frame.</summary>
    public int Element => variable is EdgeVariable ? PortGraph.EdgeOf(Slots[Slot]) : Slots[Slot];

    public int Slot { get; } = plan.Query.Frame.SlotOf(variable);

    public Gate Gate => _gate ?? PlanGate();

    /// <summary>Whether it looks at the position and the ban before it searches, which is worth while at a hub.</summary>
    public bool ChecksPlace { get; set; }

    protected int[] Slots { get; } = plan.Query.Frame.Slots;

    protected PortGraph Graph { get; } = plan.Query.Frame.Machine.Graph;

    /// <summary>True if a match ended the search.</summary>
    public abstract bool SearchFrom(int element);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool SearchOn() => (!ChecksPlace || IsInPlace()) && Gate.Run();

    private Gate PlanGate() => _gate = plan.GateAfter(null, filled);

    private bool IsInPlace() => (_nodes ??= new PlacedNodes(plan.Query, filled)).AreInPlace();
}

internal sealed class NodePivot(SearchPlan plan, NodeVariable variable) : Pivot(plan, variable, [variable])
{
    private readonly int _type = plan.Query.Frame.Machine.Graph.Layout[variable.Type].Index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool SearchFrom(int element)
    {
        Slots[Slot] = element;
        return Graph.TypeIndexOf(element) == _type && Graph.Nodes[element] && SearchOn();
    }
}

internal sealed class EdgePivot(SearchPlan plan, EdgeVariable variable)
    : Pivot(plan, variable, [variable, variable.From.Node, variable.To.Node])
{
    private readonly EdgeSlots _edge = new(plan.Query.Frame, variable);
    private readonly bool _isDirected = variable.IsDirected;

    public override bool SearchFrom(int element) =>
        Graph.HasEdge(element) && SearchFrom(element, Graph.SocketAt(2 * element), Graph.SocketAt((2 * element) + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(int sourceKind, int targetKind) =>
        _edge.Joins(sourceKind, targetKind) || (!_isDirected && _edge.Joins(targetKind, sourceKind));

    /// <summary>For a caller that offers one edge of the graph to many pivots, and so looks up its ports once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SearchFrom(int element, Socket source, Socket target) =>
        (_edge.TryFill(2 * element, source, target) && SearchOn())
        || (!_isDirected && _edge.TryFill((2 * element) + 1, target, source) && SearchOn());
}

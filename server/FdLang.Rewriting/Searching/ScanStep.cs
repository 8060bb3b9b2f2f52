using System.Numerics;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Matches a node that no edge leads to from what is matched so far. A candidate is a node.</summary>
internal sealed class ScanStep(SearchPlan plan, BigInteger filled, CandidateFilter filter)
    : NodeStep(plan, filled, filter, plan.GateAfter(filled, [filter.Node]))
{
    private readonly int type = plan.Query.Frame.Machine.Graph.Layout[filter.Node.Type].Index;
    private readonly bool isIsolated = plan.Query.IsIsolated(filter.Node);

    public override int CandidateEnd => Graph.NodeIdEnd;

    protected override string Listing => $"{type}";

    public override bool Run()
    {
        var limit = Math.Min(isIsolated ? Plan.NodeLimit : int.MaxValue, CandidateEnd);
        if (limit > Machine.LongestScan && WantedAnchor() is { } anchor)
        {
            return Index.Search(this, anchor, limit);
        }

        for (var node = 0; node < limit; node++)
        {
            Machine.Budget.Spend();
            if (NodeOf(node) != PortGraph.None && TryNode(node))
            {
                return true;
            }
        }

        return false;
    }

    public override int NodeOf(int candidate) => Graph.Nodes[candidate] && Graph.TypeIndexOf(candidate) == type ? candidate : PortGraph.None;

    public override long AnchorOf(int candidate) => Filter.Join?.Column[candidate] ?? 0;

    public override bool Try(int candidate, int node) => TryNode(node);

    public override void TouchCandidatesOf(int node, CandidateIndex index) => index.Touch(node);

    // Null if the value to join on cannot be computed: then no node is ruled out.
    private long? WantedAnchor()
    {
        var frame = Plan.Query.Frame;
        var fault = frame.Fault;
        frame.Fault = Frame.NoFault;
        var anchor = Filter.Join?.Value() ?? 0;
        var isKnown = frame.Fault == Frame.NoFault;
        frame.Fault = fault;
        return isKnown ? anchor : null;
    }
}

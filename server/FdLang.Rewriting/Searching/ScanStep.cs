using System.Numerics;
using System.Reflection.Emit;
using FdLang.Rewriting.Compiling;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>Matches a node that no edge leads to from what is matched so far. A candidate is a node.</summary>
internal sealed class ScanStep(SearchPlan plan, BigInteger filled, CandidateFilter filter)
    : NodeStep(plan, filled, filter, plan.GateAfter(filled, [filter.Node]))
{
    // Where the nodes are listed whose value to join on faults. No wanted value rules them out.
    private const long Unknown = long.MinValue;
    private readonly int _type = plan.Query.Frame.Machine.Graph.Layout[filter.Node.Type].Index;
    private readonly bool _isIsolated = plan.Query.IsIsolated(filter.Node);

    public override int CandidateEnd => Graph.NodeIdEnd;

    public override ulong OfferedTypes => 1UL << _type;

    public override Variable Variable => Filter.Node;

    public override long Rank => Slots[Slot] + (WantedAnchor != Unknown && AnchorOf(Slots[Slot]) == Unknown ? Late : 0);

    public override bool HasFixedOrder => Filter is { Join: null, SetTest: null };

    public override int Order => WantedAnchor == Unknown ? 0 : 1;

    protected override string Listing => $"{_type}";

    private int Limit => Math.Min(_isIsolated ? Plan.NodeLimit : int.MaxValue, CandidateEnd);

    private long WantedAnchor => Limit > Machine.LongestScan ? ValueOf(Filter.Join?.Other) : Unknown;

    public override bool Run() => (Graph.CountOf(_type) > 0 || Filter.SetTest is not null) && SearchMany();

    public override bool SearchCandidates()
    {
        var limit = Limit;
        var anchor = WantedAnchor;
        if (anchor != Unknown)
        {
            return Index.Search(this, anchor, limit) || (Filter.Join is not null && Index.Search(this, Unknown, limit));
        }

        for (var node = 0; node < limit; node++)
        {
            Machine.Budget.Spend();
            if (NodeOf(node) != PortGraph.None && TryNode(node, isOneOfMany: false))
            {
                return true;
            }
        }

        return false;
    }

    public override void Emit(Emitter code, Label done) =>
        code.Object(this).Call<ScanStep>(nameof(Run)).Jump(OpCodes.Brtrue, done);

    public override bool Retry(int held)
    {
        Machine.Budget.Spend();
        return held < Limit && NodeOf(held) != PortGraph.None && Try(held, held);
    }

    public override void AddCandidatesOf(int node, List<int> held) => held.Add(node);

    public override int NodeOf(int candidate) =>
        Graph.Nodes[candidate] && Graph.TypeIndexOf(candidate) == _type ? candidate : PortGraph.None;

    public override long AnchorOf(int candidate)
    {
        // Without a join the index may be shared, and then this step's slot may be in use.
        if (Filter.Join is null)
        {
            return 0;
        }

        Slots[Slot] = candidate;
        return ValueOf(Filter.Join.Own);
    }

    public override bool Try(int candidate, int node) => TryNode(node, isOneOfMany: true);

    public override void TouchCandidatesOf(int node, CandidateIndex index) => index.Touch(node);

    private long ValueOf(Scalar? side)
    {
        var frame = Plan.Query.Frame;
        var fault = frame.Fault;
        frame.Fault = Frame.NoFault;
        var value = side?.Evaluate() ?? 0;
        value = frame.Fault == Frame.NoFault ? value : Unknown;
        frame.Fault = fault;
        return value;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// Matches one more node. Its candidates (nodes or edge ends) are grouped by an anchor, so that they can be indexed.
/// </summary>
internal abstract class NodeStep(SearchPlan plan, BigInteger filled, CandidateFilter filter, Gate gate) : SearchStep
{
    /// <summary>Is added to the rank of a candidate that comes after the others, whatever its id.</summary>
    public const long Late = 1L << 32;

    private readonly int[] _slots = plan.Query.Frame.Slots;
    private readonly int[] _rivals = plan.FilledRivalsOf(filter.Node, filled);
    private readonly int _slot = plan.Query.Frame.SlotOf(filter.Node);
    private long _workAtHubs;
    private long _tries;

    public Machine Machine { get; } = plan.Query.Frame.Machine;

    public CandidateFilter Filter => filter;

    /// <summary>If set, it runs in place of <see cref="SearchCandidates"/> where there may be many.</summary>
    public Func<bool>? StandIn { get; set; }

    /// <summary>The edge that it follows, or else its node.</summary>
    public abstract Variable Variable { get; }

    public bool IsLast => gate.Rest is FinalStep;

    /// <summary>What <see cref="Variable"/> holds, plus <see cref="Late"/> or not. The step tries lower ranks first.</summary>
    public abstract long Rank { get; }

    /// <summary>Whether it tries its candidates by age, whatever the graph is like.</summary>
    public abstract bool HasFixedOrder { get; }

    /// <summary>Which of its orders it would take now.</summary>
    public abstract int Order { get; }

    /// <summary>One more than the greatest id that a candidate can have.</summary>
    public abstract int CandidateEnd { get; }

    /// <summary>Whether its index lists the candidates of just those anchors that were searched.</summary>
    public virtual bool ListsOnDemand => false;

    /// <summary>Whether its candidates depend on the position and the ban.</summary>
    public virtual bool IsPlaced => false;

    /// <summary>The bit of its candidates' type, if they are nodes.</summary>
    public virtual ulong OfferedTypes => 0;

    /// <summary>The bit of the kind of port that its candidates lead to, if they are edges.</summary>
    public virtual ulong OfferedPorts => 0;

    protected PortGraph Graph { get; } = plan.Query.Frame.Machine.Graph;

    protected SearchPlan Plan => plan;

    protected int[] Slots => _slots;

    protected int Slot => _slot;

    protected Gate Gate => gate;

    protected int[] Rivals => _rivals;

    protected CandidateIndex Index => field ??= CreateIndex();

    /// <summary>Equal for steps that have the same candidates before any condition.</summary>
    protected abstract string Listing { get; }

    public bool ComesAfter(Variable variable) => plan.IsFilled(variable, filled);

    public abstract bool SearchCandidates();

    /// <summary>
    /// Goes on as a search would if this were all that <see cref="Variable"/> could hold, which may be nothing.
    /// </summary>
    public abstract bool Retry(int held);

    /// <summary>Adds what <see cref="Variable"/> could hold here with this node as its own.</summary>
    public abstract void AddCandidatesOf(int node, List<int> held);

    public override void Trace(List<long> choices)
    {
        choices.Add(Rank);
        gate.Rest.Trace(choices);
    }

    /// <summary>The node that a candidate offers, if it is in the graph and of the right shape.</summary>
    public abstract int NodeOf(int candidate);

    public abstract long AnchorOf(int candidate);

    public abstract bool Try(int candidate, int node);

    /// <summary>Names the candidates that offer a node of the right type.</summary>
    public abstract void TouchCandidatesOf(int node, CandidateIndex index);

    public virtual void TouchCandidatesAlong(int edge, CandidateIndex index)
    {
    }

    /// <summary>Names the candidates whose place in the index may depend on this attribute of this element.</summary>
    public virtual void TouchCandidatesReading(Column column, int id, CandidateIndex index)
    {
        if (filter.Columns.Contains(column))
        {
            index.NodeToggled(id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesOwnTests(int node)
    {
        if (filter.OwnTests.Length == 0)
        {
            return true;
        }

        var frame = plan.Query.Frame;
        var fault = frame.Fault;
        _slots[_slot] = node;
        var passes = frame.Passes(filter.OwnTests);
        frame.Fault = fault;
        return passes;
    }

    /// <summary>Is called before a search, with the work that it will take or that the one before it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void NoteWorkAtHub(long work)
    {
        _workAtHubs += work;
        if (_workAtHubs >= Machine.Patience)
        {
            (StandIn is null ? plan.OnCostlyStep : null)?.Invoke(this, _workAtHubs);
            _workAtHubs = 0;
        }
    }

    protected bool SearchMany()
    {
        if (plan.OnCostlyStep is null && StandIn is null)
        {
            return SearchCandidates();
        }

        NoteWorkAtHub(0);
        _tries = 0;
        var isDone = StandIn?.Invoke() ?? SearchCandidates();
        _workAtHubs += _tries > Machine.MatchesOfAHub ? _tries : 0;
        return isDone;
    }

    /// <param name="isOneOfMany">So many come this way that the rest is worth compiling by itself.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryNode(int node, bool isOneOfMany)
    {
        _tries++;
        foreach (var rival in _rivals)
        {
            if (_slots[rival] == node)
            {
                return false;
            }
        }

        _slots[_slot] = node;
        return isOneOfMany ? gate.Run() : gate.Interpret();
    }

    private CandidateIndex CreateIndex() => filter is { OwnTests: [], Join: null } && !ListsOnDemand
        ? Machine.Shared($"{Listing} {filter.SetTest?.PortIndex} {filter.SetTest?.WantsSuperset}", () => new CandidateIndex(this))
        : new CandidateIndex(this);
}

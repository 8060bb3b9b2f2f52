using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

internal readonly record struct TrackerMark(AgendaMark Agenda, int Released, int NextEdge, int EdgeEnd, bool IsTracking);

/// <summary>
/// Keeps a rule's agenda complete as the graph changes. A match can appear in four ways: it has a new element, something that it
/// reads changes, its blocker goes or changes, or an answer of <c>NotNode</c> changes. One that lapses is left until it is drawn.
/// </summary>
internal sealed class Tracker
{
    private readonly CompiledMatch _match;
    private readonly Frame _frame;
    private readonly SearchPlan _plan;
    private readonly EdgeSeed[] _edgeSeeds;
    private readonly Seed[] _nodeSeeds;
    private readonly Triggers _changes;
    private readonly List<Triggers> _blockers = [];
    private readonly List<int> _recalled = [];
    private readonly int[] _key;
    private readonly bool _keepsOrder;
    private bool _mayBeListed;

    // The new edges that have not been searched from yet.
    private int _nextEdge;
    private int _edgeEnd;
    private bool _isDeferring;

    /// <param name="keepsOrder">Whether the agenda lists the oldest match first.</param>
    public Tracker(CompiledMatch match, Judge judge, bool keepsOrder)
    {
        (_match, Judge, _keepsOrder) = (match, judge, keepsOrder);
        (_frame, _key, Agenda) = (match.Frame, new int[match.KeyWidth], new Agenda(match.KeyWidth));
        var query = match.Shape with { Conjuncts = match.Conjuncts.FindAll(conjunct => conjunct.IsLocal) };
        _plan = new SearchPlan(query, Offer);
        _edgeSeeds = [.. query.Edges.Select(edge => new EdgeSeed(_plan, edge))];
        _nodeSeeds = [.. match.Isolated.Select(_plan.SeedAt)];
        _changes = new Triggers(_plan);
        match.Conjuncts.ForEach(conjunct => _changes.WatchReads(conjunct.Reads, [.. query.Nodes, .. query.Edges]));
        foreach (var node in query.Nodes)
        {
            _changes.WatchLocation(node);
        }

        _blockers.AddRange(match.Unlesses.Select(unless => WatchBlockers(unless, query)));
    }

    public CompiledMatch Match => _match;

    public Judge Judge { get; }

    public Agenda Agenda { get; }

    public bool IsTracking { get; private set; }

    /// <summary>Set when an undo throws a search away: the next one should come before the mark, where it lasts.</summary>
    public bool WasWasted { get; private set; }

    public void Start()
    {
        if (!IsTracking)
        {
            (IsTracking, _mayBeListed) = (true, false);
            _plan.Limit();
            _plan.SearchAll();
            if (_keepsOrder)
            {
                Agenda.SortBy(position => _match.AgeOf(Agenda[position]));
            }
        }
    }

    public void Stop()
    {
        (IsTracking, _nextEdge) = (false, _edgeEnd);
        Agenda.Clear();
    }

    /// <summary>Does all the searching that is due, so that the agenda is complete.</summary>
    public void CatchUp()
    {
        Start();
        while (SearchFurther())
        {
        }

        WasWasted = false;
    }

    /// <summary>Searches from new edges until the agenda grows. False if it is complete as it is.</summary>
    public bool SearchFurther()
    {
        var (graph, tail) = (_frame.Machine.Graph, Agenda.Tail);
        _mayBeListed = false;
        for (; _nextEdge < _edgeEnd && Agenda.Tail == tail; _nextEdge++)
        {
            _plan.Limit(edges: _nextEdge);
            var (source, target) = (graph.KindOf(graph.PortAt(2 * _nextEdge)), graph.KindOf(graph.PortAt((2 * _nextEdge) + 1)));
            foreach (var seed in _edgeSeeds)
            {
                seed.SearchFrom(_nextEdge, source, target);
            }
        }

        return Agenda.Tail > tail;
    }

    /// <summary>Notes the matches that may lose a blocker, while the blocker can still be followed to them.</summary>
    public void BeforeStep(Delta delta)
    {
        // While steps change nothing that the rule watches, matches can only lapse. So searching from an edge when the queue
        // gets to it gives the same order as searching at once, and never lists the many that have lapsed by then.
        _isDeferring = !_changes.Notices(delta) && _keepsOrder && _nodeSeeds.Length == 0 && Judge.WaitingRoom is null;
        foreach (var triggers in CollectionsMarshal.AsSpan(_blockers))
        {
            _isDeferring &= !triggers.Notices(delta);
        }

        if (!_isDeferring || _edgeEnd != delta.FirstEdge)
        {
            CatchUp();
            _nextEdge = _edgeEnd = delta.FirstEdge;
        }

        _recalled.Clear();
        foreach (var triggers in CollectionsMarshal.AsSpan(_blockers))
        {
            triggers.Fire();
        }
    }

    public void AfterStep(Delta delta)
    {
        var graph = _frame.Machine.Graph;
        _edgeEnd = graph.EdgeIdEnd;
        if (_isDeferring)
        {
            return;
        }

        CatchUp();
        for (var node = delta.FirstNode; node < graph.NodeIdEnd; node++)
        {
            _plan.Limit(delta.FirstEdge, node);
            foreach (var seed in _nodeSeeds)
            {
                seed.SearchFrom(node);
            }
        }

        _mayBeListed = true;
        _plan.Limit(delta.FirstEdge, delta.FirstNode);
        _changes.Fire();
        OfferRecalled();
    }

    /// <summary>Loads an entry of the agenda, and tells whether it still is a match, leaving <c>random</c> aside.</summary>
    public bool Holds(int position)
    {
        _frame.Machine.Budget.Spend();
        return TryLoad(Agenda[position]) && Judge.Passes();
    }

    public TrackerMark Mark() => new(Agenda.Mark(), Judge.WaitingRoom?.Mark() ?? 0, _nextEdge, _edgeEnd, IsTracking);

    public void Restore(TrackerMark mark)
    {
        Agenda.Restore(mark.Agenda);
        Judge.WaitingRoom?.Restore(mark.Released);
        WasWasted |= IsTracking && (!mark.IsTracking || (mark.NextEdge < mark.EdgeEnd && mark.NextEdge < _nextEdge));
        (IsTracking, _nextEdge, _edgeEnd) = (mark.IsTracking, mark.NextEdge, mark.EdgeEnd);
    }

    public void ForgetMarks()
    {
        Agenda.ForgetMarks();
        Judge.WaitingRoom?.ForgetMarks();
    }

    private Triggers WatchBlockers(CompiledUnless unless, Query query)
    {
        var triggers = new Triggers(new SearchPlan(unless.Joined(query), Recall));
        var blocker = unless.Query;
        triggers.WatchReads(unless.Conjunct.Reads, [.. blocker.Nodes, .. blocker.Edges]);
        foreach (var variable in blocker.Edges.Concat<Variable>(blocker.Nodes.Where(blocker.IsIsolated)))
        {
            triggers.WatchRemoval(variable);
        }

        return triggers;
    }

    private void OfferRecalled()
    {
        if (Judge.WaitingRoom is not null)
        {
            foreach (var question in _frame.Machine.ChangedAnswers)
            {
                Judge.WaitingRoom.Release(question, _recalled);
            }
        }

        for (var start = 0; start < _recalled.Count; start += _key.Length)
        {
            _frame.Machine.Budget.Spend();
            var stored = CollectionsMarshal.AsSpan(_recalled).Slice(start, _key.Length);
            if (TryLoad(stored) && _match.HasShape() && Judge.Passes())
            {
                List();
            }
        }
    }

    private bool TryLoad(ReadOnlySpan<int> stored)
    {
        if (!_match.IsInGraph(stored))
        {
            return false;
        }

        _match.Load(stored);
        return true;
    }

    private bool Offer()
    {
        if (Judge.PassesAfterSearch())
        {
            List();
        }

        return false;
    }

    private void List()
    {
        if (_mayBeListed)
        {
            Agenda.ExpectRepeats();
        }

        _match.WriteKey(_key);
        Agenda.Add(_key);
    }

    private bool Recall()
    {
        _match.WriteKey(_key);
        _recalled.AddRange(_key);
        return false;
    }
}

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
    private readonly CompiledMatch match;
    private readonly Frame frame;
    private readonly SearchPlan plan;
    private readonly EdgeSeed[] edgeSeeds;
    private readonly Seed[] nodeSeeds;
    private readonly Triggers changes;
    private readonly List<Triggers> blockers = [];
    private readonly Func<long>[] localTests;
    private readonly Func<long>[] globalTests;
    private readonly Func<long>[] randomTests;
    private readonly WaitingRoom? waitingRoom;
    private readonly List<int> recalled = [];
    private readonly int[] key;
    private readonly bool keepsOrder;
    private bool mayBeListed;

    // The new edges that have not been searched from yet.
    private int nextEdge;
    private int edgeEnd;
    private bool isDeferring;

    /// <summary><paramref name="canVanish"/> tells whether any step can take away a value of the attribute of that name.</summary>
    public Tracker(CompiledMatch match, bool keepsOrder, Func<string, bool> canVanish)
    {
        this.keepsOrder = keepsOrder;
        (this.match, frame, key) = (match, match.Frame, new int[match.KeyWidth]);
        Agenda = new Agenda(match.KeyWidth);
        var query = match.Shape with { Conjuncts = match.Conjuncts.FindAll(conjunct => conjunct.IsLocal) };
        var global = match.Conjuncts.FindAll(conjunct => conjunct.Reads is { ReadsWholeGraph: true, IsRandom: false });
        (localTests, globalTests) = (Conjunct.TestsOf(query.Conjuncts), Conjunct.TestsOf(global));
        randomTests = Conjunct.TestsOf(match.Conjuncts.FindAll(conjunct => conjunct.Reads.IsRandom));
        waitingRoom = global.TrueForAll(conjunct => conjunct.Condition is NotNode test && !canVanish(test.Attribute)) ? null : new();

        plan = new SearchPlan(query, Offer);
        edgeSeeds = [.. query.Edges.Select(edge => new EdgeSeed(plan, edge))];
        nodeSeeds = [.. match.Isolated.Select(plan.SeedAt)];
        changes = new Triggers(plan);
        match.Conjuncts.ForEach(conjunct => changes.WatchReads(conjunct.Reads, [.. query.Nodes, .. query.Edges]));
        foreach (var node in query.Nodes)
        {
            changes.WatchLocation(node);
        }

        blockers.AddRange(match.Unlesses.Select(unless => WatchBlockers(unless, query)));
    }

    public CompiledMatch Match => match;

    public Agenda Agenda { get; }

    public bool IsTracking { get; private set; }

    /// <summary>Set when an undo throws a search away: the next one should come before the mark, where it lasts.</summary>
    public bool WasWasted { get; private set; }

    public void Start()
    {
        if (!IsTracking)
        {
            (IsTracking, mayBeListed) = (true, false);
            plan.Limit();
            plan.SearchAll();
            if (keepsOrder)
            {
                Agenda.SortBy(position => match.AgeOf(Agenda[position]));
            }
        }
    }

    public void Stop()
    {
        (IsTracking, nextEdge) = (false, edgeEnd);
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
        var (graph, tail) = (frame.Machine.Graph, Agenda.Tail);
        mayBeListed = false;
        for (; nextEdge < edgeEnd && Agenda.Tail == tail; nextEdge++)
        {
            plan.Limit(edges: nextEdge);
            var (source, target) = (graph.KindOf(graph.PortAt(2 * nextEdge)), graph.KindOf(graph.PortAt((2 * nextEdge) + 1)));
            foreach (var seed in edgeSeeds)
            {
                seed.SearchFrom(nextEdge, source, target);
            }
        }

        return Agenda.Tail > tail;
    }

    /// <summary>Notes the matches that may lose a blocker, while the blocker can still be followed to them.</summary>
    public void BeforeStep(Delta delta)
    {
        // While steps change nothing that the rule watches, matches can only lapse. So searching from an edge when the queue
        // gets to it gives the same order as searching at once, and never lists the many that have lapsed by then.
        isDeferring = !changes.Notices(delta) && keepsOrder && nodeSeeds.Length == 0 && waitingRoom is null;
        foreach (var triggers in CollectionsMarshal.AsSpan(blockers))
        {
            isDeferring &= !triggers.Notices(delta);
        }

        if (!isDeferring || edgeEnd != delta.FirstEdge)
        {
            CatchUp();
            nextEdge = edgeEnd = delta.FirstEdge;
        }

        recalled.Clear();
        foreach (var triggers in CollectionsMarshal.AsSpan(blockers))
        {
            triggers.Fire();
        }
    }

    public void AfterStep(Delta delta)
    {
        var graph = frame.Machine.Graph;
        edgeEnd = graph.EdgeIdEnd;
        if (isDeferring)
        {
            return;
        }

        CatchUp();
        for (var node = delta.FirstNode; node < graph.NodeIdEnd; node++)
        {
            plan.Limit(delta.FirstEdge, node);
            foreach (var seed in nodeSeeds)
            {
                seed.SearchFrom(node);
            }
        }

        mayBeListed = true;
        plan.Limit(delta.FirstEdge, delta.FirstNode);
        changes.Fire();
        OfferRecalled();
    }

    /// <summary>Loads an entry of the agenda, and tells whether it still is a match, leaving <c>random</c> aside.</summary>
    public bool Holds(int position)
    {
        frame.Machine.Budget.Spend();
        return TryLoad(Agenda[position]) && frame.Passes(localTests) && PassesLateTests();
    }

    /// <summary>The last word on a match that has just been found to hold.</summary>
    public bool Accepts()
    {
        var passes = frame.Passes(randomTests);
        frame.Asked.Clear();
        if (passes)
        {
            match.StopOnFault();
        }

        return passes;
    }

    public TrackerMark Mark() => new(Agenda.Mark(), waitingRoom?.Mark() ?? 0, nextEdge, edgeEnd, IsTracking);

    public void Restore(TrackerMark mark)
    {
        Agenda.Restore(mark.Agenda);
        waitingRoom?.Restore(mark.Released);
        WasWasted |= IsTracking && (!mark.IsTracking || (mark.NextEdge < mark.EdgeEnd && mark.NextEdge < nextEdge));
        (IsTracking, nextEdge, edgeEnd) = (mark.IsTracking, mark.NextEdge, mark.EdgeEnd);
    }

    public void ForgetMarks()
    {
        Agenda.ForgetMarks();
        waitingRoom?.ForgetMarks();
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
        if (waitingRoom is not null)
        {
            foreach (var question in frame.Machine.ChangedAnswers)
            {
                waitingRoom.Release(question, recalled);
            }
        }

        for (var start = 0; start < recalled.Count; start += key.Length)
        {
            frame.Machine.Budget.Spend();
            var stored = CollectionsMarshal.AsSpan(recalled).Slice(start, key.Length);
            if (TryLoad(stored) && match.HasShape() && frame.Passes(localTests))
            {
                Offer();
            }
        }
    }

    private bool TryLoad(ReadOnlySpan<int> stored)
    {
        if (!match.IsInGraph(stored))
        {
            return false;
        }

        match.Load(stored);
        return true;
    }

    private bool PassesLateTests() => match.IsInPosition && !match.IsBanned && (globalTests.Length == 0 || PassesGlobalTests());

    private bool PassesGlobalTests()
    {
        frame.Asked.Clear();
        var fault = frame.Fault;
        if (frame.Passes(globalTests))
        {
            return true;
        }

        frame.Fault = fault;
        match.WriteKey(key);
        foreach (var question in frame.Asked)
        {
            waitingRoom?.Add(question, key);
        }

        return false;
    }

    private bool Offer()
    {
        if (PassesLateTests())
        {
            if (mayBeListed)
            {
                Agenda.ExpectRepeats();
            }

            match.WriteKey(key);
            Agenda.Add(key);
        }

        return false;
    }

    private bool Recall()
    {
        match.WriteKey(key);
        recalled.AddRange(key);
        return false;
    }
}

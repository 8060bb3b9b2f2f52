using System.Runtime.CompilerServices;
using FdLang.Rewriting.Fans;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Matching;

internal enum AgendaOrder
{
    Shuffled,
    OldestFirst,

    /// <summary>Oldest first, with the time of each entry.</summary>
    Dated,
}

internal readonly record struct TrackerMark(
    AgendaMark Agenda, int Released, int NextEdge, int EdgeEnd, bool IsTracking, PostponedSearch? Postponed, int Fans);

/// <summary>
/// Takes one rule's agenda through a run. It decides when the <see cref="MatchFinder"/> searches: not before the rule is first
/// tried, not once the strategy is done with it, and for <c>first</c> as late as it can. It also puts all back on an undo.
/// </summary>
internal sealed class Tracker
{
    private readonly MatchFinder _finder;
    private readonly PortGraph _graph;
    private readonly AgendaOrder _order;
    private bool _isDeferring;
    private long _nextCount;

    public Tracker(CompiledMatch match, MatchConditions conditions, AgendaOrder order, Causes causes)
    {
        Match = match;
        Conditions = conditions;
        Agenda = new Agenda(match.KeyWidth);
        _finder = new MatchFinder(match, conditions, Agenda, causes);
        _graph = match.Frame.Machine.Graph;
        _order = order;
        Arrivals = order == AgendaOrder.Dated ? new Arrivals(Agenda) : null;
    }

    public CompiledMatch Match { get; }

    public MatchConditions Conditions { get; }

    public Agenda Agenda { get; }

    public Arrivals? Arrivals { get; }

    public AgendaOrder Order => _order;

    /// <summary>Its bit in a mask of the trackers that are needed.</summary>
    public ulong Bit { get; init; }

    public bool IsTracking { get; private set; }

    /// <summary>With more matches than this at once, it retires.</summary>
    public long MostMatches { get => Math.Max(field, MatchesPerEdge * _graph.EdgeCount); set; } = long.MaxValue;

    /// <summary>But not with fewer than this for each edge of the graph.</summary>
    public long MatchesPerEdge { get; set; }

    /// <summary>Set while the rule's matches are found in another way. An undo does not change it.</summary>
    public bool IsRetired { get; set; }

    /// <summary>Set when an undo throws a search away: the next one should come before the mark, where it lasts.</summary>
    public bool LostSearchToUndo { get; private set; }

    /// <summary>The entries that there are to draw from, whether they hold or not.</summary>
    public long Count => Fans?.Count ?? Agenda.Count;

    /// <summary>Once it is set, it has the entries in place of <see cref="Agenda"/>.</summary>
    public FanAgenda? Fans => _finder.Fans?.Agenda;

    public long UndirectedMisses => _finder.UndirectedMisses;

    /// <summary>For a tracker whose agenda nobody goes through entry by entry.</summary>
    public void AllowShortcutsAtHubs() => _finder.AllowShortcuts(_order, Arrivals);

    /// <summary>For a caller that is going to do just that after all.</summary>
    public void DemandEveryEntry()
    {
        _finder.Postponement?.GiveWay();
        _finder.Fans?.GiveWay();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start()
    {
        if (!IsTracking && !IsRetired)
        {
            ListAll();
        }
    }

    public void Stop()
    {
        IsTracking = false;
        _finder.NextEdge = _finder.EdgeEnd;
        _finder.Postponement?.Pending = null;
        _finder.Fans?.Stop();
        Agenda.Clear();
    }

    public void Retire()
    {
        IsRetired = true;
        Stop();
    }

    /// <summary>Does all the searching that is due, so that the agenda is complete.</summary>
    public void CatchUp()
    {
        SearchFromAllNewEdges();
        _finder.Fans?.Deliver();
    }

    /// <summary>Whether the agenda has an entry here, after any searching that it takes to get one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int position)
    {
        if (position >= Agenda.Tail && _finder.HasNewEdges)
        {
            _finder.Room = MostMatches;
            _finder.SearchFromNewEdges();
            RetireIfFull();
        }

        return position < Agenda.Tail && !IsRetired;
    }

    /// <summary>Loads an entry of the agenda, and tells whether it still is a match, leaving <c>random</c> aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int position)
    {
        Match.Frame.Machine.Budget.Spend();
        Agenda.CopyTo(position, Conditions.Key);
        return (Conditions.Key[0] != Postponement.Placeholder || _finder.Resume()) && Conditions.Holds();
    }

    /// <summary>Drops the lapsed entries at the head, and loads the first that holds.</summary>
    public bool LoadFirst()
    {
        while (true)
        {
            if (Fans?.LoadFirst() == true)
            {
                return true;
            }

            var isFoundNow = Agenda.Count == 0;
            if (!Reaches(Agenda.Head))
            {
                return false;
            }

            if (Fans is not null)
            {
                _finder.Fans!.Deliver();
                continue;
            }

            if (isFoundNow && _finder.FoundOnlyPlainMatches)
            {
                Match.Load(Agenda[Agenda.Head]);
                return true;
            }

            if (Holds(Agenda.Head))
            {
                return true;
            }

            Agenda.Drop(Agenda.Head);
        }
    }

    /// <summary>When the match of <see cref="LoadFirst"/> came, if the agenda is dated.</summary>
    public long TimeOfFirst() => Fans?.TimeOfFirst ?? Arrivals?.TimeOf(Agenda.Head) ?? 0;

    /// <summary>Loads any entry, each with the same chance. One that has lapsed is dropped.</summary>
    public bool TryDraw(SplitMix random)
    {
        if (Fans is { } fans)
        {
            return fans.TryDraw(random);
        }

        var position = Agenda.Head + random.Below(Agenda.Count);
        if (Holds(position))
        {
            return true;
        }

        Agenda.Drop(position);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeforeStep(Delta delta)
    {
        // While steps change nothing that the rule watches, matches can only lapse. So searching from an edge when the queue
        // gets to it gives the same order as searching at once, and never lists the many that have lapsed by then.
        var needsOnlyNewEdges = _finder.Prepare();
        _isDeferring = _order == AgendaOrder.OldestFirst && needsOnlyNewEdges;

        // The edges that wait must be one range of ids, which another branch's edges may have broken.
        var continuesRange = _finder.EdgeEnd == delta.FirstEdge;
        if (!_isDeferring || !continuesRange)
        {
            CatchUp();
            _finder.NextEdge = delta.FirstEdge;
            _finder.EdgeEnd = delta.FirstEdge;
        }

        _finder.SearchFromBlockers();
    }

    public void AfterStep(Delta delta)
    {
        _finder.EdgeEnd = _graph.EdgeIdEnd;
        if (_isDeferring)
        {
            return;
        }

        SearchFromAllNewEdges();
        if (IsTracking)
        {
            _finder.SearchFromOtherChanges(delta);
            Arrivals?.Note(delta.Time);
            _finder.Fans?.Deliver();
        }

        if (!RetireIfFull() && Count > Math.Max(MostMatches, _nextCount))
        {
            RetireIfCrowded();
        }
    }

    public TrackerMark Mark() => new(
        Agenda.Mark(),
        Conditions.Suspended?.Mark() ?? 0,
        _finder.NextEdge,
        _finder.EdgeEnd,
        IsTracking,
        _finder.Postponement?.Pending,
        _finder.Fans?.Log.Mark() ?? 0);

    /// <summary>Goes back to a state in which it had nothing to mark.</summary>
    public void RestoreToIdle()
    {
        LostSearchToUndo |= IsTracking;
        Stop();
    }

    public void Restore(TrackerMark mark)
    {
        Agenda.Restore(mark.Agenda);
        Arrivals?.Trim();
        _finder.Fans?.Log.Restore(mark.Fans);
        _finder.Fans?.Deliver();
        Conditions.Suspended?.Restore(mark.Released);

        var startedAfterMark = !mark.IsTracking;
        var searchedOldEdgesAfterMark = mark.NextEdge < mark.EdgeEnd && mark.NextEdge < _finder.NextEdge;
        if (IsTracking && (startedAfterMark || searchedOldEdgesAfterMark))
        {
            LostSearchToUndo = true;
        }

        IsTracking = mark.IsTracking;
        _finder.NextEdge = mark.NextEdge;
        _finder.EdgeEnd = mark.EdgeEnd;
        _finder.Postponement?.Pending = mark.Postponed;
        if (IsRetired)
        {
            Stop();
        }
    }

    public void Forget(TrackerMark mark) => _finder.Fans?.Log.Forget(mark.Fans);

    public void ForgetMarks()
    {
        Agenda.ForgetMarks();
        _finder.Fans?.Log.Forget(0);
        Conditions.Suspended?.ForgetMarks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SearchFromAllNewEdges()
    {
        Start();
        _finder.Room = MostMatches;
        while (_finder.HasNewEdges && !RetireIfFull())
        {
            _finder.SearchFromNewEdges();
        }

        RetireIfFull();
        LostSearchToUndo = false;
    }

    private void ListAll()
    {
        IsTracking = true;
        _finder.Room = MostMatches;
        _finder.SearchWholeGraph();
        if (!RetireIfFull() && _order != AgendaOrder.Shuffled)
        {
            Agenda.SortBy(Agenda.Head, position => Match.AgeOf(Agenda[position]));
            Arrivals?.Note(time: 0);
        }

        _finder.Fans?.Deliver();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RetireIfFull()
    {
        if (_finder.Room < 0)
        {
            _finder.Room = 0;
            Retire();
        }

        return IsRetired;
    }

    // Matches that came a few at a time may have lapsed since. To drop those would change what is drawn, so they are counted.
    private void RetireIfCrowded()
    {
        _nextCount = 2 * Count;
        var holding = Enumerable.Range(Agenda.Head, Agenda.Count)
            .Where(position => Agenda[position][0] != Postponement.Placeholder && Conditions.WouldHold(Agenda[position]));
        if (Fans?.HasMoreMatchesThan(MostMatches) ?? holding.Count() > MostMatches)
        {
            Retire();
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Fans;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Finds the matches that a step gives a rule, and adds them to its agenda. The <see cref="Tracker"/> says when.
/// </summary>
/// <remarks>
/// A match can appear in four ways. Take this rule:
/// <code>
/// match { a, b: Town; a.out -> b.in }   where b.open   where NotNode(name == a.twin)   unless { b.out -> a.in }
///
/// A step...                    The search starts from...
/// adds the edge p -> q         that edge, as a -> b                                      SearchFromNewEdges
/// sets q.open                  the node q, as b                                          SearchFromOtherChanges
/// deletes the edge q -> p      that edge, as the blocker, while it is still there        SearchFromBlockers
/// renames the twin of p        nowhere: the match was suspended under the old name       Recheck
/// </code>
/// </remarks>
internal sealed class MatchFinder
{
    private static readonly Comparer<List<long>> ByChoices = Comparer<List<long>>.Create(
        (first, second) => CollectionsMarshal.AsSpan(first).SequenceCompareTo(CollectionsMarshal.AsSpan(second)));

    private readonly CompiledMatch _match;
    private readonly MatchConditions _conditions;
    private readonly Agenda _agenda;
    private readonly Machine _machine;
    private readonly SearchPlan _plan;
    private readonly EdgePivot[] _edgePivots;
    private readonly Pivot[] _nodePivots;
    private readonly Triggers _changes;
    private readonly Triggers[] _blockers;
    private readonly BlockedMatches _blocked;
    private readonly Causes _causes;
    private readonly ulong _watched;
    private readonly bool _comparesSets;

    // A bit for each kind of port that an edge of a match can leave. Kinds may share a bit.
    private readonly ulong _sourceKinds;
    private readonly int[] _key;

    // A match without a new element may be on the agenda already.
    private bool _mayFindRepeats;
    private bool _isNoticed;

    // The search that is going on, for a rule that may break it off.
    private Pivot? _pivot;
    private int _found;
    private long _time;

    public MatchFinder(CompiledMatch match, MatchConditions conditions, Agenda agenda, Causes causes)
    {
        _match = match;
        _conditions = conditions;
        _agenda = agenda;
        _causes = causes;
        _machine = match.Frame.Machine;
        _key = new int[match.KeyWidth];
        var query = match.Query;
        _comparesSets = query.ComparesSets;
        _plan = new SearchPlan(query, OnMatchFound);
        _edgePivots = [.. query.Edges.Select(edge => new EdgePivot(_plan, edge))];
        _nodePivots = [.. match.Isolated.Select(_plan.PivotAt)];
        _changes = WatchChanges(query);
        _blocked = new BlockedMatches(match, conditions, _plan);
        _blockers = [.. match.Unlesses.Select(unless => _blocked.Watch(unless, causes))];
        _watched = _blockers.Aggregate(_changes.Mask, (mask, triggers) => mask | triggers.Mask);
        foreach (var edge in query.Edges)
        {
            var layout = _machine.Graph.Layout;
            _sourceKinds |= (1UL << layout.KindOf(edge.From)) | (edge.IsDirected ? 0 : 1UL << layout.KindOf(edge.To));
        }
    }

    /// <summary>Null unless the agenda is only ever asked for its first match.</summary>
    public Postponement? Postponement { get; private set; }

    /// <summary>Null if somebody goes through the agenda entry by entry.</summary>
    public FanFinder? Fans { get; private set; }

    /// <summary>How many more entries may be added. Below zero, searches end early and the agenda is of no use.</summary>
    public long Room { get; set; } = long.MaxValue;

    /// <summary>The first new edge that has not been searched from yet.</summary>
    public int NextEdge { get; set; }

    /// <summary>One more than the last such edge.</summary>
    public int EdgeEnd { get; set; }

    /// <summary>Whether the last search from new edges met no fault, placeholder or trie: its entries need no test.</summary>
    public bool FoundOnlyPlainMatches { get; private set; }

    public long UndirectedMisses => _plan.UndirectedMisses;

    public bool HasNewEdges => NextEdge < EdgeEnd;

    public void AllowShortcuts(AgendaOrder order, Arrivals? arrivals)
    {
        if (_match.MayTakeShortcuts)
        {
            Postponement = order == AgendaOrder.OldestFirst ? new Postponement(_match, _plan, _agenda) : null;
            Fans = new FanFinder(_match, _conditions, _plan, _agenda)
            {
                IsShuffled = order == AgendaOrder.Shuffled,
                Arrivals = arrivals,
                Postponement = Postponement,
            };
            _plan.OnCostlyStep = Fans.Consider;
        }
    }

    /// <summary>Puts the first match that the placeholder stands for in the conditions' key, if one is left.</summary>
    public bool Resume()
    {
        _plan.IsRepeating = true;
        var isFound = Postponement!.Resume();
        _plan.IsRepeating = false;
        return isFound;
    }

    public void SearchWholeGraph()
    {
        _mayFindRepeats = false;
        _pivot = null;
        _plan.Limit();
        Fans?.ListsOneByOne = true;
        _plan.SearchAll();
        Fans?.ListsOneByOne = false;
    }

    /// <summary>Searches from one new edge after another, until the agenda grows or there are no more.</summary>
    public void SearchFromNewEdges()
    {
        var graph = _machine.Graph;
        var tail = _agenda.Tail;
        var edge = NextEdge;
        _mayFindRepeats = false;
        _match.Frame.Fault = Frame.NoFault;
        FoundOnlyPlainMatches = !_comparesSets;
        for (; edge < EdgeEnd && _agenda.Tail == tail; edge++)
        {
            if (!graph.HasEdge(edge))
            {
                continue;
            }

            var source = graph.SocketAt(2 * edge);
            if (((_sourceKinds >> source.Kind) & 1) == 0)
            {
                continue;
            }

            _plan.Limit(edges: edge);
            var target = graph.SocketAt((2 * edge) + 1);
            foreach (var pivot in _edgePivots)
            {
                if (pivot.Takes(source.Kind, target.Kind))
                {
                    Begin(pivot);
                    pivot.SearchFrom(edge, source, target);
                }
            }
        }

        NextEdge = edge;
    }

    /// <summary>Works out where to search from, before a delta is applied. True if its new edges are the only places.</summary>
    public bool Prepare()
    {
        _isNoticed = false;
        if ((_causes.Mask & _watched) != 0)
        {
            _isNoticed = _changes.Prepare();
            foreach (var triggers in _blockers)
            {
                _isNoticed |= triggers.Prepare();
            }
        }

        return !_isNoticed && _nodePivots.Length == 0 && _conditions.Suspended is null;
    }

    /// <summary>Notes the matches that may lose a blocker, while the blocker can still be followed to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SearchFromBlockers()
    {
        _blocked.Clear();
        for (var index = 0; _isNoticed && index < _blockers.Length; index++)
        {
            _blockers[index].Fire();
        }
    }

    /// <summary>Finds the matches without a new edge, after the delta is applied.</summary>
    public void SearchFromOtherChanges(Delta delta)
    {
        _time++;
        _mayFindRepeats = false;
        for (var node = delta.FirstNode; _nodePivots.Length > 0 && node < _machine.Graph.NodeIdEnd; node++)
        {
            _plan.Limit(delta.FirstEdge, node);
            foreach (var pivot in _nodePivots)
            {
                Search(pivot, node);
            }
        }

        var tail = _agenda.Tail;
        var pending = Postponement?.Pending;
        _mayFindRepeats = true;
        _plan.Limit(delta.FirstEdge, delta.FirstNode);
        if (_isNoticed)
        {
            _changes.Fire();
        }

        if (_conditions.Suspended is { } suspended)
        {
            _blocked.Release(suspended);
        }

        if (!_blocked.IsEmpty)
        {
            _pivot = null;
            _blocked.Recheck(AddToAgenda);
        }

        if (_isNoticed && _changes.HasLeftOut)
        {
            RestoreOrder(tail, pending);
        }

        _time++;
    }

    private void RestoreOrder(int first, PostponedSearch? pendingBefore)
    {
        if (Postponement?.Pending != pendingBefore)
        {
            throw new WrongGuessException(new Guess(GuessKind.SteadyHub, _match.Whole));
        }

        Fans?.DemandNoFans();
        if (_agenda.Tail > first + 1)
        {
            _agenda.SortBy(first, RankAt, ByChoices);
        }

        List<long> RankAt(int position)
        {
            _match.Load(_agenda[position]);
            return _changes.RankOfMatch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(Pivot pivot)
    {
        _found = 0;
        if (_pivot != pivot)
        {
            _pivot = pivot;
        }
    }

    private void Search(Pivot pivot, int element)
    {
        Begin(pivot);
        pivot.SearchFrom(element);
    }

    private Triggers WatchChanges(Query query)
    {
        var triggers = new Triggers(_plan, _causes, Search) { Conjuncts = _match.MayReadTrie ? null : _match.Conjuncts };
        foreach (var conjunct in _match.Conjuncts)
        {
            triggers.WatchReads(conjunct, [.. query.Nodes, .. query.Edges]);
        }

        foreach (var node in query.Nodes)
        {
            triggers.WatchLocation(node);
        }

        return triggers;
    }

    // It returns false to let the search go on.
    private bool OnMatchFound()
    {
        if (!_conditions.PassesAfterSearch() || Fans?.Collects() == true)
        {
            return false;
        }

        if (_plan.IsRepeating)
        {
            _match.WriteKey(_conditions.Key);
            return true;
        }

        if (_pivot is not null && Postponement?.TryBreakOff(_pivot, ++_found, _time) == true)
        {
            FoundOnlyPlainMatches = false;
            return true;
        }

        FoundOnlyPlainMatches &= _match.Frame.Fault == Frame.NoFault;
        AddToAgenda();
        return Room < 0;
    }

    private void AddToAgenda()
    {
        _match.WriteKey(_key);
        if (_mayFindRepeats)
        {
            _agenda.ExpectRepeats();
            if (Postponement?.Covers(_key, _time) == true)
            {
                return;
            }
        }

        var tail = _agenda.Tail;
        _agenda.Add(_key);
        Room -= _agenda.Tail - tail;
    }
}

using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Fans;

/// <summary>The spokes of one context, when it was last searched.</summary>
internal sealed class FanList(List<Spoke> found, long cost)
{
    public Spokes Spokes { get; private set; } = new([.. found]);

    /// <summary>The work that it took to find them.</summary>
    public long Cost => cost;

    /// <summary>Each spoke that has come in since the list was made.</summary>
    public List<Spoke> Gains { get; } = [];

    public int NotesSeen { get; set; }

    /// <summary>The nodes of that search's stem, which it passed over.</summary>
    public int[] StemNodes { get; set; } = [];

    /// <summary>Makes these, which are in order, the candidate's spokes.</summary>
    public void Put(int candidate, List<Spoke> spokes)
    {
        foreach (var old in Spokes.Of(candidate))
        {
            Spokes = spokes.BinarySearch(old) < 0 ? Spokes.Without(old) : Spokes;
        }

        foreach (var spoke in spokes)
        {
            if (Spokes.Find(spoke) is null)
            {
                Spokes = Spokes.With(spoke);
                Gains.Add(spoke);
            }
        }
    }
}

/// <summary>
/// Remembers the spokes of each context. When a search comes there again, it tries only the candidates that the journal leads to.
/// </summary>
internal sealed class FanLists(FanShape shape, SearchPlan plan, FanJournal journal, FanCredit credit)
{
    private const int LittleWork = 64;

    private readonly NodeStep _step = shape.Step;
    private readonly PortGraph _graph = shape.Step.Machine.Graph;
    private readonly Dictionary<int[], FanList> _lists = new(new KeyComparer());
    private readonly List<int> _candidates = [];
    private readonly List<Spoke> _found = [];
    private int _volume;
    private long _remembered;
    private long _workLeft;
    private bool _isCollecting;

    /// <summary>Takes the match in the frame, if it comes of a search that <see cref="Find"/> started.</summary>
    public bool Collects()
    {
        if (_isCollecting)
        {
            _found.Add(shape.ReadSpoke(isRanked: true));

            // The order of a candidate's spokes must be that of their ids, and depend on no more than the journal knows.
            if (_found is [.., var before, var last] && before.Rank == last.Rank && !(shape.IsPath && before.CompareTo(last) < 0))
            {
                credit.GiveUp();
            }
        }

        return _isCollecting;
    }

    /// <summary>The spokes of the stem in the frame, which has passed its tests.</summary>
    public FanList Find()
    {
        var context = shape.ReadContext();
        var stemNodes = shape.StemNodes.Read();
        var list = _lists.GetValueOrDefault(context);
        foreach (var node in list is null ? [] : list.StemNodes.Concat(stemNodes))
        {
            if (!stemNodes.Contains(node) || !list!.StemNodes.Contains(node))
            {
                journal.NoteAvailability(node);
            }
        }

        NoteTooNew();
        ForgetIfOutdated();
        var misses = plan.UndirectedMisses;
        _isCollecting = true;
        if (_lists.Count == 0 || list is null || !TryUpdate(list, stemNodes))
        {
            list = Search();
            _lists[context] = list;
        }

        _isCollecting = false;

        // A later step would pass those stray edges at each visit, and so come to search in another order.
        if (plan.UndirectedMisses != misses)
        {
            credit.GiveUp();
        }

        list.NotesSeen = journal.Notes.Count;
        list.StemNodes = stemNodes;
        NoteTooNew();
        return list;
    }

    // What one search must leave out, the next may have to find.
    private void NoteTooNew()
    {
        for (var edge = plan.EdgeLimit; edge < _graph.EdgeIdEnd; edge++)
        {
            journal.EdgeToggled(edge);
        }

        for (var node = plan.NodeLimit; node < _graph.NodeIdEnd; node++)
        {
            journal.NodeToggled(node);
        }
    }

    private void ForgetIfOutdated()
    {
        if (_volume != journal.Volume + plan.OrdersChanged || _remembered > journal.Room)
        {
            _volume = journal.Volume + plan.OrdersChanged;
            _remembered = 0;
            _lists.Clear();
        }
    }

    private FanList Search()
    {
        var before = _step.Machine.Budget.Spent;
        _found.Clear();
        _step.SearchCandidates();
        var cost = _step.Machine.Budget.Spent - before;
        credit.Spend(cost + (4L * _found.Count) + FanCredit.SingleMatch);
        _remembered += 1 + _found.Count;
        return new FanList(_found, cost);
    }

    // False if a new search would be quicker.
    private bool TryUpdate(FanList list, int[] stemNodes)
    {
        var taken = Array.FindAll(stemNodes, list.StemNodes.Contains);
        _candidates.Clear();
        _workLeft = list.Cost + LittleWork - (journal.Notes.Count - list.NotesSeen);
        for (var index = list.NotesSeen; index < journal.Notes.Count && _workLeft >= 0; index++)
        {
            var (route, element) = journal.Notes[index];
            if (route is null)
            {
                _candidates.AddRange(2 * element, (2 * element) + 1);
            }
            else
            {
                FollowBack(route, element, taken);
            }
        }

        if (_workLeft < 0)
        {
            return false;
        }

        var before = _step.Machine.Budget.Spent;
        foreach (var candidate in _candidates.Distinct())
        {
            _found.Clear();
            _step.Retry(candidate);
            list.Put(candidate, _found);
        }

        credit.Spend(_step.Machine.Budget.Spent - before);
        return true;
    }

    // A node that is taken by the stem, then and now, is in no spoke.
    private void FollowBack(Route route, int node, int[] taken)
    {
        if (!route.IsBlocker && taken.Contains(node))
        {
            return;
        }

        if (route is not { Edge: { } edge, Next: { } next })
        {
            _step.AddCandidatesOf(node, _candidates);
        }
        else if (_graph.Nodes[node] && _graph.TypeOf(node).Type == route.Node.Type)
        {
            var isForward = edge.From.Node == route.Node;
            var direction = !edge.IsDirected ? Direction.Both : isForward ? Direction.Out : Direction.In;
            var port = _graph.PortOf(node, (isForward ? edge.From : edge.To).Port);
            _workLeft -= _graph.Arity(port, direction);
            foreach (var end in _graph.EndsAt(port, direction))
            {
                var other = _graph.NodeOpposite(end, _graph.Layout.KindOf(isForward ? edge.To : edge.From));
                if (other != PortGraph.None && _workLeft >= 0)
                {
                    FollowBack(next, other, taken);
                }
            }
        }
    }
}

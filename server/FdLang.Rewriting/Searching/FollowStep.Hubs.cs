using System.Runtime.CompilerServices;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

// What the step does at a hub in place of walking along all its edges, and the counts that decide that.
internal sealed partial class FollowStep
{
    private const int MissesWorthAnIndex = 4096;

    private long _misses;
    private long _edgesAtHubs;
    private bool _isSieving;
    private StrayEdges? _strays;
    private int _missesDue;

    // A walk takes the outgoing edges first, and an index takes all by age. One that stands in for a walk keeps the sides apart.
    private bool _keepsSidesApart;

    private bool IsWorthAnIndex
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _misses >= MissesWorthAnIndex;
    }

    private bool UsesIndex => IsWorthAnIndex || _isSieving;

    private bool IsByAge => _direction != Direction.Both || (IsWorthAnIndex && Graph.Arity(NearPort) > Machine.LongestScan);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CostOf(int arity) => IsWorthAnIndex ? Math.Min(arity, Machine.LongestScan + 1) : arity;

    private bool AvoidsWalkAtHub(int arity)
    {
        _edgesAtHubs += arity;
        if (_edgesAtHubs > Machine.Patience && !_isSieving && ListsOnDemand)
        {
            _edgesAtHubs = 0;
            ExpectShortcuts();
        }

        _missesDue = IsWorthAnIndex ? 0 : _strays?.CountAt(NearPort, Plan.EdgeLimit) ?? 0;
        NoteWorkAtHub(UsesIndex || arity <= Machine.MatchesOfAHub ? 0 : arity);
        return UsesIndex || StandIn is not null || _missesDue > 0;
    }

    private void ExpectShortcuts()
    {
        if (_strays is null && !IsWorthAnIndex)
        {
            _strays = new StrayEdges(Graph, _direction, _nearKind, _farKind);
            Graph.Attach(_strays);
        }

        _isSieving = Sieve.HasWork;
        if (_isSieving)
        {
            _keepsSidesApart = !IsWorthAnIndex;
            Graph.Detach(Index);
        }
    }

    private bool SearchHub()
    {
        var isDone = SearchMany();
        if (_missesDue > 0)
        {
            AddMisses(_missesDue);
        }

        return isDone;
    }

    private bool SearchIndex(int port)
    {
        var index = Index;
        if (ListsOnDemand)
        {
            index.AddHub(port, _direction);
        }

        var limit = 2L * Plan.EdgeLimit;
        return index.Search(this, port, limit)
            || (_keepsSidesApart && index.Search(this, Anchor(port, PortGraph.Incoming), limit));
    }

    private void Miss() => AddMisses(_strays is not null && Graph.Arity(NearPort, _direction) > Machine.LongestScan ? 0 : 1);

    private void AddMisses(int count)
    {
        if (count == 0 || IsWorthAnIndex || Plan.IsRepeating)
        {
            return;
        }

        _misses += count;
        Plan.UndirectedMisses += _direction == Direction.Both ? count : 0;
        if (IsWorthAnIndex)
        {
            Plan.OrdersChanged++;
            _keepsSidesApart = false;
            if (_isSieving)
            {
                Graph.Detach(Index);
            }
        }
    }
}

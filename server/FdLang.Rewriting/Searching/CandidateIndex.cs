using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// Lists a step's candidates by anchor, leaving out those that fail their own tests. With a set test they are also listed by
/// member: a superset under each, and a subset under its least, in lists that split into a trie as they grow. The lists may hold
/// too much but never too little, so a change or its undoing only has to add, and a search checks what it reads.
/// </summary>
internal sealed class CandidateIndex(NodeStep step) : GraphObserver
{
    private const int NoMember = BucketKey.NoMember;

    // A search recurses once for each split on its way.
    private const int MaxSplitDepth = 64;
    private readonly PortGraph _graph = step.Machine.Graph;
    private readonly SetTest? _setTest = step.Filter.SetTest;
    private readonly int _type = step.Machine.Graph.Layout[step.Filter.Node.Type].Index;
    private readonly int[] _watchedPorts = [.. step.Filter.PortKinds];
    private readonly NodeSet _members = new();
    private readonly List<int> _touched = [];
    private BucketMap? _buckets;
    private bool _hasEmptySets;

    // Steps that list alike share an index, so one search can run inside another. Only the outermost may move entries.
    private int _searchesOpen;

    /// <summary>Has a step try the anchor's candidates below the limit.</summary>
    public bool Search(NodeStep searcher, long anchor, long limit)
    {
        var lists = Refresh();
        if (searcher.Filter.SetTest is not { } test)
        {
            return Search(searcher, new BucketKey(anchor, NoMember), limit, 0, 0);
        }

        var other = test.Other();
        var signature = other.Signature;
        if (test.WantsSuperset)
        {
            return Search(searcher, new BucketKey(anchor, RarestMember(lists, anchor, other)), limit, signature, signature);
        }

        return test.Comparison == BinaryOperator.Equal
            ? Search(searcher, lists.KeyOf(anchor, other.Nodes), limit, uint.MaxValue, signature)
            : SearchSubsets(searcher, new BucketKey(anchor, NoMember), other.Nodes, limit, signature);
    }

    public void Touch(int candidate)
    {
        if (_buckets is null || step.NodeOf(candidate) == PortGraph.None)
        {
            return;
        }

        _touched.Add(candidate);
        if (_touched.Count > (2L * step.CandidateEnd) + 1024)
        {
            // Nobody has asked for so long that starting again would cost less.
            _graph.Detach(this);
        }
    }

    public override void NodeToggled(int node)
    {
        if (_graph.TypeIndexOf(node) == _type)
        {
            step.TouchCandidatesOf(node, this);
        }
    }

    public override void EdgeToggled(int edge)
    {
        step.TouchCandidatesAlong(edge, this);
        for (var end = 2 * edge; _watchedPorts.Length > 0 && end <= (2 * edge) + 1; end++)
        {
            if (Array.IndexOf(_watchedPorts, _graph.KindOf(_graph.PortAt(end))) >= 0)
            {
                step.TouchCandidatesOf(_graph.NodeOf(_graph.PortAt(end)), this);
            }
        }
    }

    public override void ValueChanged(Column column, int id, long before)
    {
        if (step.Filter.Columns.Contains(column))
        {
            NodeToggled(id);
        }
    }

    public override void Detached()
    {
        (_buckets, _searchesOpen) = (null, 0);
        _touched.Clear();
        _touched.TrimExcess();
    }

    private static int RarestMember(BucketMap lists, long anchor, NodeSet set)
    {
        var (rarest, fewest) = (NoMember, int.MaxValue);
        foreach (var member in set.Nodes)
        {
            var single = 0UL;
            var count = lists.Find(new BucketKey(anchor, member), ref single, out _).Length;
            (rarest, fewest) = count < fewest ? (member, count) : (rarest, fewest);
        }

        return rarest;
    }

    // The parent is the list of the sets that have no more members than those that led here.
    private bool SearchSubsets(NodeStep searcher, BucketKey parent, ReadOnlySpan<int> members, long limit, uint signature)
    {
        for (var at = members.Length - 1; at >= 0; at--)
        {
            var key = parent with { Member = members[at] };
            if (_buckets!.SplitOf(key) is > 0 and var split
                ? SearchSubsets(searcher, parent with { Within = split }, members[(at + 1)..], limit, signature)
                : Search(searcher, key, limit, ~signature, 0))
            {
                return true;
            }
        }

        return (_hasEmptySets || parent.Within > 0) && Search(searcher, parent, limit, 0, 0);
    }

    // Only entries whose signature has the wanted bits under the mask are looked at.
    private bool Search(NodeStep searcher, BucketKey key, long limit, uint mask, uint wanted)
    {
        var single = 0UL;
        var entries = _buckets!.Find(key, ref single, out var bucket);
        var (at, staleEnd, isDone) = (0, 0, false);
        for (; !isDone && (at = Bucket.NextWith(entries, at, mask, wanted)) < entries.Length; at++)
        {
            var candidate = Bucket.CandidateOf(entries[at]);
            if (candidate >= limit && candidate < step.CandidateEnd)
            {
                break;
            }

            step.Machine.Budget.Spend();
            var node = step.NodeOf(candidate);
            if (node != PortGraph.None && IsListedUnder(key, candidate, node))
            {
                _searchesOpen++;
                isDone = searcher.Try(candidate, node);
                _searchesOpen--;
                continue;
            }

            entries[at] |= Bucket.StruckOut;
            staleEnd = at + 1;
        }

        step.Machine.Budget.Spend(1 + (at >> 4));
        if (staleEnd > 0 && _searchesOpen == 0)
        {
            bucket?.Sweep(staleEnd);
        }

        return isDone;
    }

    private bool IsListedUnder(BucketKey key, int candidate, int node) => step.PassesOwnTests(node) && _setTest switch
    {
        { WantsSuperset: false } => _buckets!.KeyOf(step.AnchorOf(candidate), MembersOf(node).Nodes) == key,
        _ => step.AnchorOf(candidate) == key.Anchor && (key.Member == NoMember || MembersOf(node).Contains(key.Member)),
    };

    private NodeSet MembersOf(int node) => _members.FillWithNeighbours(_graph, _graph.PortOf(node, _setTest!.PortIndex));

    private BucketMap Refresh()
    {
        if (_buckets is null)
        {
            var lists = new BucketMap();
            for (var candidate = 0; candidate < step.CandidateEnd; candidate++)
            {
                List(lists, candidate);
            }

            _graph.Attach(this);
            return _buckets = lists;
        }

        foreach (var candidate in CollectionsMarshal.AsSpan(_touched))
        {
            List(_buckets, candidate);
        }

        _touched.Clear();
        return _buckets;
    }

    private void List(BucketMap lists, int candidate)
    {
        step.Machine.Budget.Spend();
        var node = step.NodeOf(candidate);
        if (node == PortGraph.None || !step.PassesOwnTests(node))
        {
            return;
        }

        var anchor = step.AnchorOf(candidate);
        if (_setTest is null)
        {
            lists.Put(new BucketKey(anchor, NoMember), candidate, 0);
            return;
        }

        var signature = MembersOf(node).Signature;
        if (_setTest.WantsSuperset)
        {
            lists.Put(new BucketKey(anchor, NoMember), candidate, signature);
            foreach (var member in _members.Nodes)
            {
                lists.Put(new BucketKey(anchor, member), candidate, signature);
            }

            return;
        }

        _hasEmptySets |= _members.Count == 0;
        var key = lists.KeyOf(anchor, _members.Nodes);
        var canSplit = key.Member != NoMember && _members.Nodes.IndexOf(key.Member) < MaxSplitDepth;
        if (lists.Put(key, candidate, signature) > 8 * step.Machine.LongestScan && canSplit)
        {
            foreach (var entry in lists.Split(key))
            {
                List(lists, Bucket.CandidateOf(entry));
            }
        }
    }
}

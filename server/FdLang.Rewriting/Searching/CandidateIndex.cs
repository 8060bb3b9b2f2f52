using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// Lists a step's candidates by anchor, leaving out those that fail their own tests. With a set test they are also listed by
/// member: a subset under its least one, a superset under each. The lists may hold too much but never too little, so a change
/// or its undoing only has to add, and a search checks what it reads.
/// </summary>
internal sealed class CandidateIndex(NodeStep step) : GraphObserver
{
    private const int NoMember = -1;
    private readonly PortGraph graph = step.Machine.Graph;
    private readonly SetTest? setTest = step.Filter.SetTest;
    private readonly int type = step.Machine.Graph.Layout[step.Filter.Node.Type].Index;
    private readonly int[] watchedPorts = [.. step.Filter.PortKinds];
    private readonly NodeSet members = new();
    private readonly List<int> touched = [];
    private BucketMap? buckets;
    private bool hasEmptySets;

    // Steps that list alike share an index, so one search can run inside another. Only the outermost may move entries.
    private int searchesOpen;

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

        if (test.Comparison == BinaryOperator.Equal)
        {
            return Search(searcher, new BucketKey(anchor, LeastOf(other)), limit, uint.MaxValue, signature);
        }

        for (var at = other.Count - 1; at >= 0; at--)
        {
            if (Search(searcher, new BucketKey(anchor, other.Nodes[at]), limit, ~signature, 0))
            {
                return true;
            }
        }

        return hasEmptySets && Search(searcher, new BucketKey(anchor, NoMember), limit, 0, 0);
    }

    public void Touch(int candidate)
    {
        if (buckets is null || step.NodeOf(candidate) == PortGraph.None)
        {
            return;
        }

        touched.Add(candidate);
        if (touched.Count > (2L * step.CandidateEnd) + 1024)
        {
            // Nobody has asked for so long that starting again would cost less.
            graph.Detach(this);
        }
    }

    public override void NodeToggled(int node)
    {
        if (graph.TypeIndexOf(node) == type)
        {
            step.TouchCandidatesOf(node, this);
        }
    }

    public override void EdgeToggled(int edge)
    {
        step.TouchCandidatesAlong(edge, this);
        for (var end = 2 * edge; watchedPorts.Length > 0 && end <= (2 * edge) + 1; end++)
        {
            if (Array.IndexOf(watchedPorts, graph.KindOf(graph.PortAt(end))) >= 0)
            {
                step.TouchCandidatesOf(graph.NodeOf(graph.PortAt(end)), this);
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
        (buckets, searchesOpen) = (null, 0);
        touched.Clear();
        touched.TrimExcess();
    }

    private static int LeastOf(NodeSet set) => set.Count == 0 ? NoMember : set.Nodes[0];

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

    // Only entries whose signature has the wanted bits under the mask are looked at.
    private bool Search(NodeStep searcher, BucketKey key, long limit, uint mask, uint wanted)
    {
        var single = 0UL;
        var entries = buckets!.Find(key, ref single, out var bucket);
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
                searchesOpen++;
                isDone = searcher.Try(candidate, node);
                searchesOpen--;
                continue;
            }

            entries[at] |= Bucket.StruckOut;
            staleEnd = at + 1;
        }

        step.Machine.Budget.Spend(at >> 4);
        if (staleEnd > 0 && searchesOpen == 0)
        {
            bucket?.Sweep(staleEnd);
        }

        return isDone;
    }

    private bool IsListedUnder(BucketKey key, int candidate, int node) =>
        step.AnchorOf(candidate) == key.Anchor && step.PassesOwnTests(node) && (setTest is null || (setTest.WantsSuperset
            ? key.Member == NoMember || MembersOf(node).Contains(key.Member)
            : LeastOf(MembersOf(node)) == key.Member));

    private NodeSet MembersOf(int node) => members.FillWithNeighbours(graph, graph.PortOf(node, setTest!.PortIndex));

    private BucketMap Refresh()
    {
        if (buckets is null)
        {
            var lists = new BucketMap();
            for (var candidate = 0; candidate < step.CandidateEnd; candidate++)
            {
                List(lists, candidate);
            }

            graph.Attach(this);
            return buckets = lists;
        }

        foreach (var candidate in CollectionsMarshal.AsSpan(touched))
        {
            List(buckets, candidate);
        }

        touched.Clear();
        return buckets;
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
        if (setTest is null)
        {
            lists.Put(new BucketKey(anchor, NoMember), candidate, 0);
            return;
        }

        var signature = MembersOf(node).Signature;
        hasEmptySets |= members.Count == 0;
        lists.Put(new BucketKey(anchor, setTest.WantsSuperset ? NoMember : LeastOf(members)), candidate, signature);
        foreach (var member in setTest.WantsSuperset ? members.Nodes : [])
        {
            lists.Put(new BucketKey(anchor, member), candidate, signature);
        }
    }
}

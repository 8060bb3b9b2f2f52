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
    private readonly NodeSet members = new();
    private readonly List<int> touched = [];
    private Dictionary<Key, Bucket>? buckets;

    /// <summary>Tries the anchor's candidates below the limit.</summary>
    public bool Search(long anchor, long limit)
    {
        var lists = Refresh();
        if (setTest is null)
        {
            return Search(lists, new Key(anchor, NoMember), limit, 0, 0);
        }

        var other = setTest.Other();
        var signature = other.Signature;
        if (setTest.WantsSuperset)
        {
            return Search(lists, new Key(anchor, RarestMember(lists, anchor, other)), limit, signature, signature);
        }

        if (setTest.Comparison == BinaryOperator.Equal)
        {
            return Search(lists, new Key(anchor, LeastOf(other)), limit, uint.MaxValue, signature);
        }

        for (var at = other.Count - 1; at >= -1; at--)
        {
            if (Search(lists, new Key(anchor, at < 0 ? NoMember : other.Nodes[at]), limit, ~signature, 0))
            {
                return true;
            }
        }

        return false;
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
        for (var end = 2 * edge; setTest is not null && end <= (2 * edge) + 1; end++)
        {
            if (graph.KindOf(graph.PortAt(end)) == setTest.PortKind)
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
        buckets = null;
        touched.Clear();
        touched.TrimExcess();
    }

    private static int LeastOf(NodeSet set) => set.Count == 0 ? NoMember : set.Nodes[0];

    private static int RarestMember(Dictionary<Key, Bucket> lists, long anchor, NodeSet set)
    {
        var (rarest, fewest) = (NoMember, int.MaxValue);
        foreach (var member in set.Nodes)
        {
            var count = lists.TryGetValue(new Key(anchor, member), out var bucket) ? bucket.Count : 0;
            (rarest, fewest) = count < fewest ? (member, count) : (rarest, fewest);
        }

        return rarest;
    }

    private static void Put(Dictionary<Key, Bucket> lists, Key key, int candidate, uint signature) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(lists, key, out _) ??= new Bucket()).Put(candidate, signature);

    // Only entries whose signature has the wanted bits under the mask are looked at.
    private bool Search(Dictionary<Key, Bucket> lists, Key key, long limit, uint mask, uint wanted)
    {
        if (!lists.TryGetValue(key, out var bucket))
        {
            return false;
        }

        var entries = bucket.Entries;
        var (at, staleEnd, isDone) = (0, 0, false);
        for (; at < entries.Length && !isDone; at++)
        {
            if (((uint)entries[at] & mask) != wanted)
            {
                continue;
            }

            var candidate = Bucket.CandidateOf(entries[at]);
            if (candidate >= limit && candidate < step.CandidateEnd)
            {
                break;
            }

            step.Machine.Budget.Spend();
            var node = step.NodeOf(candidate);
            if (node != PortGraph.None && IsListedUnder(key, candidate, node))
            {
                isDone = step.Try(candidate, node);
                continue;
            }

            Bucket.StrikeOut(ref entries[at]);
            staleEnd = at + 1;
        }

        step.Machine.Budget.Spend(at >> 4);
        bucket.Sweep(staleEnd);
        return isDone;
    }

    private bool IsListedUnder(Key key, int candidate, int node) =>
        step.AnchorOf(candidate) == key.Anchor && step.PassesOwnTests(node) && (setTest is null || (setTest.WantsSuperset
            ? key.Member == NoMember || MembersOf(node).Contains(key.Member)
            : LeastOf(MembersOf(node)) == key.Member));

    private NodeSet MembersOf(int node) => members.FillWithNeighbours(graph, graph.PortOf(node, setTest!.PortIndex));

    private Dictionary<Key, Bucket> Refresh()
    {
        if (buckets is null)
        {
            var lists = new Dictionary<Key, Bucket>();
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

    private void List(Dictionary<Key, Bucket> lists, int candidate)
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
            Put(lists, new Key(anchor, NoMember), candidate, 0);
            return;
        }

        var signature = MembersOf(node).Signature;
        Put(lists, new Key(anchor, setTest.WantsSuperset ? NoMember : LeastOf(members)), candidate, signature);
        foreach (var member in setTest.WantsSuperset ? members.Nodes : [])
        {
            Put(lists, new Key(anchor, member), candidate, signature);
        }
    }

    private readonly record struct Key(long Anchor, int Member)
    {
        public override int GetHashCode() => (Anchor.GetHashCode() * 0x1E35A7BD) + Member;
    }
}

using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

internal readonly record struct AgendaMark(int Head, int Tail, int Swaps);

/// <summary>
/// A queue that holds every match of a rule once, and some that have lapsed. Entries leave only at the head and stay in the
/// array, so going back to a mark is a matter of undoing the swaps and resetting both ends.
/// </summary>
internal sealed class Agenda(int width)
{
    private readonly List<(int First, int Second)> swaps = [];
    private readonly int[] key = new int[width];
    private PagedList<int> keys = new();

    // The keys start here, since a page need not end where a key does.
    private int origin;
    private bool isMarked;

    // Made when a match is first found for a second time. A rule that only ever sees new elements never pays for it.
    private KeySet? members;

    public int Head { get; private set; }

    public int Tail { get; private set; }

    public int Count => Tail - Head;

    /// <summary>Valid until the next one is read.</summary>
    public ReadOnlySpan<int> this[int position]
    {
        get
        {
            var start = origin + (position * width);
            for (var offset = 0; offset < key.Length; offset++)
            {
                key[offset] = keys[start + offset];
            }

            return key;
        }
    }

    public void Add(ReadOnlySpan<int> added)
    {
        if (members?.Add(added) != false)
        {
            foreach (var part in added)
            {
                keys.Add(part);
            }

            Tail++;
        }
    }

    /// <summary>Makes <see cref="Add"/> pass over a key that is here already.</summary>
    public void ExpectRepeats()
    {
        if (members is null)
        {
            members = new KeySet();
            Remember(Head, Tail);
        }
    }

    /// <summary>The entry at the head takes the dropped one's place.</summary>
    public void Drop(int position)
    {
        Swap(position, Head);
        members?.Remove(this[Head]);
        Head++;
    }

    /// <summary>Drops every entry that fails the test, and keeps the order of the others.</summary>
    public void Retain(Func<int, bool> test)
    {
        var firstKept = Tail;
        for (var position = Tail - 1; position >= Head; position--)
        {
            if (test(position))
            {
                Swap(position, --firstKept);
            }
        }

        while (Head < firstKept)
        {
            Drop(Head);
        }
    }

    public void Clear() => (Head, members) = (Tail, null);

    /// <summary>A stable sort, for entries that were all added since the last mark.</summary>
    public void SortBy(Func<int, long> rankOf)
    {
        var isSorted = true;
        for (var position = Head + 1; position < Tail && isSorted; position++)
        {
            isSorted = rankOf(position - 1) <= rankOf(position);
        }

        if (isSorted)
        {
            return;
        }

        var order = new Ranked[Count];
        for (var index = 0; index < order.Length; index++)
        {
            order[index] = new Ranked(rankOf(Head + index), index);
        }

        Array.Sort(order);
        var unsorted = keys.Copy(origin + (Head * width), keys.Count);
        for (var index = 0; index < unsorted.Length; index++)
        {
            keys[origin + (Head * width) + index] = unsorted[(order[index / width].Index * width) + (index % width)];
        }
    }

    /// <summary>Takes back the room of dropped entries, if nothing can bring them back. Positions change.</summary>
    public void Compact()
    {
        if (!isMarked)
        {
            origin += Head * width;
            origin -= keys.RecycleBefore(origin);
            (Head, Tail) = (0, Count);
        }
    }

    public AgendaMark Mark()
    {
        isMarked = true;
        return new AgendaMark(Head, Tail, swaps.Count);
    }

    public void ForgetMarks()
    {
        isMarked = false;
        swaps.Clear();
    }

    public void Restore(AgendaMark mark)
    {
        for (var index = swaps.Count - 1; index >= mark.Swaps; index--)
        {
            Exchange(swaps[index].First, swaps[index].Second);
        }

        if (members is not null)
        {
            for (var position = mark.Tail; position < Tail; position++)
            {
                members.Remove(this[position]);
            }

            // An old entry that was dropped is back where the head has passed, or where it was swapped from.
            Remember(mark.Head, Math.Min(Head, mark.Tail));
            for (var index = mark.Swaps; index < swaps.Count; index++)
            {
                Remember(swaps[index].First, Math.Min(swaps[index].First + 1, mark.Tail));
                Remember(swaps[index].Second, Math.Min(swaps[index].Second + 1, mark.Tail));
            }
        }

        swaps.RemoveRange(mark.Swaps, swaps.Count - mark.Swaps);
        (Head, Tail, keys.Count) = (mark.Head, mark.Tail, origin + (mark.Tail * width));
    }

    private void Remember(int start, int end)
    {
        for (var position = start; position < end; position++)
        {
            members!.Add(this[position]);
        }
    }

    private void Swap(int first, int second)
    {
        if (first != second)
        {
            Exchange(first, second);
            if (isMarked)
            {
                swaps.Add((first, second));
            }
        }
    }

    private void Exchange(int first, int second)
    {
        for (var offset = 0; offset < width; offset++)
        {
            var (here, there) = (origin + (first * width) + offset, origin + (second * width) + offset);
            (keys[here], keys[there]) = (keys[there], keys[here]);
        }
    }

    private readonly struct Ranked(long rank, int index) : IComparable<Ranked>
    {
        public long Rank => rank;

        public int Index => index;

        public int CompareTo(Ranked other) => rank == other.Rank ? index - other.Index : rank.CompareTo(other.Rank);
    }
}

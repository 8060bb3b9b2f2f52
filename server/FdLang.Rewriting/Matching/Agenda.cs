using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

internal readonly record struct AgendaMark(int Head, int Tail, int Swaps);

/// <summary>
/// A queue that holds every match of a rule once, and some that have lapsed. Entries leave only at the head and stay in the
/// array, so going back to a mark is a matter of undoing the swaps and resetting both ends.
/// </summary>
internal sealed class Agenda(int width)
{
    private readonly List<(int First, int Second)> _swaps = [];
    private readonly int[] _key = new int[width];
    private PagedList<int> _keys = new();

    // The keys start here, since a page need not end where a key does.
    private int _origin;
    private bool _isMarked;

    // Made when a match is first found for a second time. A rule that only ever sees new elements never pays for it.
    private KeySet? _members;

    public int Head { get; private set; }

    public int Tail { get; private set; }

    public int Count => Tail - Head;

    /// <summary>Valid until the next one is read.</summary>
    public ReadOnlySpan<int> this[int position]
    {
        get
        {
            var start = _origin + (position * width);
            for (var offset = 0; offset < _key.Length; offset++)
            {
                _key[offset] = _keys[start + offset];
            }

            return _key;
        }
    }

    public void Add(ReadOnlySpan<int> added)
    {
        if (_members?.Add(added) != false)
        {
            foreach (var part in added)
            {
                _keys.Add(part);
            }

            Tail++;
        }
    }

    /// <summary>Makes <see cref="Add"/> pass over a key that is here already.</summary>
    public void ExpectRepeats()
    {
        if (_members is null)
        {
            _members = new KeySet();
            Remember(Head, Tail);
        }
    }

    /// <summary>The entry at the head takes the dropped one's place.</summary>
    public void Drop(int position)
    {
        Swap(position, Head);
        _members?.Remove(this[Head]);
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

    public void Clear() => (Head, _members) = (Tail, null);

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
        var unsorted = _keys.Copy(_origin + (Head * width), _keys.Count);
        for (var index = 0; index < unsorted.Length; index++)
        {
            _keys[_origin + (Head * width) + index] = unsorted[(order[index / width].Index * width) + (index % width)];
        }
    }

    /// <summary>Takes back the room of dropped entries, if nothing can bring them back. Positions change.</summary>
    public void Compact()
    {
        if (!_isMarked)
        {
            _origin += Head * width;
            _origin -= _keys.RecycleBefore(_origin);
            (Head, Tail) = (0, Count);
        }
    }

    public AgendaMark Mark()
    {
        _isMarked = true;
        return new AgendaMark(Head, Tail, _swaps.Count);
    }

    public void ForgetMarks()
    {
        _isMarked = false;
        _swaps.Clear();
    }

    public void Restore(AgendaMark mark)
    {
        for (var index = _swaps.Count - 1; index >= mark.Swaps; index--)
        {
            Exchange(_swaps[index].First, _swaps[index].Second);
        }

        if (_members is not null)
        {
            for (var position = mark.Tail; position < Tail; position++)
            {
                _members.Remove(this[position]);
            }

            // An old entry that was dropped is back where the head has passed, or where it was swapped from.
            Remember(mark.Head, Math.Min(Head, mark.Tail));
            for (var index = mark.Swaps; index < _swaps.Count; index++)
            {
                Remember(_swaps[index].First, Math.Min(_swaps[index].First + 1, mark.Tail));
                Remember(_swaps[index].Second, Math.Min(_swaps[index].Second + 1, mark.Tail));
            }
        }

        _swaps.RemoveRange(mark.Swaps, _swaps.Count - mark.Swaps);
        (Head, Tail, _keys.Count) = (mark.Head, mark.Tail, _origin + (mark.Tail * width));
    }

    private void Remember(int start, int end)
    {
        for (var position = start; position < end; position++)
        {
            _members!.Add(this[position]);
        }
    }

    private void Swap(int first, int second)
    {
        if (first != second)
        {
            Exchange(first, second);
            if (_isMarked)
            {
                _swaps.Add((first, second));
            }
        }
    }

    private void Exchange(int first, int second)
    {
        for (var offset = 0; offset < width; offset++)
        {
            var (here, there) = (_origin + (first * width) + offset, _origin + (second * width) + offset);
            (_keys[here], _keys[there]) = (_keys[there], _keys[here]);
        }
    }

    private readonly struct Ranked(long rank, int index) : IComparable<Ranked>
    {
        public long Rank => rank;

        public int Index => index;

        public int CompareTo(Ranked other) => rank == other.Rank ? index - other.Index : rank.CompareTo(other.Rank);
    }
}

using System.Runtime.CompilerServices;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

internal readonly record struct AgendaMark(int Head, int Tail, int Swaps);

/// <summary>
/// A queue that holds every match of a rule once, and some that have lapsed. Entries leave only at the head and stay in the
/// array, so going back to a mark is a matter of undoing the swaps and resetting both ends.
/// </summary>
/// <remarks>
/// With the live entries, from the head to the tail, in brackets:
/// <code>
/// Mark()      [a b c]      the mark is head 0, tail 3 and no swaps
/// Drop(2)      c [b a]     c has lapsed: it swaps with the head, and the head moves on
/// Add(d)       c [b a d]
/// Restore     [a b c]      the swap is undone and both ends go back, so c is in again and d is gone
/// </code>
/// An entry is a key of <paramref name="width"/> integers: see <see cref="CompiledMatch"/>.
/// </remarks>
internal sealed class Agenda(int width)
{
    private const int WorthCompacting = 4096;

    private readonly List<(int First, int Second)> _swaps = [];
    private readonly int[] _key = new int[width];
    private PagedList<int> _keys = new();

    // The keys start here, since a page need not end where a key does.
    private int _origin;
    private bool _isMarked;

    // Made when a match is first found for a second time. A rule that only ever sees new elements never pays for it.
    private KeyTable? _members;

    public int Head { get; private set; }

    public int Tail { get; private set; }

    public int Count => Tail - Head;

    /// <summary>By how much <see cref="Compact"/> has lowered the positions.</summary>
    public long Compacted { get; private set; }

    /// <summary>Valid until the next one is read.</summary>
    public ReadOnlySpan<int> this[int position]
    {
        get
        {
            CopyTo(position, _key);
            return _key;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(int position, int[] key)
    {
        var start = StartOf(position);
        for (var offset = 0; offset < key.Length; offset++)
        {
            key[offset] = _keys[start + offset];
        }
    }

    /// <summary>Only for an agenda that expects repeats.</summary>
    public bool Contains(ReadOnlySpan<int> key) => _members!.Contains(key);

    public void Add(ReadOnlySpan<int> added)
    {
        var isNew = _members?.Add(added) ?? true;
        if (!isNew)
        {
            return;
        }

        _keys.AddRange(added);
        Tail++;
    }

    /// <summary>Makes <see cref="Add"/> pass over a key that is here already.</summary>
    public void ExpectRepeats()
    {
        if (_members is null)
        {
            _members = new KeyTable(width);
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

    /// <summary>Keeps the order of the others, at a cost that grows with the distance from the head.</summary>
    public void DropInOrder(int position)
    {
        for (; position > Head; position--)
        {
            Swap(position, position - 1);
        }

        Drop(Head);
    }

    /// <summary>Drops every entry that fails the test, and keeps the order of the others.</summary>
    public void Retain(Func<int, bool> test)
    {
        var firstKept = Tail;
        for (var position = Tail - 1; position >= Head; position--)
        {
            if (test(position))
            {
                firstKept--;
                Swap(position, firstKept);
            }
        }

        while (Head < firstKept)
        {
            Drop(Head);
        }
    }

    public void Clear()
    {
        Head = Tail;
        _members = null;
    }

    /// <summary>A stable sort of the entries from a position on, which must all be newer than the last mark.</summary>
    public void SortBy<T>(int first, Func<int, T> rankOf, IComparer<T>? comparer = null)
    {
        comparer ??= Comparer<T>.Default;
        var isSorted = true;
        var before = default(T);
        for (var position = first; position < Tail && isSorted; position++)
        {
            var rank = rankOf(position);
            isSorted = position == first || comparer.Compare(before, rank) <= 0;
            before = rank;
        }

        if (isSorted)
        {
            return;
        }

        int[] order = [.. Enumerable.Range(0, Tail - first).OrderBy(index => rankOf(first + index), comparer)];
        var start = StartOf(first);
        var unsorted = _keys.Copy(start, _keys.Count);
        for (var index = 0; index < unsorted.Length; index++)
        {
            var (entry, offset) = Math.DivRem(index, width);
            _keys[start + index] = unsorted[(order[entry] * width) + offset];
        }
    }

    /// <summary>Takes back the room of dropped entries, if nothing can bring them back. Positions change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Compact()
    {
        if (!_isMarked && Head > WorthCompacting)
        {
            _origin += Head * width;
            _origin -= _keys.RecycleBefore(_origin);
            Compacted += Head;
            Tail -= Head;
            Head = 0;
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
        Head = mark.Head;
        Tail = mark.Tail;
        _keys.Count = StartOf(mark.Tail);
    }

    private int StartOf(int position) => _origin + (position * width);

    private void Remember(int start, int end)
    {
        for (var position = start; position < end; position++)
        {
            _members!.Add(this[position]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
            var here = StartOf(first) + offset;
            var there = StartOf(second) + offset;
            (_keys[here], _keys[there]) = (_keys[there], _keys[here]);
        }
    }
}

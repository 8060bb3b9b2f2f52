using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Fans;

/// <summary>A match on a queue, and when it came. A blank stands for one that has lapsed, without saying which.</summary>
internal readonly record struct Entry(Fan? Fan, Spoke? Spoke, long Time)
{
    public bool IsBlank => Fan is null || Fan.State.IsWrittenOff;
}

/// <summary>
/// Has each entry at the position where a <see cref="Matching.Agenda"/> would, but takes a whole run of them at once. An entry
/// that came alone or has moved is noted by its position, and hides what a run has there.
/// </summary>
/// <remarks>
/// <code>
/// Append(fan, a b c)    [a b c]        a run from position 0
/// Append(d)             [a b c d]      d is noted at 3
/// Drop(2)                  [b a d]     the head, a, is noted at 2, where it hides c
/// the fan lapses           [_ _ d]     its entries are blanks, with no change here
/// </code>
/// </remarks>
internal sealed class FanQueue(UndoLog log, long madeIn, Budget budget, FanCredit credit)
{
    private const int DrawsAtOnce = 65_536;

    private static readonly Run Passed = new(new Fan([]), Spokes.None, End: 0, Time: 0, MadeIn: 0);

    private readonly List<long> _starts = [];
    private readonly List<Run> _runs = [];
    private readonly Dictionary<long, Entry> _noted = [];

    // It may hold positions that are no longer noted.
    private readonly PriorityQueue<long, long> _notedInOrder = new();
    private long _head;
    private long _tail;

    // The runs before this one are passed or blank.
    private int _firstRun;
    private long _endsSavedIn = madeIn;

    public long MadeIn { get; } = madeIn;

    public long Head => _head;

    public long Count => _tail - _head;

    public Entry this[long position]
    {
        get
        {
            if (_noted.TryGetValue(position, out var entry))
            {
                return entry;
            }

            var found = _starts.BinarySearch(position);
            var run = found >= 0 ? found : ~found - 1;
            return run >= 0 && position < _runs[run].End && !_runs[run].Fan.State.IsWrittenOff
                ? new Entry(_runs[run].Fan, _runs[run].Spokes[(int)(position - _starts[run])], _runs[run].Time)
                : default;
        }
    }

    public void Append(Fan fan, Spokes spokes, long time)
    {
        if (spokes.Count > 0)
        {
            NoteEnds();
            _starts.Add(_tail);
            _runs.Add(new Run(fan, spokes, _tail + spokes.Count, time, log.Epoch));
            _tail += spokes.Count;
        }
    }

    public void Append(Entry entry)
    {
        NoteEnds();
        Put(_tail++, entry);
    }

    /// <summary>The entry at the head takes the dropped one's place.</summary>
    public void Drop(long position)
    {
        NoteEnds();
        if (position != _head)
        {
            var moved = this[_head];
            Put(position, moved.IsBlank && position < StartOfFirstRun() ? null : moved);
        }

        Put(_head++, null);
    }

    public long Draw(SplitMix random) => _head + random.Below(Count);

    /// <summary>Draws and drops blanks, until it draws a position that needs a closer look. There must be one.</summary>
    public long DrawPastBlanks(SplitMix random)
    {
        NoteEnds();
        var firstRun = StartOfFirstRun();
        var firstNoted = FirstNoted();
        while (true)
        {
            var (blanks, offset) = random.DrawWhileBefore(Math.Min(firstRun, firstNoted) - _head, Count, DrawsAtOnce);
            budget.Spend(1 + blanks);
            _head += blanks;
            var position = _head + offset;
            if (position >= firstRun || _head == firstNoted || _noted.ContainsKey(position))
            {
                return position;
            }

            _head++;
        }
    }

    public void DropLeadingBlanks()
    {
        NoteEnds();
        _head = Math.Max(_head, Math.Min(StartOfFirstRun(), FirstNoted()));
    }

    private long StartOfFirstRun()
    {
        for (; _firstRun < _runs.Count; _firstRun++)
        {
            var run = _runs[_firstRun];
            if (run.End > _head && !run.Fan.State.IsWrittenOff)
            {
                return _starts[_firstRun];
            }

            if (!log.Needs(run.MadeIn))
            {
                _runs[_firstRun] = Passed;
            }
        }

        return _tail;
    }

    private long FirstNoted()
    {
        for (; _notedInOrder.TryPeek(out var position, out _); _notedInOrder.Dequeue())
        {
            if (_noted.TryGetValue(position, out var entry) && !(entry.IsBlank && position < StartOfFirstRun()))
            {
                return position;
            }

            budget.Spend();
            credit.Spend(_noted.ContainsKey(position) ? FanCredit.SingleMatch / 2 : 0);
            Put(position, null);
        }

        return _tail;
    }

    private void Put(long position, Entry? entry)
    {
        Entry? before = _noted.TryGetValue(position, out var noted) ? noted : null;
        log.Note(MadeIn, (Queue: this, position, before), static old => old.Queue.Set(old.position, old.before));
        Set(position, entry);
    }

    private void Set(long position, Entry? entry)
    {
        _noted.Remove(position);
        if (entry is { } noted)
        {
            _noted.Add(position, noted);
            _notedInOrder.Enqueue(position, position);
        }
    }

    private void NoteEnds()
    {
        var ends = new Ends(_head, _tail, _firstRun, _runs.Count, _endsSavedIn);
        log.Note(_endsSavedIn, (Queue: this, ends), static old => old.Queue.Restore(old.ends));
        _endsSavedIn = log.Epoch;
    }

    private void Restore(Ends ends)
    {
        _head = ends.Head;
        _tail = ends.Tail;
        _firstRun = ends.FirstRun;
        _endsSavedIn = ends.SavedIn;
        _starts.RemoveRange(ends.Runs, _starts.Count - ends.Runs);
        _runs.RemoveRange(ends.Runs, _runs.Count - ends.Runs);
    }

    private sealed record Run(Fan Fan, Spokes Spokes, long End, long Time, long MadeIn);

    private readonly record struct Ends(long Head, long Tail, int FirstRun, int Runs, long SavedIn);
}

namespace FdLang.Rewriting.Fans;

/// <summary>
/// How to take changes back, for as long as the run may return to a mark. Each mark begins an <see cref="Epoch"/>. What was made
/// or saved since the last mark needs no note, so a long attempt costs no memory for the many fans that come and go in it.
/// </summary>
internal sealed class UndoLog
{
    public const long BeforeAll = -1;

    private readonly List<Undo> _undos = [];
    private readonly List<(int Undos, long Epoch)> _marks = [];

    public long Epoch { get; private set; }

    /// <summary>Whether an undo would need the past of what was last made or saved in that epoch.</summary>
    public bool Needs(long epoch) => _marks.Count > 0 && epoch < _marks[^1].Epoch;

    public void Note<T>(long epoch, T before, Action<T> putBack)
    {
        if (Needs(epoch))
        {
            _undos.Add(new Undo<T>(epoch, before, putBack));
        }
    }

    public int Mark()
    {
        _marks.Add((_undos.Count, ++Epoch));
        return _marks.Count - 1;
    }

    public void Restore(int mark)
    {
        for (; _undos.Count > _marks[mark].Undos; _undos.RemoveAt(_undos.Count - 1))
        {
            _undos[^1].Run();
        }
    }

    /// <summary>Forgets a mark and the later ones, with the notes that only they needed.</summary>
    public void Forget(int mark)
    {
        if (mark >= _marks.Count)
        {
            return;
        }

        var kept = _marks[mark].Undos;
        var later = kept;
        _marks.RemoveRange(mark, _marks.Count - mark);
        for (; later < _undos.Count; later++)
        {
            if (Needs(_undos[later].Epoch))
            {
                _undos[kept++] = _undos[later];
            }
        }

        _undos.RemoveRange(kept, later - kept);
    }

    private abstract record Undo(long Epoch)
    {
        public abstract void Run();
    }

    private sealed record Undo<T>(long Epoch, T Before, Action<T> PutBack) : Undo(Epoch)
    {
        public override void Run() => PutBack(Before);
    }
}

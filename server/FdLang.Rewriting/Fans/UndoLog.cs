using FdLang.Rewriting.Matching;

namespace FdLang.Rewriting.Fans;

/// <summary>How to take each change back, for as long as the run may return to a mark of the agenda.</summary>
internal sealed class UndoLog(Agenda agenda)
{
    private readonly Stack<Action> _undos = [];

    public int Count => _undos.Count;

    public void Note<T>(T before, Action<T> putBack)
    {
        if (agenda.IsMarked)
        {
            Push(before, putBack);
        }
    }

    public void Restore(int count)
    {
        while (_undos.Count > count)
        {
            _undos.Pop()();
        }
    }

    public void Clear() => _undos.Clear();

    private void Push<T>(T before, Action<T> putBack) => _undos.Push(() => putBack(before));
}

using FdLang.Rewriting.Evaluation;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// The matches that <c>NotNode</c> rejected, by the question it asked. A change of value says nothing of where such a match
/// lies, so they are kept until the answer changes. Holding too many does no harm, so an undo only puts back those let out.
/// </summary>
internal sealed class WaitingRoom
{
    private readonly Dictionary<Question, KeySet> _waiting = [];
    private readonly List<(Question Question, KeySet Keys)> _released = [];
    private bool _isMarked;

    public void Add(Question question, ReadOnlySpan<int> key)
    {
        question.Census.IsWatched = true;
        if (!_waiting.TryGetValue(question, out var keys))
        {
            _waiting[question] = keys = new KeySet();
        }

        keys.Add(key);
    }

    public void Release(Question question, List<int> into)
    {
        if (_waiting.Remove(question, out var keys))
        {
            foreach (var key in keys.All)
            {
                into.AddRange(key);
            }

            if (_isMarked)
            {
                _released.Add((question, keys));
            }
        }
    }

    public int Mark()
    {
        _isMarked = true;
        return _released.Count;
    }

    public void ForgetMarks()
    {
        _isMarked = false;
        _released.Clear();
    }

    public void Restore(int mark)
    {
        for (; _released.Count > mark; _released.RemoveAt(_released.Count - 1))
        {
            foreach (var key in _released[^1].Keys.All)
            {
                Add(_released[^1].Question, key);
            }
        }
    }
}

using FdLang.Rewriting.Evaluation;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// The matches that <c>NotNode</c> rejected, by the question it asked. A change of value says nothing of where such a match
/// lies, so they are kept until the answer changes. Holding too many does no harm, so an undo only puts back those let out.
/// </summary>
internal sealed class WaitingRoom
{
    private readonly Dictionary<Question, KeySet> waiting = [];
    private readonly List<(Question Question, KeySet Keys)> released = [];
    private bool isMarked;

    public void Add(Question question, ReadOnlySpan<int> key)
    {
        question.Census.IsWatched = true;
        if (!waiting.TryGetValue(question, out var keys))
        {
            waiting[question] = keys = new KeySet();
        }

        keys.Add(key);
    }

    public void Release(Question question, List<int> into)
    {
        if (waiting.Remove(question, out var keys))
        {
            foreach (var key in keys.All)
            {
                into.AddRange(key);
            }

            if (isMarked)
            {
                released.Add((question, keys));
            }
        }
    }

    public int Mark()
    {
        isMarked = true;
        return released.Count;
    }

    public void ForgetMarks()
    {
        isMarked = false;
        released.Clear();
    }

    public void Restore(int mark)
    {
        for (; released.Count > mark; released.RemoveAt(released.Count - 1))
        {
            foreach (var key in released[^1].Keys.All)
            {
                Add(released[^1].Question, key);
            }
        }
    }
}

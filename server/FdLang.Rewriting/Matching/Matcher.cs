using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

/// <summary>Takes all the trackers of a run through steps and undos.</summary>
internal sealed class Matcher(Machine machine)
{
    private readonly List<Tracker> _trackers = [];
    private readonly List<int> _markedStates = [];
    private readonly List<TrackerMark> _marks = [];

    public IReadOnlyList<Tracker> Trackers => _trackers;

    /// <summary>
    /// Gives the tracker's bit in a mask of those that are needed. Past 64 they share bits, which only tracks more.
    /// </summary>
    public ulong Add(Tracker tracker)
    {
        _trackers.Add(tracker);
        return 1UL << (_trackers.Count - 1);
    }

    /// <summary><paramref name="stateToKeep"/> is the current state, if the run may come back to it.</summary>
    public void BeforeStep(Delta delta, ulong needed, int? stateToKeep)
    {
        var all = CollectionsMarshal.AsSpan(_trackers);
        if (stateToKeep is { } state && (_markedStates.Count == 0 || _markedStates[^1] != state))
        {
            _markedStates.Add(state);
            foreach (var tracker in all)
            {
                if (tracker.WasWasted)
                {
                    tracker.CatchUp();
                }

                _marks.Add(tracker.Mark());
            }
        }

        for (var index = 0; index < all.Length; index++)
        {
            if (!all[index].IsTracking)
            {
                continue;
            }

            if (((needed >> index) & 1) == 0)
            {
                all[index].Stop();
            }
            else
            {
                all[index].BeforeStep(delta);
            }
        }

        machine.ChangedAnswers.Clear();
    }

    public void AfterStep(Delta delta)
    {
        foreach (var tracker in CollectionsMarshal.AsSpan(_trackers))
        {
            if (tracker.IsTracking)
            {
                tracker.AfterStep(delta);
            }
        }
    }

    /// <summary>Puts the agendas back as they were when the run left this state.</summary>
    public void Restore(int state)
    {
        var first = _markedStates.LastIndexOf(state) * _trackers.Count;
        for (var index = 0; index < _trackers.Count; index++)
        {
            _trackers[index].Restore(_marks[first + index]);
        }

        ForgetMarksAfter(state - 1);
    }

    public void ForgetMarksAfter(int state)
    {
        var count = _markedStates.Count;
        while (count > 0 && _markedStates[count - 1] > state)
        {
            count--;
        }

        if (count == 0 && _markedStates.Count > 0)
        {
            foreach (var tracker in CollectionsMarshal.AsSpan(_trackers))
            {
                tracker.ForgetMarks();
            }
        }

        CollectionsMarshal.SetCount(_markedStates, count);
        CollectionsMarshal.SetCount(_marks, count * _trackers.Count);
    }
}

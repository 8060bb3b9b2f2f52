using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

/// <summary>Takes all the trackers of a run through steps and undos.</summary>
internal sealed class Matcher(Machine machine)
{
    private readonly List<Tracker> trackers = [];
    private readonly List<int> markedStates = [];
    private readonly List<TrackerMark> marks = [];

    public IReadOnlyList<Tracker> Trackers => trackers;

    /// <summary>Gives the tracker's bit in a mask of those that are needed. Past 64 they share bits, which only tracks more.</summary>
    public ulong Add(Tracker tracker)
    {
        trackers.Add(tracker);
        return 1UL << (trackers.Count - 1);
    }

    /// <summary><paramref name="stateToKeep"/> is the current state, if the run may come back to it.</summary>
    public void BeforeStep(Delta delta, ulong needed, int? stateToKeep)
    {
        var all = CollectionsMarshal.AsSpan(trackers);
        if (stateToKeep is { } state && (markedStates.Count == 0 || markedStates[^1] != state))
        {
            markedStates.Add(state);
            foreach (var tracker in all)
            {
                if (tracker.WasWasted)
                {
                    tracker.CatchUp();
                }

                marks.Add(tracker.Mark());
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
        foreach (var tracker in CollectionsMarshal.AsSpan(trackers))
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
        var first = markedStates.LastIndexOf(state) * trackers.Count;
        for (var index = 0; index < trackers.Count; index++)
        {
            trackers[index].Restore(marks[first + index]);
        }

        ForgetMarksAfter(state - 1);
    }

    public void ForgetMarksAfter(int state)
    {
        var count = markedStates.Count;
        while (count > 0 && markedStates[count - 1] > state)
        {
            count--;
        }

        if (count == 0 && markedStates.Count > 0)
        {
            foreach (var tracker in CollectionsMarshal.AsSpan(trackers))
            {
                tracker.ForgetMarks();
            }
        }

        CollectionsMarshal.SetCount(markedStates, count);
        CollectionsMarshal.SetCount(marks, count * trackers.Count);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

/// <summary>Takes all the trackers of a run through steps and undos.</summary>
internal sealed class Matcher(Machine machine)
{
    private readonly Causes _causes = new(machine.Graph);
    private readonly List<(int State, int FirstMark)> _markedStates = [];
    private readonly List<(int Tracker, TrackerMark Mark)> _marks = [];
    private readonly int _stepsBetweenReviews = Math.Max(1, machine.Patience / 32);
    private Tracker[] _trackers = [];
    private Prospects? _prospects;
    private int _stepsSinceReview;
    private bool _mayHaveLostSearches;
    private bool _isAnyTracking;
    private bool _hasMarks;

    public IReadOnlyList<Tracker> Trackers => _trackers;

    public List<MatchSource> Sources { get; } = [];

    /// <param name="bit">Zero for a bit of its own. Past 64 they share bits, which only tracks more.</param>
    public Tracker Track(CompiledMatch match, Func<string, bool> canVanish, AgendaOrder order, ulong bit = 0)
    {
        var conditions = new MatchConditions(match, canVanish);
        var tracker = new Tracker(match, conditions, order, _causes) { Bit = bit > 0 ? bit : 1UL << _trackers.Length };
        _trackers = [.. _trackers, tracker];
        return tracker;
    }

    /// <summary>Does the searches that an undo threw away before, so that they last if the run comes back here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RedoLostSearches()
    {
        for (var index = 0; _mayHaveLostSearches && index < _trackers.Length; index++)
        {
            if (_trackers[index].LostSearchToUndo)
            {
                _trackers[index].CatchUp();
            }
        }

        _mayHaveLostSearches = false;
    }

    /// <summary><paramref name="stateToKeep"/> is the current state, if the run may come back to it.</summary>
    public void BeforeStep(Delta delta, bool isRelocation, ulong needed, int? stateToKeep)
    {
        if (stateToKeep is { } state && (_markedStates.Count == 0 || _markedStates[^1].State != state))
        {
            Mark(state);
        }

        // Marking may have started a tracker, so only now is it known which rules listen.
        var flips = isRelocation ? (_prospects ??= new Prospects(machine, this)).Narrow(delta.Flips, needed) : delta.Flips;
        _isAnyTracking = false;
        foreach (var tracker in _trackers)
        {
            if (!tracker.IsTracking)
            {
                continue;
            }

            if ((needed & tracker.Bit) == 0)
            {
                tracker.Stop();
                continue;
            }

            if (!_isAnyTracking)
            {
                _isAnyTracking = true;
                _causes.Read(delta, flips);
            }

            tracker.BeforeStep(delta);
        }

        if (machine.ChangedAnswers.Count > 0)
        {
            machine.ChangedAnswers.Clear();
        }
    }

    public void AfterStep(Delta delta)
    {
        if (!_isAnyTracking)
        {
            return;
        }

        machine.Steps++;
        foreach (var tracker in _trackers)
        {
            if (tracker.IsTracking)
            {
                tracker.AfterStep(delta);
            }
        }

        if (++_stepsSinceReview == _stepsBetweenReviews)
        {
            _stepsSinceReview = 0;
            Sources.ForEach(source => source.Review());
        }
    }

    /// <summary>Puts the agendas back as they were when the run left this state.</summary>
    public void Restore(int state)
    {
        var place = _markedStates.Count - 1;
        while (_markedStates[place].State != state)
        {
            place--;
        }

        var next = _markedStates[place].FirstMark;
        var end = place + 1 < _markedStates.Count ? _markedStates[place + 1].FirstMark : _marks.Count;
        for (var index = 0; index < _trackers.Length; index++)
        {
            if (next < end && _marks[next].Tracker == index)
            {
                _trackers[index].Restore(_marks[next++].Mark);
            }
            else
            {
                _trackers[index].RestoreToIdle();
            }
        }

        _mayHaveLostSearches = true;
        ForgetMarksAfter(state - 1);
    }

    public void ForgetMarksAfter(int state)
    {
        var count = _markedStates.Count;
        while (count > 0 && _markedStates[count - 1].State > state)
        {
            count--;
        }

        if (count == _markedStates.Count)
        {
            return;
        }

        for (var index = _markedStates[count].FirstMark; count > 0 && index < _marks.Count; index++)
        {
            _trackers[_marks[index].Tracker].Forget(_marks[index].Mark);
        }

        CollectionsMarshal.SetCount(_marks, _markedStates[count].FirstMark);
        CollectionsMarshal.SetCount(_markedStates, count);
        foreach (var tracker in count == 0 && _hasMarks ? _trackers : [])
        {
            tracker.ForgetMarks();
        }

        _hasMarks &= count > 0;
    }

    private void Mark(int state)
    {
        RedoLostSearches();
        _markedStates.Add((state, _marks.Count));
        for (var index = 0; index < _trackers.Length; index++)
        {
            if (_trackers[index].IsTracking || _trackers[index].Conditions.Suspended is not null)
            {
                _marks.Add((index, _trackers[index].Mark()));
                _hasMarks = true;
            }
        }
    }
}

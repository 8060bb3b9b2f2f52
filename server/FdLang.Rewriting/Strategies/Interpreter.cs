using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Strategies;

/// <summary>Runs a strategy depth first, on a stack of its own. The current state is always the newest in the tree.</summary>
internal sealed class Interpreter(CompiledStrategy strategy, Record record, Stepper stepper, SplitMix random, long maxSteps)
{
    private const int MaxEarlySetbacks = 8;
    private readonly Machine _machine = record.Machine;
    private readonly Regions _regions = new(record.Machine, random);
    private readonly List<ChoicePoint> _choices = [];
    private Instruction? _pending = strategy.Root;
    private Continuation? _rest;
    private int _round = Record.None;
    private long _idleSteps;

    public bool IsFinished { get; private set; }

    /// <summary>The construct that was last at work.</summary>
    public Instruction Running { get; private set; } = strategy.Root;

    private int State => record.History.Current;

    private ulong Needs => _rest?.Needs ?? 0;

    private Standing Standing => new(_round, Needs, _choices.Count > 0 && _choices[^1].State == State);

    public void Advance()
    {
        _machine.Budget.Spend();
        if (_pending is { } instruction)
        {
            (_pending, Running) = (null, instruction);
            Enter(instruction);
        }
        else if (_rest is { } continuation)
        {
            (_rest, _round, Running) = (continuation.Next, continuation.Round, continuation.Owner);
            Resume(continuation);
        }
        else
        {
            record.Results.Add(new Result(State, _machine.Graph.NodeCount, _machine.Graph.EdgeCount));
            Backtrack(null);
        }
    }

    private void Enter(Instruction instruction)
    {
        switch (instruction.Source)
        {
            case Apply apply:
                _machine.Salt = instruction.IsSalted ? random.Next() : 0;
                if (!TryApply(instruction, apply.Selection))
                {
                    Backtrack(instruction);
                }

                break;
            case Sequence:
                ContinueSequence(instruction, 0);
                break;
            case Loop:
                StartRound(instruction, 1);
                break;
            case Call:
                CountIfIdle(instruction.StepsAtLastCall);
                (instruction.StepsAtLastCall, _pending) = (record.Steps, instruction.Parts[0]);
                break;
            case If:
                StartTest(instruction, instruction.Parts[2], 0);
                break;
            case OrElse:
                _rest = new Continuation(instruction, _rest, _round, Needs) { Guard = Open(instruction.Parts[1]) };
                _pending = instruction.Parts[0];
                break;
            case PickStrategy pick:
                _pending = instruction.Parts[random.Pick(pick.Weights)];
                break;
            case SetLocation:
                stepper.Relocate(instruction, _regions, Standing);
                break;
            case CompareRegions comparison when !_regions.Holds(comparison):
            case Fail:
                Backtrack(instruction);
                break;
        }
    }

    private void Resume(Continuation continuation)
    {
        var owner = continuation.Owner;
        if (continuation.EndsTest)
        {
            var guard = continuation.Guard!;
            CollectionsMarshal.SetCount(_choices, _choices.LastIndexOf(guard));
            Discard(guard);
            if (owner.Source is Loop)
            {
                StartBody(owner, continuation.Position, null);
            }
            else
            {
                _pending = owner.Parts[1];
            }

            return;
        }

        if (continuation.Guard is { } attempt)
        {
            attempt.HasResult = true;
            CloseSettled();
        }

        if (owner.Source is Sequence)
        {
            ContinueSequence(owner, continuation.Position);
        }
        else if (owner.Source is Loop)
        {
            CountIfIdle(continuation.StepsAtStart);
            StartRound(owner, continuation.Position + 1);
        }
    }

    private void ContinueSequence(Instruction sequence, int position)
    {
        var parts = sequence.Parts;
        if (position + 1 < parts.Length)
        {
            var needs = Needs | parts[position + 1].NeedsFromHere;
            _rest = new Continuation(sequence, _rest, _round, needs) { Position = position + 1 };
        }

        _pending = position < parts.Length ? parts[position] : null;
    }

    private void StartRound(Instruction instruction, int number)
    {
        var loop = (Loop)instruction.Source;
        if (number > loop.MaxRounds)
        {
            return;
        }

        if (loop.Test is null)
        {
            StartBody(instruction, number, Open(null));
        }
        else
        {
            StartTest(instruction, null, number);
        }
    }

    private void StartBody(Instruction loop, int number, ChoicePoint? guard)
    {
        _rest = new Continuation(loop, _rest, _round, Needs | loop.Needs)
        {
            Position = number,
            StepsAtStart = record.Steps,
            Guard = guard,
        };
        record.Rounds.Add(new Round(loop.Site, number, _round));
        (_round, _pending) = (record.Rounds.Count - 1, loop.Parts[^1]);
    }

    // A test is undone whatever its answer, so no agenda has to be kept up for what comes after it.
    private void StartTest(Instruction owner, Instruction? otherwise, int position)
    {
        _rest = new Continuation(owner, _rest, _round, 0) { Guard = Open(otherwise), EndsTest = true, Position = position };
        _pending = owner.Parts[0];
    }

    private ChoicePoint Open(Instruction? alternative, List<int>? branches = null)
    {
        _choices.Add(new ChoicePoint(State, record.Steps, record.Rounds.Count, _round, _rest)
        {
            Alternative = alternative,
            Branches = branches,
            Salt = _machine.Salt,
        });
        return _choices[^1];
    }

    private void CloseSettled()
    {
        while (_choices.Count > 0 && _choices[^1].HasResult)
        {
            _choices.RemoveAt(_choices.Count - 1);
        }

        strategy.Matcher.ForgetMarksAfter(_choices.Count > 0 ? _choices[^1].State : Record.None);
    }

    private bool TryApply(Instruction instruction, Selection selection)
    {
        var chooser = instruction.Chooser!;
        if (selection == Selection.All)
        {
            var branches = chooser.ChooseAll();
            if (branches.Count > 0)
            {
                TakeBranch(Open(instruction, branches));
            }

            return branches.Count > 0;
        }

        var isFound = selection == Selection.One ? chooser.ChooseOne() : chooser.ChooseFirst();
        if (isFound && selection != Selection.Match)
        {
            Step(instruction, chooser.Choice);
        }

        return isFound;
    }

    private void TakeBranch(ChoicePoint point)
    {
        var instruction = Running = point.Alternative!;
        var choice = CollectionsMarshal.AsSpan(point.Branches).Slice(point.NextBranch, instruction.Chooser!.Choice.Length);
        point.NextBranch += choice.Length;
        point.HasResult = point.NextBranch == point.Branches!.Count;
        CloseSettled();
        (_rest, _round, _machine.Salt) = (point.Rest, point.Round, point.Salt);
        Step(instruction, choice);
    }

    private void Step(Instruction instruction, ReadOnlySpan<int> choice)
    {
        StopAtLimit();
        stepper.Apply(instruction, choice, Standing);
    }

    private void CountIfIdle(int stepsBefore)
    {
        if (record.Steps == stepsBefore)
        {
            StopAtLimit();
            _idleSteps++;
        }
    }

    private void StopAtLimit()
    {
        if (record.Steps + _idleSteps >= maxSteps)
        {
            throw new StopException(new Stop(StopReason.StepLimit));
        }
    }

    /// <summary>Leaves the current leaf, which is a result unless a construct has failed on it.</summary>
    private void Backtrack(Instruction? failed)
    {
        CloseSettled();
        var point = _choices.Count > 0 ? _choices[^1] : null;
        if (point is { Branches: null })
        {
            NoteEarlySetback(failed!, point);
            _choices.RemoveAt(_choices.Count - 1);
            Discard(point);
            _pending = point.Alternative;
            return;
        }

        if (failed is not null)
        {
            record.FailedLeaves.Add(new Setback(State, failed.Site, _machine.Salt));
        }

        IsFinished = point is null;
        if (point is not null)
        {
            stepper.ReturnTo(point.State);
            TakeBranch(point);
        }
    }

    private void Discard(ChoicePoint point)
    {
        if (State != point.State)
        {
            stepper.ReturnTo(point.State);
            record.History.DiscardAfter(point.State);
        }

        while (record.FailedLeaves.Count > 0 && record.FailedLeaves[^1].State > point.State)
        {
            record.FailedLeaves.RemoveAt(record.FailedLeaves.Count - 1);
        }

        record.Rounds.Count = point.RoundCount;
        (record.Steps, _rest, _round) = (point.Steps, point.Rest, point.Round);
        CloseSettled();
    }

    private void NoteEarlySetback(Instruction failed, ChoicePoint point)
    {
        var setbacks = record.EarlySetbacks;
        if (point.Steps == 0 && setbacks.Count < MaxEarlySetbacks && !setbacks.Exists(known => known.Site == failed.Site))
        {
            var setback = new Setback(State, failed.Site, _machine.Salt);
            var mayBeDiscarded = _choices[0].State != State;
            setbacks.Add(mayBeDiscarded ? setback with { Explanation = record.Explain(setback) } : setback);
        }
    }
}

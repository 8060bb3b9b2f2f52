using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Strategies;

/// <summary>Runs a strategy depth first, on a stack of its own. The current state is always the newest in the tree.</summary>
internal sealed class Interpreter(CompiledStrategy strategy, Record record, Stepper stepper, SplitMix random, long maxSteps)
{
    private const int MaxEarlySetbacks = 8;
    private readonly Machine machine = record.Machine;
    private readonly Regions regions = new(record.Machine, random);
    private readonly List<ChoicePoint> choices = [];
    private Instruction? pending = strategy.Root;
    private Continuation? rest;
    private int round = Record.None;
    private long idleSteps;

    public bool IsFinished { get; private set; }

    /// <summary>The construct that was last at work.</summary>
    public Instruction Running { get; private set; } = strategy.Root;

    private int State => record.History.Current;

    private ulong Needs => rest?.Needs ?? 0;

    private Standing Standing => new(round, Needs, choices.Count > 0 && choices[^1].State == State);

    public void Advance()
    {
        machine.Budget.Spend();
        if (pending is { } instruction)
        {
            (pending, Running) = (null, instruction);
            Enter(instruction);
        }
        else if (rest is { } continuation)
        {
            (rest, round, Running) = (continuation.Next, continuation.Round, continuation.Owner);
            Resume(continuation);
        }
        else
        {
            record.Results.Add(new Result(State, machine.Graph.NodeCount, machine.Graph.EdgeCount));
            Backtrack(null);
        }
    }

    private void Enter(Instruction instruction)
    {
        switch (instruction.Source)
        {
            case Apply apply:
                machine.Salt = instruction.IsSalted ? random.Next() : 0;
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
                (instruction.StepsAtLastCall, pending) = (record.Steps, instruction.Parts[0]);
                break;
            case If:
                StartTest(instruction, instruction.Parts[2], 0);
                break;
            case OrElse:
                rest = new Continuation(instruction, rest, round, Needs) { Guard = Open(instruction.Parts[1]) };
                pending = instruction.Parts[0];
                break;
            case PickStrategy pick:
                pending = instruction.Parts[random.Pick(pick.Weights)];
                break;
            case SetLocation:
                stepper.Relocate(instruction, regions, Standing);
                break;
            case CompareRegions comparison when !regions.Holds(comparison):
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
            CollectionsMarshal.SetCount(choices, choices.LastIndexOf(guard));
            Discard(guard);
            if (owner.Source is Loop)
            {
                StartBody(owner, continuation.Position, null);
            }
            else
            {
                pending = owner.Parts[1];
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
            rest = new Continuation(sequence, rest, round, Needs | parts[position + 1].NeedsFromHere) { Position = position + 1 };
        }

        pending = position < parts.Length ? parts[position] : null;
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
        rest = new Continuation(loop, rest, round, Needs | loop.Needs) { Position = number, StepsAtStart = record.Steps, Guard = guard };
        record.Rounds.Add(new Round(loop.Site, number, round));
        (round, pending) = (record.Rounds.Count - 1, loop.Parts[^1]);
    }

    // A test is undone whatever its answer, so no agenda has to be kept up for what comes after it.
    private void StartTest(Instruction owner, Instruction? otherwise, int position)
    {
        rest = new Continuation(owner, rest, round, 0) { Guard = Open(otherwise), EndsTest = true, Position = position };
        pending = owner.Parts[0];
    }

    private ChoicePoint Open(Instruction? alternative, List<int>? branches = null)
    {
        choices.Add(new ChoicePoint(State, record.Steps, record.Rounds.Count, round, rest)
        {
            Alternative = alternative,
            Branches = branches,
            Salt = machine.Salt,
        });
        return choices[^1];
    }

    private void CloseSettled()
    {
        while (choices.Count > 0 && choices[^1].HasResult)
        {
            choices.RemoveAt(choices.Count - 1);
        }

        strategy.Matcher.ForgetMarksAfter(choices.Count > 0 ? choices[^1].State : Record.None);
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
        (rest, round, machine.Salt) = (point.Rest, point.Round, point.Salt);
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
            idleSteps++;
        }
    }

    private void StopAtLimit()
    {
        if (record.Steps + idleSteps >= maxSteps)
        {
            throw new StopException(new Stop(StopReason.StepLimit));
        }
    }

    /// <summary>Leaves the current leaf, which is a result unless a construct has failed on it.</summary>
    private void Backtrack(Instruction? failed)
    {
        CloseSettled();
        var point = choices.Count > 0 ? choices[^1] : null;
        if (point is { Branches: null })
        {
            NoteEarlySetback(failed!, point);
            choices.RemoveAt(choices.Count - 1);
            Discard(point);
            pending = point.Alternative;
            return;
        }

        if (failed is not null)
        {
            record.FailedLeaves.Add(new Setback(State, failed.Site, machine.Salt));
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
        (record.Steps, rest, round) = (point.Steps, point.Rest, point.Round);
        CloseSettled();
    }

    private void NoteEarlySetback(Instruction failed, ChoicePoint point)
    {
        var setbacks = record.EarlySetbacks;
        if (point.Steps == 0 && setbacks.Count < MaxEarlySetbacks && !setbacks.Exists(known => known.Site == failed.Site))
        {
            var setback = new Setback(State, failed.Site, machine.Salt);
            var mayBeDiscarded = choices[0].State != State;
            setbacks.Add(mayBeDiscarded ? setback with { Explanation = record.Explain(setback) } : setback);
        }
    }
}

using System.Runtime.CompilerServices;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Locating;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Steps;

namespace FdLang.Rewriting.Strategies;

/// <summary>
/// Where the interpreter stands when it makes a state: in which round, what it needs later, and whether it may return.
/// An atomic attempt never returns, but lost searches are done again before its step as before any other attempt's.
/// </summary>
internal readonly record struct StepContext(int Round, ulong Needs, bool MayReturn, bool IsAtomicAttempt);

/// <summary>Makes and unmakes states, keeping the graph, the log and the agendas together.</summary>
internal sealed class Stepper
{
    private readonly RunRecord _record;
    private readonly Matcher _matcher;
    private readonly Delta _delta = new();
    private readonly Reconnection _reconnection;

    public Stepper(RunRecord record, Matcher matcher)
    {
        _record = record;
        _matcher = matcher;
        _reconnection = new Reconnection(record.Machine, _delta);
    }

    private PortGraph Graph => _record.Machine.Graph;

    /// <summary>Makes state 0. It is the empty graph if building the real one stops the run.</summary>
    public void Begin(Rewrite graph, Origin origin, SplitMix random)
    {
        var rule = new Rule("", new Pattern([], [], []), graph, origin);
        var rewrite = new CompiledRewrite(new CompiledMatch(rule, _record.Machine));
        _record.Machine.Salt = random.Next();
        _delta.Begin(Graph);
        try
        {
            rewrite.Plan(_delta, _reconnection, isAlone: true);
        }
        catch (StopException stopped)
        {
            Graph.Truncate(0, 0);
            _delta.Begin(Graph);
            throw new StopException(stopped.Stop with { Match = null });
        }
        finally
        {
            _record.History.Commit(_delta, RunRecord.None, RunRecord.None, []);
        }
    }

    /// <param name="isLoaded">The choice is one match, which is in its rule's frame.</param>
    public void Apply(Instruction instruction, ReadOnlySpan<int> choice, bool isLoaded, StepContext context) =>
        Commit(instruction, Plan(instruction.Rules, choice, instruction.IsSalted, isLoaded), context);

    /// <summary>Makes a step that the agendas do not hear of. It must be discarded before they are used again.</summary>
    public void ApplyUntracked(int site, ReadOnlySpan<int> choice, int round)
    {
        _record.Machine.Budget.Spend();
        _record.History.Commit(_delta, site, round, Plan(_record.Sites[site].Rules, choice, _record.Sites[site].IsSalted));
        _record.Steps++;
    }

    public void RelocateUntracked(int site, IEnumerable<Change> changes)
    {
        _delta.Begin(Graph);
        _delta.Flips.AddRange(changes);
        _record.History.Commit(_delta, site, RunRecord.None, []);
    }

    /// <summary>Makes a state that is not a step, unless the position or ban stays as it is.</summary>
    public void Relocate(Instruction instruction, Regions regions, StepContext context)
    {
        _delta.Begin(Graph);
        regions.PlanRelocation((SetLocation)instruction.Source, _delta);
        if (_delta.Flips.Count > 0)
        {
            Commit(instruction, [], context);
        }
    }

    /// <summary>Goes back to an ancestor, and keeps the states after it in the tree.</summary>
    public void ReturnTo(int state)
    {
        if (state != _record.History.Current)
        {
            _record.History.MoveTo(state);
            _matcher.Restore(state);
        }
    }

    /// <summary>Fills the delta, and gives what the log keeps of the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Plan(CompiledRewrite[] rules, ReadOnlySpan<int> choice, bool isSalted, bool isLoaded = false)
    {
        _delta.Begin(Graph);
        var offset = 0;
        foreach (var rule in rules)
        {
            if (!isLoaded)
            {
                rule.Match.Load(choice.Slice(offset, rule.Match.KeyWidth));
            }

            rule.Plan(_delta, _reconnection, isAlone: rules.Length == 1);
            offset += rule.Match.KeyWidth;
        }

        if (rules is not [{ Reconnects: false }])
        {
            _reconnection.Finish();
        }

        return isSalted ? WithSalt(choice) : choice;
    }

    private int[] WithSalt(ReadOnlySpan<int> choice) => [.. choice, (int)_record.Machine.Salt, (int)(_record.Machine.Salt >> 32)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit(Instruction instruction, ReadOnlySpan<int> choice, StepContext context)
    {
        var newNodes = Graph.NodeIdEnd - _delta.FirstNode;
        _record.Machine.Budget.Spend(1 + newNodes + _delta.NewEdges.Count + _delta.RemovedEdges.Count);
        if (context.IsAtomicAttempt)
        {
            _matcher.RedoLostSearches();
        }

        var isRelocation = instruction.Rules.Length == 0;
        _matcher.BeforeStep(_delta, isRelocation, context.Needs, context.MayReturn ? _record.History.Current : null);
        _record.History.Commit(_delta, instruction.Site, context.Round, choice);
        if (!isRelocation)
        {
            _record.Steps++;
        }

        _matcher.AfterStep(_delta);
    }
}

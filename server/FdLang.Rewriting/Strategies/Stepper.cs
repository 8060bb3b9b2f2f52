using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Steps;

namespace FdLang.Rewriting.Strategies;

/// <summary>Where the interpreter stands when it makes a state: in which round, what it needs later, and whether it may return.</summary>
internal readonly record struct Standing(int Round, ulong Needs, bool MayReturn);

/// <summary>Makes and unmakes states, keeping the graph, the log and the agendas together.</summary>
internal sealed class Stepper
{
    private readonly Record record;
    private readonly Matcher matcher;
    private readonly Delta delta = new();
    private readonly Reconnection reconnection;

    public Stepper(Record record, Matcher matcher)
    {
        (this.record, this.matcher) = (record, matcher);
        reconnection = new Reconnection(record.Machine, delta);
    }

    private PortGraph Graph => record.Machine.Graph;

    /// <summary>Makes state 0. It is the empty graph if building the real one stops the run.</summary>
    public void Begin(Rewrite graph, Origin origin, SplitMix random)
    {
        var rewrite = new CompiledRewrite(new CompiledMatch(new Rule("", new Pattern([], [], []), graph, origin), record.Machine));
        record.Machine.Salt = random.Next();
        delta.Begin(Graph);
        try
        {
            rewrite.Plan([0], delta, reconnection);
        }
        catch (StopException stopped)
        {
            Graph.Truncate(0, 0);
            delta.Begin(Graph);
            throw new StopException(stopped.Stop with { Match = null });
        }
        finally
        {
            record.History.Commit(delta, Record.None, Record.None, []);
        }
    }

    public void Apply(Instruction instruction, ReadOnlySpan<int> choice, Standing standing)
    {
        delta.Begin(Graph);
        var offset = 0;
        foreach (var rule in instruction.Rules)
        {
            rule.Plan(choice.Slice(offset, rule.Match.KeyWidth), delta, reconnection);
            offset += rule.Match.KeyWidth;
        }

        reconnection.Finish();
        if (instruction.IsSalted)
        {
            choice = (int[])[.. choice, (int)record.Machine.Salt, (int)(record.Machine.Salt >> 32)];
        }

        Commit(instruction, choice, standing);
    }

    /// <summary>Makes a state that is not a step, unless the position or ban stays as it is.</summary>
    public void Relocate(Instruction instruction, Regions regions, Standing standing)
    {
        delta.Begin(Graph);
        regions.PlanRelocation((SetLocation)instruction.Source, delta);
        if (delta.Flips.Count > 0)
        {
            Commit(instruction, [], standing);
        }
    }

    /// <summary>Goes back to an ancestor, and keeps the states after it in the tree.</summary>
    public void ReturnTo(int state)
    {
        if (state != record.History.Current)
        {
            record.History.MoveTo(state);
            matcher.Restore(state);
        }
    }

    private void Commit(Instruction instruction, ReadOnlySpan<int> choice, Standing standing)
    {
        record.Machine.Budget.Spend(1 + delta.NewEdges.Count + delta.RemovedEdges.Count + Graph.NodeIdEnd - delta.FirstNode);
        matcher.BeforeStep(delta, standing.Needs, standing.MayReturn ? record.History.Current : null);
        record.History.Commit(delta, instruction.Site, standing.Round, choice);
        record.Steps += instruction.Rules.Length > 0 ? 1 : 0;
        matcher.AfterStep(delta);
    }
}

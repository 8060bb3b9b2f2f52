using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Steps;

namespace FdLang.Rewriting.Strategies;

/// <summary>
/// Where the interpreter stands when it makes a state: in which round, what it needs later, and whether it may return.
/// </summary>
internal readonly record struct Standing(int Round, ulong Needs, bool MayReturn);

/// <summary>Makes and unmakes states, keeping the graph, the log and the agendas together.</summary>
internal sealed class Stepper
{
    private readonly Record _record;
    private readonly Matcher _matcher;
    private readonly Delta _delta = new();
    private readonly Reconnection _reconnection;

    public Stepper(Record record, Matcher matcher)
    {
        (_record, _matcher) = (record, matcher);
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
            rewrite.Plan([0], _delta, _reconnection);
        }
        catch (StopException stopped)
        {
            Graph.Truncate(0, 0);
            _delta.Begin(Graph);
            throw new StopException(stopped.Stop with { Match = null });
        }
        finally
        {
            _record.History.Commit(_delta, Record.None, Record.None, []);
        }
    }

    public void Apply(Instruction instruction, ReadOnlySpan<int> choice, Standing standing)
    {
        _delta.Begin(Graph);
        var offset = 0;
        foreach (var rule in instruction.Rules)
        {
            rule.Plan(choice.Slice(offset, rule.Match.KeyWidth), _delta, _reconnection);
            offset += rule.Match.KeyWidth;
        }

        _reconnection.Finish();
        if (instruction.IsSalted)
        {
            choice = (int[])[.. choice, (int)_record.Machine.Salt, (int)(_record.Machine.Salt >> 32)];
        }

        Commit(instruction, choice, standing);
    }

    /// <summary>Makes a state that is not a step, unless the position or ban stays as it is.</summary>
    public void Relocate(Instruction instruction, Regions regions, Standing standing)
    {
        _delta.Begin(Graph);
        regions.PlanRelocation((SetLocation)instruction.Source, _delta);
        if (_delta.Flips.Count > 0)
        {
            Commit(instruction, [], standing);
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

    private void Commit(Instruction instruction, ReadOnlySpan<int> choice, Standing standing)
    {
        _record.Machine.Budget.Spend(1 + _delta.NewEdges.Count + _delta.RemovedEdges.Count + Graph.NodeIdEnd - _delta.FirstNode);
        _matcher.BeforeStep(_delta, standing.Needs, standing.MayReturn ? _record.History.Current : null);
        _record.History.Commit(_delta, instruction.Site, standing.Round, choice);
        _record.Steps += instruction.Rules.Length > 0 ? 1 : 0;
        _matcher.AfterStep(_delta);
    }
}

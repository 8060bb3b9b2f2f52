using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;

namespace FdLang.Rewriting.Derivations;

public enum RunStatus
{
    Succeeded,
    Failed,
    Stopped,
}

public sealed record RuleCount(Rule Rule, int Count);

/// <summary>
/// The tree of a run. States are numbered depth first from the root, 0, and each is made by a step or by setting the position or
/// the ban. It has one graph, which moves between states, so it is for one thread at a time.
/// </summary>
public sealed class Derivation
{
    private readonly Record _record;
    private readonly History _history;
    private int[]? _subtreeEnds;
    private Dictionary<int, int>? _repeats;
    private Dictionary<int, Setback>? _failedLeaves;

    internal Derivation(Record record, Stop? stop)
    {
        (_record, _history, Stop) = (record, record.History, stop);
        Graph = new GraphCursor(record);
    }

    public RunStatus Status => Stop is not null ? RunStatus.Stopped : Results.Count > 0 ? RunStatus.Succeeded : RunStatus.Failed;

    public Stop? Stop { get; }

    /// <summary>The rule applications in the tree.</summary>
    public int Steps => _record.Steps;

    public int StateCount => _history.Count;

    public IReadOnlyList<Result> Results => _record.Results;

    public IEnumerable<int> FailedLeaves => _record.FailedLeaves.Select(leaf => leaf.State);

    /// <summary>Starts at the state where the run ended.</summary>
    public GraphCursor Graph { get; }

    /// <summary>-1 for the root.</summary>
    public int ParentOf(int state) => _history[state].Parent;

    public int DepthOf(int state) => _history[state].Depth;

    /// <summary>One more than the last state below this one.</summary>
    public int SubtreeEndOf(int state) => (_subtreeEnds ??= FindSubtreeEnds())[state];

    public IEnumerable<int> ChildrenOf(int state)
    {
        for (var child = state + 1; child < SubtreeEndOf(state); child = SubtreeEndOf(child))
        {
            yield return child;
        }
    }

    /// <summary>The <see cref="Apply"/> or <see cref="SetLocation"/> that made a state. Null for the root.</summary>
    public Strategy? ConstructOf(int state) => state == 0 ? null : _record.Sites[_history[state].Site].Source;

    /// <summary>One match for each rule of the step that made a state.</summary>
    public IReadOnlyList<Match> MatchesOf(int state) =>
        [.. Graph.LoadParts(state).Select(rule => rule.Match.Describe(rule.Match.Rule.Rewrite.NewNodes))];

    /// <summary>The loop rounds in which a state was made, outermost first.</summary>
    public IReadOnlyList<LoopRound> RoundsOf(int state)
    {
        var rounds = new List<LoopRound>();
        for (var id = _history[state].Round; id != Record.None; id = _record.Rounds[id].Outer)
        {
            rounds.Add(new LoopRound(id, (Loop)_record.Sites[_record.Rounds[id].Site].Source, _record.Rounds[id].Number));
        }

        rounds.Reverse();
        return rounds;
    }

    public StateChanges ChangesOf(int state) => StateChanges.Of(_record, state);

    /// <summary>The state that added a node: 0 for one of the first graph.</summary>
    public int CreatorOf(int node) => _history.FirstWhere(state => state.NodeIdEnd > node);

    public int CreatorOfEdge(int edge) => _history.FirstWhere(state => state.EdgeIdEnd > edge);

    /// <summary>The first state on the way to this one with the same nodes, edges, values, position and ban.</summary>
    public int? EarlierTwinOf(int state) =>
        (_repeats ??= Graph.Keeping(() => RepeatedStates.Find(_record))).TryGetValue(state, out var twin) ? twin : null;

    public bool IsFailedLeaf(int state) => FailedLeavesByState().ContainsKey(state);

    public Failure? FailureAt(int state) => FailedLeavesByState().TryGetValue(state, out var setback) ? Explain(setback) : null;

    /// <summary>For a run without steps, the first few constructs whose failure a loop, a test or an attempt caught.</summary>
    public IReadOnlyList<Failure> WhyNothingApplied() => Steps > 0 ? [] : [.. _record.EarlySetbacks.Select(Explain)];

    /// <summary>The rules of the tree's steps, the most frequent first.</summary>
    public IReadOnlyList<RuleCount> RuleCounts()
    {
        var bySite = new int[_record.Sites.Count];
        for (var state = 1; state < _history.Count; state++)
        {
            bySite[_history[state].Site]++;
        }

        return [.. _record.Sites
            .SelectMany((site, index) => site.Rules.Select(rule => new RuleCount(rule.Match.Rule, bySite[index])))
            .GroupBy(count => count.Rule, (rule, counts) => new RuleCount(rule, counts.Sum(count => count.Count)))
            .Where(count => count.Count > 0)
            .OrderByDescending(count => count.Count)];
    }

    private Dictionary<int, Setback> FailedLeavesByState() =>
        _failedLeaves ??= _record.FailedLeaves.ToDictionary(leaf => leaf.State);

    private Failure Explain(Setback setback) => setback.Explanation ?? Graph.Keeping(() =>
    {
        _history.MoveTo(setback.State);
        return _record.Explain(setback);
    });

    private int[] FindSubtreeEnds()
    {
        var ends = new int[_history.Count];
        for (var state = _history.Count - 1; state >= 0; state--)
        {
            ends[state] = Math.Max(ends[state], state + 1);
            if (state > 0)
            {
                ends[ParentOf(state)] = Math.Max(ends[ParentOf(state)], ends[state]);
            }
        }

        return ends;
    }
}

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
    private readonly Record record;
    private readonly History history;
    private int[]? subtreeEnds;
    private Dictionary<int, int>? repeats;
    private Dictionary<int, Setback>? failedLeaves;

    internal Derivation(Record record, Stop? stop)
    {
        (this.record, history, Stop) = (record, record.History, stop);
        Graph = new GraphCursor(record);
    }

    public RunStatus Status => Stop is not null ? RunStatus.Stopped : Results.Count > 0 ? RunStatus.Succeeded : RunStatus.Failed;

    public Stop? Stop { get; }

    /// <summary>The rule applications in the tree.</summary>
    public int Steps => record.Steps;

    public int StateCount => history.Count;

    public IReadOnlyList<Result> Results => record.Results;

    public IEnumerable<int> FailedLeaves => record.FailedLeaves.Select(leaf => leaf.State);

    /// <summary>Starts at the state where the run ended.</summary>
    public GraphCursor Graph { get; }

    /// <summary>-1 for the root.</summary>
    public int ParentOf(int state) => history[state].Parent;

    public int DepthOf(int state) => history[state].Depth;

    /// <summary>One more than the last state below this one.</summary>
    public int SubtreeEndOf(int state) => (subtreeEnds ??= FindSubtreeEnds())[state];

    public IEnumerable<int> ChildrenOf(int state)
    {
        for (var child = state + 1; child < SubtreeEndOf(state); child = SubtreeEndOf(child))
        {
            yield return child;
        }
    }

    /// <summary>The <see cref="Apply"/> or <see cref="SetLocation"/> that made a state. Null for the root.</summary>
    public Strategy? ConstructOf(int state) => state == 0 ? null : record.Sites[history[state].Site].Source;

    /// <summary>One match for each rule of the step that made a state.</summary>
    public IReadOnlyList<Match> MatchesOf(int state) =>
        [.. Graph.LoadParts(state).Select(rule => rule.Match.Describe(rule.Match.Rule.Rewrite.NewNodes))];

    /// <summary>The loop rounds in which a state was made, outermost first.</summary>
    public IReadOnlyList<LoopRound> RoundsOf(int state)
    {
        var rounds = new List<LoopRound>();
        for (var id = history[state].Round; id != Record.None; id = record.Rounds[id].Outer)
        {
            rounds.Add(new LoopRound(id, (Loop)record.Sites[record.Rounds[id].Site].Source, record.Rounds[id].Number));
        }

        rounds.Reverse();
        return rounds;
    }

    public StateChanges ChangesOf(int state) => StateChanges.Of(record, state);

    /// <summary>The state that added a node: 0 for one of the first graph.</summary>
    public int CreatorOf(int node) => history.FirstWhere(state => state.NodeIdEnd > node);

    public int CreatorOfEdge(int edge) => history.FirstWhere(state => state.EdgeIdEnd > edge);

    /// <summary>The first state on the way to this one with the same nodes, edges, values, position and ban.</summary>
    public int? EarlierTwinOf(int state) =>
        (repeats ??= Graph.Keeping(() => RepeatedStates.Find(record))).TryGetValue(state, out var twin) ? twin : null;

    public bool IsFailedLeaf(int state) => FailedLeavesByState().ContainsKey(state);

    public Failure? FailureAt(int state) => FailedLeavesByState().TryGetValue(state, out var setback) ? Explain(setback) : null;

    /// <summary>For a run without steps, the first few constructs whose failure a loop, a test or an attempt caught.</summary>
    public IReadOnlyList<Failure> WhyNothingApplied() => Steps > 0 ? [] : [.. record.EarlySetbacks.Select(Explain)];

    /// <summary>The rules of the tree's steps, the most frequent first.</summary>
    public IReadOnlyList<RuleCount> RuleCounts()
    {
        var bySite = new int[record.Sites.Count];
        for (var state = 1; state < history.Count; state++)
        {
            bySite[history[state].Site]++;
        }

        return [.. record.Sites
            .SelectMany((site, index) => site.Rules.Select(rule => new RuleCount(rule.Match.Rule, bySite[index])))
            .GroupBy(count => count.Rule, (rule, counts) => new RuleCount(rule, counts.Sum(count => count.Count)))
            .Where(count => count.Count > 0)
            .OrderByDescending(count => count.Count)];
    }

    private Dictionary<int, Setback> FailedLeavesByState() => failedLeaves ??= record.FailedLeaves.ToDictionary(leaf => leaf.State);

    private Failure Explain(Setback setback) => setback.Explanation ?? Graph.Keeping(() =>
    {
        history.MoveTo(setback.State);
        return record.Explain(setback);
    });

    private int[] FindSubtreeEnds()
    {
        var ends = new int[history.Count];
        for (var state = history.Count - 1; state >= 0; state--)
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

using FdLang.Language;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Programs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;
using FdLang.Tests.Language;
using FdLang.Tests.Rewriting.Reference;

namespace FdLang.Tests.Rewriting;

/// <summary>Random programs on the engine and on the naive definitions.</summary>
public class ReferenceTests
{
    private static readonly int Programs = Fuzzing.Rounds(300);

    [Fact]
    public void Agendas_hold_the_naive_matches_after_every_step_undo_and_branch() => ForEachProgram(true, (program, options) =>
    {
        var execution = new Execution(program.Signature, StrategyOf(program), options);
        execution.Begin(program.Targets[0].Graph);
        var live = new Derivation(execution.Record, null);
        var (checks, seen) = (0, "");
        for (var moves = 0; moves < 500 && execution.Record.Steps < 40 && !execution.Interpreter.IsFinished; moves++)
        {
            execution.Interpreter.Advance();
            var trackers = execution.Strategy.Matcher.Trackers.Where(t => t.IsTracking && t.Match.Rule.Name[0] == 'R').ToList();
            var now =
                $"{live.Graph.State} {live.StateCount} {string.Concat(trackers.Select(t => (t.Agenda.Head, t.Agenda.Tail)))}";
            if (seen != (seen = now) && live.Graph.NodeCount <= 8)
            {
                var graph = PlainGraph.Read(program.Signature, live);

                // Validating an entry also teaches the tracker what to wait for, so only some runs do it.
                checks += trackers.Sum(tracker => CheckAgenda(tracker, live, graph, validates: options.Seed % 3 == 0));
            }
        }

        return checks;
    });

    [Fact]
    public void Replaying_the_log_gives_the_states_that_the_naive_rewriter_does() => ForEachProgram(true, (program, options) =>
    {
        var derivation =
            Engine.Run(program.Signature, program.Targets[0].Graph, StrategyOf(program), options with { MaxSteps = 25 }, default);
        var states = Enumerable.Range(0, derivation.StateCount).ToArray();
        new Random((int)options.Seed).Shuffle(states);
        var graphs = states.ToDictionary(state => state, state => GraphAt(program, derivation, state));
        foreach (var state in states.Where(state => derivation.ConstructOf(state) is Apply))
        {
            var (parent, ids) = (graphs[derivation.ParentOf(state)], PlainGraph.NodeIds(derivation, state));
            var matches = derivation.MatchesOf(state).Select(match => PlainMatch.Read(match, derivation.Graph, ids)).ToList();
            Assert.All(matches, match => Assert.Contains($"{match}", NaiveMatcher.Matches(parent, match.Rule)
                .Select(naive => $"{naive}")));
            Assert.Equal($"{NaiveRewriter.Apply(parent, matches)}", $"{graphs[state]}");
        }

        IEnumerable<int> Ancestors(int state) =>
            state == 0 ? [] : Ancestors(derivation.ParentOf(state)).Append(derivation.ParentOf(state));
        Assert.All(states, state => Assert.Equal(
            Ancestors(state).Cast<int?>().FirstOrDefault(earlier => $"{graphs[earlier!.Value]}" == $"{graphs[state]}"),
            derivation.EarlierTwinOf(state)));
        return derivation.Steps;
    });

    [Fact]
    public void Strategies_without_choices_give_the_naive_tree() => ForEachProgram(false, (program, options) =>
    {
        var derivation =
            Engine.Run(program.Signature, program.Targets[0].Graph, StrategyOf(program), options with { MaxSteps = 60 }, default);
        if (derivation.Stop is not null)
        {
            return 0;
        }

        var naive = NaiveInterpreter.Run(StrategyOf(program).Body, GraphAt(program, derivation, 0));
        Assert.Equal((naive.Steps, naive.Failures), (derivation.Steps, derivation.FailedLeaves.Count()));
        Assert.Equal(
            naive.Results.Select(result => $"{result}").Order(),
            derivation.Results.Select(result => $"{GraphAt(program, derivation, result.State)}").Order());
        return derivation.Steps;
    });

    private static StrategyDefinition StrategyOf(Compilation program) => program.FindStrategy("Main")!.Definition;

    private static PlainGraph GraphAt(Compilation program, Derivation derivation, int state)
    {
        derivation.Graph.MoveTo(state);
        return PlainGraph.Read(program.Signature, derivation);
    }

    private static int CheckAgenda(Tracker tracker, Derivation live, PlainGraph graph, bool validates)
    {
        // An agenda may put off searches. They are done here under a mark, so that the run goes on with them still put off.
        var mark = tracker.Mark();
        tracker.CatchUp();
        var (agenda, ids) = (tracker.Agenda, PlainGraph.NodeIds(live, live.Graph.State));
        var naive = NaiveMatcher.Matches(graph, tracker.Match.Rule).Select(match => $"{match}").Order().ToList();
        var listed = new List<string>();
        for (var position = agenda.Head; position < agenda.Tail; position++)
        {
            if (validates ? tracker.Holds(position) : tracker.Match.IsInGraph(agenda[position]))
            {
                tracker.Match.Load(agenda[position]);
                listed.Add($"{PlainMatch.Read(tracker.Match.Describe([]), live.Graph, ids)}");
            }
        }

        Assert.Equal(naive, listed.Where(match => validates || naive.Contains(match)).Order());
        tracker.Restore(mark);
        return naive.Count;
    }

    // The check returns how much it had to compare, which guards against programs that do nothing.
    private static void ForEachProgram(bool makesChoices, Func<Compilation, RunOptions, int> check)
    {
        var compared = 0;
        for (var seed = 0; seed < Programs; seed++)
        {
            var source = new RandomProgram(seed, makesChoices).Write();
            var program = Marked.Compile(source);
            var options = new RunOptions { Seed = seed, LongestScan = seed % 4 < 3 ? 0 : 16 };
            var problem = Xunit.Record.Exception(() => compared += program.HasErrors ? 0 : check(program, options));
            Assert.True(problem is null, $"Seed {seed}:\n{source}\n{problem}");
        }

        Assert.InRange(compared, 2 * Programs, int.MaxValue);
    }
}

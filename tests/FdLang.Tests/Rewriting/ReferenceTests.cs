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
        var execution = new Execution(program.Signature, StrategyOf(program), options with { FusesSteps = false });
        execution.Begin(program.Targets[0].Graph);
        var live = new Derivation(execution.Record, null);
        var checks = 0;
        var seen = "";
        for (var moves = 0; moves < 500 && execution.Record.Steps < 40 && !execution.Interpreter.IsFinished; moves++)
        {
            execution.Interpreter.Advance();
            var trackers = execution.Strategy.Matcher.Trackers
                .Where(tracker => tracker.IsTracking && tracker.Match.Rule.Name.StartsWith('R'))
                .ToList();
            var agendaEnds = string.Concat(trackers.Select(tracker => (tracker.Agenda.Head, tracker.Agenda.Tail)));
            var now = $"{live.Graph.State} {live.StateCount} {agendaEnds}";
            var hasChanged = now != seen;
            seen = now;
            if (hasChanged && live.Graph.NodeCount <= 8)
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
        Array.ForEach(states, state => CheckStep(program, derivation, state));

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

    [Fact]
    public void Exploring_finds_the_naive_states_and_the_shortest_paths() => ForEachProgram(false, (program, options) =>
    {
        var rules = options.Seed % 5 == 0 ? "R0 || R1, R2, Kill" : options.Seed % 5 == 1 ? "R0, R1, Cut" : "R0, R1, R2";
        var strategy = TypedStrategy.Check(program, $"explore({rules})").Definition;
        var derivation =
            Engine.Run(program.Signature, program.Targets[0].Graph, strategy, options with { MaxSteps = 150 }, default);
        if (derivation.Stop is not null)
        {
            return 0;
        }

        var naive = NaiveExplorer.Run(((Explore)strategy.Body).Options, GraphAt(program, derivation, 0));
        Assert.Equal((naive.States, naive.Transitions), (derivation.Explored.States, derivation.Explored.Transitions));
        Assert.Equal(naive.Ends, derivation.Results.ToDictionary(
            result => NaiveExplorer.ShapeOf(GraphAt(program, derivation, result.State)),
            result => derivation.DepthOf(result.State)));
        return naive.Transitions;
    });

    [Fact]
    public void A_branch_grows_from_any_state_and_leaves_the_rest_as_it_was() => ForEachProgram(false, (program, options) =>
    {
        options = options with { MaxSteps = 12 };
        var random = new Random((int)options.Seed);
        var tree = Engine.Run(program.Signature, program.Targets[0].Graph, StrategyOf(program), options, default);
        var compared = 0;
        foreach (var text in (string[])["try(all(R0); fail); all(R1, Cut)", "try(explore(Cut)); try(all(R2))", "all(R0, R2)"])
        {
            var before = Enumerable.Range(0, tree.StateCount).Select(state => GraphAt(program, tree, state)).ToList();
            var from = random.Next(tree.StateCount);
            var place = tree.SubtreeEndOf(from);
            var rule = program.FindRule($"R{random.Next(3)}")!.Rule;
            Assert.Equal(NaiveMatcher.Matches(before[from], rule).Count(), tree.OfferAt(from, rule, 0, 0).Count);

            var strategy = TypedStrategy.Check(program, text).Definition;
            tree = tree.Grow(from, strategy, options, default).Derivation;
            var added = tree.StateCount - before.Count;
            var after = Enumerable.Range(0, tree.StateCount).Select(state => GraphAt(program, tree, state)).ToList();
            Assert.Equal(
                before.Select(graph => $"{graph}"), after[..place].Concat(after[(place + added)..]).Select(graph => $"{graph}"));
            compared += Enumerable.Range(place, added).Sum(state => CheckStep(program, tree, state));
        }

        return compared;
    });

    [Fact]
    public void An_undone_attempt_can_be_done_again() => ForEachProgram(true, (program, options) =>
    {
        var tree =
            Engine.Run(program.Signature, program.Targets[0].Graph, StrategyOf(program), options with { MaxSteps = 12 }, default);
        var last = $"{GraphAt(program, tree, tree.StateCount - 1)}";
        var compared = tree.Attempts().Take(3).ToList().Sum(undone => tree.Redoing(undone.Attempt, redone => Enumerable
            .Range(redone.First, redone.Derivation.StateCount - redone.First)
            .Sum(state => CheckStep(program, redone.Derivation, state))));
        Assert.Equal(last, $"{GraphAt(program, tree, tree.StateCount - 1)}");
        return compared;
    });

    [Fact]
    public void Neither_a_shortcut_nor_the_compiler_changes_the_tree() => ForEachProgram(true, (program, options) =>
    {
        options = options with { MaxSteps = 80, MostListed = int.MaxValue };
        List<string> Tree(RunOptions how) =>
            Runs.Tree(Engine.Run(program.Signature, program.Targets[0].Graph, StrategyOf(program), how, default));
        var expected = Tree(Runs.Plainly(options));
        Assert.Equal(expected, Tree(options with { Patience = 0 }));
        return expected.Count;
    });

    private static int CheckStep(Compilation program, Derivation derivation, int state)
    {
        if (derivation.ConstructOf(state) is not Apply)
        {
            return 0;
        }

        var parent = GraphAt(program, derivation, derivation.ParentOf(state));
        var ids = PlainGraph.NodeIds(derivation, state);
        var matches = derivation.MatchesOf(state).Select(match => PlainMatch.Read(match, derivation.Graph, ids)).ToList();
        foreach (var match in matches)
        {
            Assert.Contains($"{match}", NaiveMatcher.Matches(parent, match.Rule).Select(naive => $"{naive}"));
        }

        Assert.Equal($"{NaiveRewriter.Apply(parent, matches)}", $"{GraphAt(program, derivation, state)}");
        return 1;
    }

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
        if (tracker.IsRetired)
        {
            return 0;
        }

        var agenda = tracker.Agenda;
        var ids = PlainGraph.NodeIds(live, live.Graph.State);
        var naive = NaiveMatcher.Matches(graph, tracker.Match.Rule).Select(match => $"{match}").Order().ToList();
        var listed = new List<string>();
        for (var position = agenda.Head; position < agenda.Tail; position++)
        {
            var isLoaded = validates ? tracker.Holds(position) : tracker.Match.TryLoad(agenda[position]);
            if (isLoaded)
            {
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
            var options = new RunOptions
            {
                Seed = seed,
                LongestScan = seed % 4 < 3 ? 0 : 16,
                Patience = seed % 7 < 3 ? 0 : int.MaxValue,
                MostListed = seed % 11 < 3 ? 1 : int.MaxValue,
                MostListedPerEdge = 0,
                UsesBeforeCompiling = seed % 13 < 2 ? 0 : int.MaxValue,
            };

            var problem = Record.Exception(() => compared += program.HasErrors ? 0 : check(program, options));
            Assert.True(problem is null, $"Seed {seed}:\n{source}\n{problem}");
        }

        Assert.InRange(compared, 2 * Programs, int.MaxValue);
    }
}

using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;
using FdLang.Tests.Language;

namespace FdLang.Tests.Rewriting;

/// <summary>Programs that keep coming back to a hub, or have very many matches.</summary>
public class ShortcutTests
{
    private const string Rules = """
        node V(p, here) { seen = false, root = false, n = 0 }
        node Head(at) { n = 0 }
        edge { back = false }
        rule Start { match { a: V } rewrite { a.seen = true; a.root = true } }
        rule Down {
          match { a: V { root = true }; b: V { seen = false }; a.p -- b.p as e }
          rewrite { a.root = false; b.root = true; b.seen = true; e.back = true }
        }
        rule Up {
          match { a: V { root = true }; b: V; a.p -- b.p as e { back = true } }
          rewrite { a.root = false; b.root = true; e.back = false }
        }
        rule Go {
          match { h: Head; a: V; b: V { seen = false }; h.at -> a.here as at; a.p -- b.p as e }
          rewrite { delete at; h.at -> b.here; b.seen = true; e.back = true }
        }
        rule Back {
          match { h: Head; a, b: V; h.at -> a.here as at; a.p -- b.p as e { back = true } }
          rewrite { delete at; h.at -> b.here; e.back = false }
        }
        rule In { match { a: V; b: V { seen = false }; a.p -- b.p as e } at a rewrite { b.seen = true; e.back = true; focus b } }
        rule Out { match { a, b: V; a.p -- b.p as e { back = true } } at a rewrite { e.back = false; focus b } }
        rule Number {
          match { h: Head; a: V { seen = true }; b: V { seen = false }; a.p -- b.p }
          where h.n < 100000
          rewrite { b.seen = true; h.n = h.n + 1 }
        }
        rule Forget { match { a: V { seen = true, root = false } } where a.n < 2 rewrite { a.seen = false; a.n = a.n + 1 } }
        rule Pair { match { a, b: V { seen = false } } rewrite { a.seen = true; b.seen = true } }
        rule Maybe { match { a, b: V { seen = false } } where random(1) < 0.9 rewrite { a.seen = true; b.seen = true } }
        rule Three { match { a, b, c: V { seen = false } } rewrite { a.seen = true; b.seen = true; c.seen = true } }
        rule Gather { match { a, b: V { seen = false } } rewrite { a.n = a.n + 1; b.seen = true } }
        rule Visit {
          match { a: V { root = true }; b: V; a.p -- b.p as e }
          unless { x: V; b.here -> x.here } unless { h: Head; h.at -> b.here }
          rewrite { a.root = false; b.root = true; b.seen = true; e.back = true; b.here -> a.here }
        }
        rule Clash { match { a: V { root = true }; b: V; a.p -- b.p } where a.n > b.n rewrite {} }
        rule Stamp {
          match { h: Head; a: V { root = true }; b: V { seen = false }; a.p -- b.p as e }
          rewrite { a.root = false; b.root = true; b.seen = true; e.back = true; b.n = h.n; h.n = h.n + 1 }
        }
        rule Leap {
          match { a: V { root = true }; m: V; b: V { seen = false }; a.p -> m.p; m.p -> b.p }
          rewrite { a.root = false; b.root = true; b.seen = true }
        }
        rule Return { match { a, m: V; b: V { root = true }; a.p -> m.p; m.p -> b.p } rewrite { a.root = true; b.root = false } }
        rule Name {
          match { h: Head; a: V { seen = false } }
          where NotNode(n == h.n + 1)
          rewrite { a.seen = true; a.n = h.n; h.n = h.n + 1 }
        }
        rule Prune { match { a, b: V; a.p -- b.p as e } rewrite { delete e, b } }
        rule Meet {
          match { a, b: V { seen = false }; c: V; c.p -> a.p; c.p -> b.p }
          rewrite { a.seen = true; b.seen = true }
        }
        rule Fresh { match { a, b: V { seen = false } } where NotNode(n == a.n + 1) rewrite { a.seen = true; b.seen = true } }
        rule Partner { match { a, b: V { seen = false } } at a rewrite { a.seen = true; b.seen = true } }
        rule Enter { match { a: V { seen = false } } unless { b: V { root = true } } rewrite { a.seen = true; a.root = true } }
        rule Leave { match { a: V { root = true } } rewrite { a.root = false } }
        rule Missed { match { a: V { seen = false } } rewrite {} }
        rule Sprout { match { h: Head; a: V; h.at -> a.here } rewrite { b: V; a.p -> b.p } }
        """;

    public static TheoryData<string> Walks =>
    [
        "first(Start); repeat((first(Down))orelse(first(Up)))",
        "first(Start); repeat((first(Go))orelse(first(Back)))",
        "first(Start); setPos(all(property(crtGraph, node, root == true))); repeat((first(In))orelse(first(Out)))",
        "first(Start); repeat(first(Number))",
        "first(Start); repeat(one(Number))",
        "first(Start); repeat((one(Down))orelse(one(Up)))",
        "first(Start); repeat((one(Go))orelse(one(Back)))",
        "first(Start); setPos(all(property(crtGraph, node, root == true))); repeat((one(In))orelse(one(Out)))",
        "first(Start); repeat((one(Stamp))orelse(one(Up)))",
        "first(Start); repeat((first(Visit))orelse(first(Up)))",
        "first(Start); repeat(not(match(Clash)); (first(Down))orelse(first(Up)))",
        "repeat(one(Enter); one(Leave))",
        "repeat(first(Enter, Leave))",
    ];

    public static TheoryData<string> Others =>
    [
        "repeat(one(Pair))",
        "repeat(first(Pair))",
        "repeat(one(Maybe))",
        "repeat(first(Three))",
        "repeat(first(Gather))",
        "repeat(one(Meet))",
        "repeat(first(Meet))",
        "repeat(one(Fresh))",
        "repeat(one(Prune))",
        "repeat(setPos(one(property(crtGraph, node, seen == false))); first(Partner))",
        "repeat(setPos(one(property(crtGraph, node, seen == false))); one(Start))",
        "setPos(one(crtGraph)); while(crtPos != [emptySet])do(setBan(all(crtBan [cup] crtPos)); setPos(all(ngb(crtBan, node))))",
    ];

    [Theory]
    [MemberData(nameof(Walks))]
    [MemberData(nameof(Others))]
    public void Work_grows_as_the_graph_does(string strategy)
    {
        // Four times the nodes would be sixteen times the work at a cliff.
        foreach (var parent in (Func<int, int>[])[_ => 0, node => node - 1])
        {
            Assert.InRange(Work(strategy, 4000, parent) / (double)Work(strategy, 1000, parent), 0, 6);
        }
    }

    [Theory]
    [MemberData(nameof(Walks))]
    public void A_walk_reaches_each_leaf_of_a_large_star(string strategy)
    {
        var run = new Runs(Source($"{strategy}; setPos(all(crtGraph)); not(match(Missed))", 4000, _ => 0)).Derivation;
        Assert.Equal(RunStatus.Succeeded, run.Status);
    }

    [Theory]
    [MemberData(nameof(Walks))]
    [InlineData("first(Start); repeat((first(Down))orelse(first(Up)); try(ppick(one(Forget), id, {0.2, 0.8})))(60)")]
    [InlineData("repeat(try(first(Go); first(Sprout); fail); (first(Go))orelse(first(Back)); try(first(Forget)))(60)")]
    [InlineData("first(Start); repeat((one(Go))orelse(one(Back))); repeat(one(Forget))")]
    [InlineData("first(Start); repeat(first(Go, Back, Number))")]
    public void A_shortcut_keeps_the_tree(string strategy) => Assert.All(Enumerable.Range(0, Fuzzing.Rounds(24)), seed =>
    {
        var random = new Random(seed);
        var hubs = 1 + (seed % 4);
        var source = Source(strategy, 30, node => seed % 6 == 5 ? node - 1 : random.Next(Math.Min(node, hubs)), random);
        var options = new RunOptions { Seed = seed, LongestScan = seed % 3 == 0 ? 16 : 2 };
        var quick = options with { Patience = seed % 2 * 32, UsesBeforeCompiling = seed % 8 == 0 ? 0 : 5 };
        Assert.Equal(
            Runs.Tree(new Runs(source, options: Runs.Plainly(options)).Derivation),
            Runs.Tree(new Runs(source, options: quick).Derivation));
    });

    [Theory]
    [InlineData("one(R)", 7)]
    [InlineData("one(R, S)", 11)]
    public void A_draw_from_the_parts_of_a_pattern_gives_each_match_the_same_chance(string construct, int matches)
    {
        var program = Marked.Compile($$"""
            node A(p) { x = 0 }
            graph G { a, b: A; c: A { x = 1 }; d, e: A { x = 2 } }
            rule R { match { m, n: A } where m.x < 2 && m.x <= n.x rewrite {} }
            rule S { match { m: A } where m.x > 0 rewrite {} }
            rule Lapse { match { m: A { x = 0 } } rewrite { m.x = 2 } }
            strategy Main { one(R); first(Lapse); repeat({{construct}})(6000) }
            """);
        var options = new RunOptions { MostListed = 4 };
        var run = Engine.Run(program.Signature, program.Targets[0].Graph, program.Strategies[0].Definition, options, default);
        var counts = Enumerable.Range(3, 6000)
            .CountBy(state => string.Join(' ', run.MatchesOf(state)[0].Bindings.Values))
            .ToList();
        Assert.Equal(matches, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value * matches / 6000.0, 0.85, 1.15));
    }

    [Theory]
    [InlineData("first(R)")]
    [InlineData("one(R)")]
    [InlineData("try(first(R); first(R); fail); first(R)")]
    public void The_parts_of_a_pattern_miss_no_match(string round) => Assert.All(Enumerable.Range(0, Fuzzing.Rounds(30)), seed =>
    {
        const string Pattern = "match { a, b, c: A { free = true } } where a.x < b.x && (b.x + c.x) % 3 == 0";
        var random = new Random(seed);
        var nodes = Enumerable.Range(0, 24).Select(node => $"n{node}: A {{ x = {random.Next(6)} }}");

        // 'all' lists the matches of its own copy of the rule, and so adds a step for any that is left.
        var run = new Runs($$"""
            node A { x = 0, free = true }
            graph G { {{string.Join("; ", nodes)}} }
            rule R { {{Pattern}} rewrite { b.free = false } }
            rule Left { {{Pattern}} rewrite {} }
            strategy Main { repeat({{round}}); try(all(Left)) }
            """, options: new RunOptions { Seed = seed, MostListed = 20 }).Derivation;
        Assert.Equal("R", Assert.Single(run.RuleCounts()).Rule.Name);
    });

    [Theory]
    [InlineData("one")]
    [InlineData("first")]
    public void A_hub_whose_edges_each_lead_to_two_matches_is_no_cliff(string pick)
    {
        var strategy = $"first(Start); repeat(({pick}(Leap))orelse({pick}(Return)))";
        Func<int, int> parent = node => node % 3 == 1 ? 0 : node - 1 - (node % 3 == 0 ? 1 : 0);
        Assert.InRange(Work(strategy, 6000, parent) / (double)Work(strategy, 1500, parent), 0, 6);
    }

    [Fact]
    public void A_counter_that_NotNode_reads_starts_no_search_while_it_passes()
    {
        long WorkAt(int size) => Work("repeat(one(Name))", size, node => node - 1, mostListed: int.MaxValue);
        Assert.InRange(WorkAt(4000) / (double)WorkAt(1000), 0, 6);
    }

    [Fact]
    public void A_position_that_swings_costs_a_rule_with_few_matches_no_search_from_each_node()
    {
        const string Swing = "first(Start); repeat(setPos(all(crtGraph)); one(Down); setPos(all([emptySet])))";
        Assert.InRange(Work(Swing, 2000, node => node - 1), 0, 2000 * 2000 / 4);
    }

    [Fact]
    public void An_index_that_is_given_up_while_it_hears_of_a_change_does_no_harm()
    {
        var items = string.Join("; ", Enumerable.Range(0, 20).Select(item => $"i{item}: Item; h.out -> i{item}.in"));
        var run = new Runs($$"""
            node Hub(out) { on = false }
            node Item(in) { n = 0, hot = false }
            node Other(out)
            graph G {
              h, g: Hub; s, t: Other; x: Item { hot = true }; {{items}}
              h.out -> x.in; s.out -> x.in; t.out -> x.in
            }
            rule Pick { match { a: Hub { on = true }; b: Item; a.out -> b.in } where b.n < 0 rewrite { b.n = 0 } }
            rule On { match { a: Hub { on = false } } rewrite { a.on = true } }
            rule Count { match { b: Item { hot = true } } where b.n < 3000 rewrite { b.n = b.n + 1 } }
            strategy Main { repeat(((one(Pick))orelse(one(On)))orelse(one(Count))) }
            """);
        Assert.Equal(3002, run.Derivation.Steps);
    }

    [Fact]
    public void A_search_that_can_find_nothing_still_sweeps_a_trie_and_so_keeps_the_order()
    {
        var members = string.Join("; ", Enumerable.Range(0, 101).Select(k => $"m{k}: M {{ k = {k} }}; c.p -> m{k}.p"));
        var run = new Runs($$"""
            node M(p) { k = 0 }
            node A(p) { k = 0 }
            node Q(p) { got = -1 }
            node C(p)
            graph G { c: C; {{members}} }
            rule Fill {
              match { z: M { k = 0 }; m: M } where m.k > 0 unless { a: A; a.p -> m.p }
              rewrite { a: A { k = m.k }; a.p -> z.p; a.p -> m.p }
            }
            rule Clear { match { a: A } rewrite { delete a; blackhole a.p } }
            rule Ask { match { c: C } let X = ngb(c.p) rewrite { q: Q; q.p -> X.p } }
            rule Take { match { q: Q { got = -1 }; a: A } where ngb(a.p) <= ngb(q.p) rewrite { q.got = a.k } }
            rule Drop { match { q: Q } rewrite { delete q; blackhole q.p } }
            rule GotOldest { match { q: Q { got = 1 } } rewrite {} }
            strategy Main {
              repeat(first(Fill)); first(Ask); first(Take); first(Drop);
              repeat(first(Clear)); first(Ask); first(Drop);
              repeat(first(Fill)); first(Ask); first(Take); match(GotOldest)
            }
            """);
        Assert.Equal(RunStatus.Succeeded, run.Derivation.Status);
    }

    private static string Source(string strategy, int size, Func<int, int> parent, Random? turns = null)
    {
        var edges = Enumerable.Range(1, size - 1).Select(node => (From: parent(node), To: node))
            .Select(edge => turns?.Next(2) == 1 ? $"v{edge.To}.p -> v{edge.From}.p" : $"v{edge.From}.p -> v{edge.To}.p");
        var nodes = string.Join(", ", Enumerable.Range(0, size).Select(node => $"v{node}"));
        var graph = $"graph G {{ {nodes}: V; h: Head; h.at -> v0.here; {string.Join("; ", edges)} }}";
        return $"{Rules}\n{graph}\nstrategy Main {{ {strategy} }}";
    }

    // What the loops of the engine count, which no clock affects.
    private static long Work(string strategy, int size, Func<int, int> parent, int mostListed = 1000)
    {
        var program = Marked.Compile(Source(strategy, size, parent));
        var options = new RunOptions { Patience = 2048, MostListed = mostListed };
        var wrongGuesses = program.Rules.Select(rule => new Guess(GuessKind.OneMatch, rule.Rule)).ToHashSet();
        for (var wasted = 0L; ;)
        {
            var execution = new Execution(program.Signature, program.Strategies[0].Definition, options);
            var machine = execution.Record.Machine;
            machine.WrongGuesses = wrongGuesses;
            execution.Begin(program.Targets[0].Graph);
            try
            {
                while (!execution.Interpreter.IsFinished)
                {
                    execution.Interpreter.Advance();
                }

                return wasted + machine.Budget.Spent;
            }
            catch (WrongGuessException wrong)
            {
                Assert.True(wrongGuesses.Add(wrong.Guess));
                wasted += machine.Budget.Spent;
            }
        }
    }
}

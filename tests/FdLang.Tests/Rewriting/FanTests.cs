using FdLang.Rewriting.Running;
using FdLang.Tests.Rewriting.Reference;

namespace FdLang.Tests.Rewriting;

/// <summary>The shortcut that takes all the matches at a hub as one.</summary>
public class FanTests
{
    [Fact]
    public void Fans_keep_the_tree() => ForEachProgram((source, options) => Assert.Equal(
        Runs.Tree(new Runs(source, options: Runs.Plainly(options)).Derivation),
        Runs.Tree(new Runs(source, options: options).Derivation)));

    [Fact]
    public void Fans_and_parts_miss_no_match_past_the_limit_of_listing() => ForEachProgram((source, options) =>
    {
        options = options with { MostListed = 2 + (int)(options.Seed % 5), MostListedPerEdge = (int)(options.Seed % 2) };
        var run = new Runs(source, options: options).Derivation;
        var constructs = Enumerable.Range(1, run.StateCount - 1).Select(state => Runs.TextAt(run.ConstructOf(state)!.Origin));
        Assert.DoesNotContain(constructs, text => text.StartsWith("nth", StringComparison.Ordinal));
    });

    [Theory]
    [InlineData(100)]
    [InlineData(3)]
    public void Each_match_of_a_fan_has_the_same_chance(int mostListed)
    {
        // The root comes to a hub with four leaves, where one match of a far corner competes with theirs.
        var run = new Runs("""
            node V(p) { root = false }
            graph G { h, far: V { root = true }; a, b, c, d, e: V; h.p -> a.p; h.p -> b.p; h.p -> c.p; h.p -> d.p; far.p -> e.p }
            rule R { match { m: V { root = true }; n: V; m.p -> n.p } rewrite {} }
            rule Toggle { match { m: V } where m.p.Arity == 4 rewrite { m.root = !m.root } }
            strategy Main { repeat(one(R); first(Toggle); one(R); first(Toggle))(4000) }
            """, options: new RunOptions { Patience = 0, LongestScan = 0, MostListed = mostListed }).Derivation;
        var counts = Enumerable.Range(0, 4000).CountBy(round => run.MatchesOf(1 + (4 * round))[0].Bindings.Values.Max()).ToList();
        Assert.Equal(5, counts.Count);
        Assert.All(counts, count => Assert.InRange(count.Value, 700, 900));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(999)]
    [InlineData(1500)]
    [InlineData(5000)]
    public void To_skip_draws_is_to_make_them_even_where_a_number_is_rejected(ulong drawsBeforeGreatest)
    {
        var seed = (long)(SplitMix.Unmix(ulong.MaxValue) - (drawsBeforeGreatest * 0x9E3779B97F4A7C15));
        Assert.Equal(ulong.MaxValue, new SplitMix((long)SplitMix.Unmix(ulong.MaxValue)).Next());
        var drawing = new SplitMix(seed);
        var skipping = new SplitMix(seed);
        for (var round = 0; round < 3; round++)
        {
            for (var bound = 1000; bound > 0; bound--)
            {
                drawing.Below(bound);
            }

            skipping.SkipDraws(1000, new Budget());
            Assert.Equal(drawing.Next(), skipping.Next());
        }
    }

    private static void ForEachProgram(Action<string, RunOptions> check)
    {
        for (var seed = 0; seed < Fuzzing.Rounds(300); seed++)
        {
            var source = new HubProgram(seed).Write();
            var options = new RunOptions
            {
                Seed = seed,
                Patience = seed % 3 == 0 ? 2 : 0,
                LongestScan = seed % 4,
                UsesBeforeCompiling = seed % 25 == 0 ? 0 : int.MaxValue,
            };
            var problem = Record.Exception(() => check(source, options));
            Assert.True(problem is null, $"Seed {seed}:\n{source}\n{problem}");
        }
    }
}

using FdLang.Rewriting.Running;

namespace FdLang.Tests.Rewriting;

/// <summary>
/// The order of a search shows in the tree. It changes at hubs after 4,096 stray edges, which a shortcut must not put off.
/// </summary>
public class SearchOrderTests
{
    private const string Types = """
        node V(p, q, other) { root = false, k = 0 }
        edge { w = 0 }
        """;

    [Theory]
    [InlineData("one")]
    [InlineData("first")]
    public void Stray_edges_at_the_hub_itself_count(string pick) => AssertSameTree($$"""
        graph G { h: V { root = true }; {{BothWays("h.p", "p", 200)}}; {{Lines(40, n => $"s{n}: V; s{n}.other -> h.p")}} }
        rule Walk {
          match { a: V { root = true }; b: V; a.p -- b.p as e }
          where e.w < 2
          rewrite { a.root = false; b.root = true; e.w = e.w + 1 }
        }
        strategy Main { repeat({{pick}}(Walk)) }
        """);

    [Fact]
    public void Stray_edges_beyond_a_hub_count() => AssertSameTree($$"""
        graph G {
          h: V { root = true, k = 1 }; far: V { k = 2 }; y: V; far.p -> y.p; {{BothWays("y.q", "q", 20)}}
          {{Lines(400, n => $"b{n}, c{n}: V; h.p -> b{n}.p; b{n}.q -> c{n}.q")}}; {{Lines(100, n => $"b{n}.q -> c{n}.other")}}
        }
        rule Use { match { a: V { root = true }; b, c: V; a.p -> b.p; b.q -- c.q } rewrite { a.root = false } }
        rule Again { match { a: V { k = 1 } } rewrite { a.root = true } }
        rule Far { match { a: V { k = 2 } } rewrite { a.root = true } }
        strategy Main { repeat(one(Use); not(match(Use)); first(Again))(60); one(Use); first(Far); match(Use); one(Use) }
        """);

    [Fact]
    public void Stray_edges_at_nodes_that_enter_the_position_count() => AssertSameTree($$"""
        graph G { y: V { k = -1 }; {{BothWays("y.p", "p", 20)}}; {{Lines(100, n => $"v{n}: V; v{n}.p -> v{n}.other")}} }
        rule Use { match { a, b: V; a.p -- b.p } where a.k > b.k && a.k + b.k > 0 rewrite {} }
        rule Raise { match { a: V { k = -1 } } rewrite { a.k = 1 } }
        strategy Main {
          repeat(try(one(Use)); setPos(all([emptySet])); setPos(all(crtGraph)))(60); first(Raise); repeat(one(Use))(5)
        }
        """);

    [Fact]
    public void Matches_that_lose_different_blockers_come_back_blocker_by_blocker() => AssertSameTree($$"""
        graph G { r: V { root = true }; {{Lines(100, n => $"x{n}: V; r.p -> x{n}.p {{ w = {n % 2} }}")}} }
        rule Take { match { r, x: V; r.p -> x.p as e } unless { u: V; r.q -> u.q as f; where f.w == e.w } rewrite {} }
        rule Lock { match { r: V { root = true } } rewrite { a, b: V; r.q -> a.q { w = 1 }; r.q -> b.q { w = 0 } } }
        rule Free { match { r, a, b: V; r.q -> a.q as e; r.q -> b.q as f } rewrite { delete a, b, e, f } }
        strategy Main { repeat(first(Lock); try(first(Take)); first(Free); first(Take))(30) }
        """);

    private static string Lines(int count, Func<int, string> line) => string.Join("; ", Enumerable.Range(0, count).Select(line));

    private static string BothWays(string hub, string port, int leaves) =>
        Lines(leaves, n => $"leaf{n}: V; " + (n % 2 == 1 ? $"{hub} -> leaf{n}.{port}" : $"leaf{n}.{port} -> {hub}"));

    private static void AssertSameTree(string program)
    {
        var options = new RunOptions { Patience = 256 };
        var plain = new Runs($"{Types}\n{program}", options: Runs.Plainly(options)).Derivation;
        Assert.InRange(plain.Steps, 5, int.MaxValue);
        Assert.Equal(Runs.Tree(plain), Runs.Tree(new Runs($"{Types}\n{program}", options: options).Derivation));
    }
}

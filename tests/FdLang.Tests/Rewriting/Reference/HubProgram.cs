namespace FdLang.Tests.Rewriting.Reference;

/// <summary>
/// Writes a graph with hubs, and rules whose root keeps coming back to them, with all that can come between two visits. Each
/// round ends with an <c>nth</c>, which makes a step only if a construct has missed a match.
/// </summary>
internal sealed class HubProgram(int seed)
{
    private readonly Random _random = new(seed);

    public string Write()
    {
        var pick = Any("one", "one", "first");
        var (stem, at, moveToB) = Any(
            ("a: V { root = true }", "", "a.root = false; b.root = true"),
            ("h: H; a: V; h.p -> a.q as at", "", "delete at; h.p -> b.q"),
            ("a: V", "at a", "focus b"),
            ("a: V", "", "focus b"));
        var isPlaced = moveToB == "focus b";
        var sprout = Maybe(2, $"n: V; {Any("b.p -> n.p", "n.p -> b.p")}; n.q -> a.q");
        return $$"""
            node V(p, q) { x = 0, root = false }
            node H(p) { x = 0 }
            node C(p) { x = 0 }
            edge { w = 0 }
            graph G { {{Graph()}} }
            rule R { {{Left(stem)}} {{at}} rewrite { {{Any(moveToB, moveToB, "a.root = a.root")}}; {{Change("b")}} } }
            rule Move { match { {{stem}}; b: V; a.p -- b.p } {{at}} rewrite { {{moveToB}} } }
            rule Home { match { {{stem}}; b: V } where b.p.Arity > 4 {{at}} rewrite { {{moveToB}}; {{sprout}} } }
            rule Count { match { n: V } rewrite { {{Change("n")}} } }
            rule Weigh { match { m, n: V; m.{{Port()}} -> n.{{Port()}} as e } rewrite { e.w = (e.w + 1) % 3 } }
            rule Link { match { m, n: V } rewrite { m.{{Port()}} -> n.{{Port()}} } }
            rule Cut { match { m, n: V; m.{{Port()}} -> n.{{Port()}} as e } rewrite { delete e } }
            rule Grow { match { m: V } where m.p.Arity > 4 rewrite { n: V; {{Any("m.p -> n.p", "n.p -> m.p")}} } }
            rule Kill { match { n: V { root = false } } where n.p.Arity < 3 rewrite { delete n; blackhole n.p } }
            rule Lock { match { n: V; c: C } rewrite { n.q -> c.p } }
            rule Free { match { n: V; c: C; n.q -> c.p as e } rewrite { delete e } }
            rule Tick { match { c: C } rewrite { c.x = (c.x + 1) % 3 } }
            strategy Main {
              {{(isPlaced ? "setPos(nth(crtGraph, 1));" : "")}}
              repeat({{string.Join("; ", Enumerable.Range(0, 5).Select(_ => Round(pick, isPlaced)))}}; try({{pick}}(Home));
                try(not({{pick}}(R)); nth(R, 1)))(14)
            }
            """;
    }

    private T Any<T>(params T[] options) => options[_random.Next(options.Length)];

    private string Maybe(int oneIn, string text) => _random.Next(oneIn) == 0 ? text : "";

    private string Port() => Any("p", "p", "q");

    private string Edge(string from, string to) =>
        Any($"{from} -> {to}", $"{to} -> {from}", $"{from} -- {to}", $"{from} -- {to}");

    private string Change(string node) => Any($"{node}.x = ({node}.x + 1) % 3", $"{node}.x = 1", $"{node}.x = {node}.x");

    private string Graph()
    {
        var hubs = Any(1, 1, 2, 3);
        var edges = Enumerable.Range(1, 13).Select(node => (Hub: _random.Next(Math.Min(node, hubs)), Node: node))
            .Select(edge => Any($"v{edge.Hub}.p -> v{edge.Node}.p", $"v{edge.Node}.p -> v{edge.Hub}.p"))
            .Concat(Enumerable.Range(0, 7).Select(_ => $"v{_random.Next(3, 8)}.q -> v{_random.Next(8, 14)}.q").Distinct());
        var nodes = Enumerable.Range(1, 13).Select(node => $"v{node}: V {{ x = {Any(0, 0, 1, 2)} }}");
        return $"v0: V {{ root = true }}; {string.Join("; ", nodes.Concat(edges))}; h: H; c: C; h.p -> v0.q";
    }

    private string Left(string stem)
    {
        var spoke = Any(Edge("a.p", "b.p") + " as e", "a.p -- b.p as e", "a.p -- b.p as e", "");
        var beyond = Any("", "", "", $"; d: V; {Edge("b.q", "d.q")}", "; d: C");
        string[] tests =
        [
            "b.x == 0", "b.x < 2", "a.x != b.x", "a.x == b.x", "b.q.Arity == 0", "a.x < 2", "!(a in ngb(b.q))", "b.x < a.q.Arity",
            "6 / b.x > 2 || b.x == 0", "NotNode(Arity == a.x + 3)",
            .. spoke == "" ? [] : (string[])["e.w == 0", "e.w != b.x"],
            .. beyond == "" ? [] : (string[])["d.x < 2", "d.x != b.x", "NotNode(Arity == d.x + 3)"],
        ];
        string[] blockers =
        [
            "u: C; a.q -> u.p", "u: C; b.q -> u.p", "u: C { x = 1 }",
            $"u: V {{ x = 1 }}; {Edge("b.q", "u.q")}", Edge("a.q", "b.q"),
            "u: V; b.p -- u.p as f; where f.w == 1", "u: V; k: C; b.q -- u.q; u.q -> k.p", "u: C; where u.x == b.x",
            .. spoke == "" ? [] : (string[])["u: V; a.q -- u.q as f; where f.w == e.w"],
        ];
        return $"match {{ {stem}; b: V; {spoke}{beyond} }} {Maybe(2, $"where {Any(tests)}")} {Maybe(2, $"where {Any(tests)}")} "
            + Maybe(2, $"unless {{ {Any(blockers)} }}");
    }

    private string Round(string pick, bool isPlaced)
    {
        string[] stirs = ["Count", "Count", "Weigh", "Link", "Cut", "Grow", "Kill", "Lock", "Free", "Free", "Tick"];
        string Stir() => $"try(one({Any(stirs)}))";
        return Any(
            $"try({pick}(R))",
            $"try({pick}(R))",
            $"try(({pick}(R))orelse({pick}(Move)))",
            $"try({pick}(R, Move))",
            "try(match(R))",
            Stir(),
            Stir(),
            $"try({Stir()}; try({pick}(Home)); try({pick}(R)); {Stir()}; try({pick}(R)); fail)",
            isPlaced ? $"setPos({Any("one(crtGraph)", "nth(crtGraph, 1, 5)", "all(crtGraph)")})"
                : $"setBan({Any("nth(crtGraph, 5)", "all([emptySet])")})");
    }
}

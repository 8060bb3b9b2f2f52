using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Programs;
using FdLang.Rewriting.Running;

namespace FdLang.Tests.Rewriting;

public class ExpressionTests
{
    [Theory]
    [InlineData("1 + 2 * 3 - 4", "3")]
    [InlineData("-7 / 2", "-3")]
    [InlineData("-7 % 2", "-1")]
    [InlineData("7 % -2", "1")]
    [InlineData("4611686018427387903 + 1", "4611686018427387904")]
    [InlineData("-4611686018427387904 / -1", "4611686018427387904")]
    [InlineData("4611686018427387904 - 1 == 4611686018427387903", "true")]
    [InlineData("4294967296 * 4294967296 * -3", "-55340232221128654848")]
    [InlineData("-55340232221128654849 / 4294967296 / 4294967296", "-3")]
    [InlineData("max(18446744073709551616, 5) > min(-18446744073709551616, 5)", "true")]
    [InlineData("7 / 2.0", "3.5")]
    [InlineData("-0.0 == 0", "true")]
    [InlineData("min(2, 1.5)", "1.5")]
    [InlineData("\"a\" + \"b\" == \"ab\" && \"B\" < \"a\"", "true")]
    [InlineData("true || 1 / m.x == 0", "true")]
    [InlineData("n(m.p).\"FunctionalArity\" * 100 + m.p.InArity * 10 + m.p.OutArity", "312")]
    [InlineData("ngb(m.p)", "{0, 1}")]
    [InlineData("size(ngb(m.p) - {m}) + size(ngb(m.p) & {m})", "2")]
    [InlineData("{m} < ngb(m.p) && !(ngb(m.p) < ngb(m.p)) && ngb(m.p) != {m} && m in ngb(m.p)", "true")]
    [InlineData("saturated(m.p)", "false")]
    [InlineData("NotNode(x == 5) || NotNode(x == 5.0) || NotNode(Arity == 3)", "false")]
    [InlineData("NotNode(x == 5.5) && NotNode(x > 5) && NotNode(x < 0)", "true")]
    public void An_expression_has_the_value_that_a_reader_expects(string expression, string value)
    {
        var derivation = Run($"let v = {expression}\nwhere v == v rewrite {{ m.x = 5 }}").Derivation;
        Assert.Equal(value, $"{derivation.Graph.Evaluate(1, 0, derivation.MatchesOf(1)[0].Rule.Lets[^1].Value)}");
    }

    [Theory]
    [InlineData("where 1 + 6 / m.x > 0 rewrite {}", StopReason.DivisionByZero, "6 / m.x")]
    [InlineData("let r = 1.5 % m.x\nwhere r > 0 || true rewrite {}", StopReason.DivisionByZero, "1.5 % m.x")]
    [InlineData("unless { o: N; where o.x == 1 % m.x } rewrite {}", StopReason.DivisionByZero, "1 % m.x")]
    [InlineData("unless { o: N; where 7 / (o.x - 5) == m.x } rewrite {}", StopReason.DivisionByZero, "7 / (o.x - 5)")]
    [InlineData("rewrite { m.x = 1 / m.x }", StopReason.DivisionByZero, "1 / m.x")]
    [InlineData("rewrite { m.big = m.big * m.big }", StopReason.IntegerTooLarge, "m.big * m.big")]
    [InlineData("rewrite { m.real = m.real * m.real }", StopReason.RealOutOfRange, "m.real * m.real")]
    [InlineData("rewrite { m.text = m.text + m.text }", StopReason.StringTooLong, "m.text + m.text")]
    public void A_fault_stops_the_run_with_its_place_and_match(string rule, StopReason reason, string place)
    {
        var stop = Run(rule, "repeat(one(R))").Derivation.Stop!;
        Assert.Equal((reason, place, 0), (stop.Reason, Runs.TextAt(stop.Origin), Assert.Single(stop.Match!.Bindings).Value));
    }

    [Theory]
    [InlineData("where m.x != 0 && 1 / m.x > 0")]
    [InlineData("where 1 / m.x > 0\nunless { o: N { x = 5 } }")]
    public void A_match_that_something_else_rejects_does_not_fault(string clauses) =>
        Assert.Equal(RunStatus.Failed, Run($"{clauses} rewrite {{}}").Derivation.Status);

    [Fact]
    public void A_fault_in_the_first_graph_leaves_an_empty_one()
    {
        var run = new Runs("node N(p) { x = 0 }\ngraph G { a: N { x = 1 / 0 } }\nstrategy Main { id }");
        Assert.Equal(("1 / 0", ""), (Runs.TextAt(run.Derivation.Stop!.Origin), run.Show(0)));
    }

    [Fact]
    public void Random_is_drawn_again_at_each_try_and_shown_as_it_was()
    {
        var derivation = Run("let r = random(4)\nwhere r < 1 rewrite { m.real = r }", "repeat(try(one(R)))(2000)").Derivation;
        var rule = derivation.MatchesOf(1)[0].Rule;
        Assert.InRange(derivation.Steps, 430, 570);
        Assert.All(Enumerable.Range(1, derivation.Steps), state =>
        {
            var value = (RealValue)derivation.Graph.MoveTo(state).Read(0, rule.Rewrite.Assignments[0].Attribute);
            Assert.InRange(value.Number, 0, 1);
            Assert.Equal(value, derivation.Graph.Evaluate(state, 0, rule.Lets[0].Value));
        });
    }

    private static Runs Run(string rule, string strategy = "one(R)") => new($$"""
        node N(p) { x = 0, big = 2, real = 2.0, text = "ab" }
        graph G { a: N; b: N { x = 5 }; a.p -> a.p; a.p -> b.p }
        rule R {
          match { m: N { x = 0 } }
          {{rule}}
        }
        strategy Main { {{strategy}} }
        """, options: new RunOptions { LongestScan = 0 });
}

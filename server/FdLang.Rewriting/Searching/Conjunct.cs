using System.Numerics;
using FdLang.Rewriting.Evaluation;

namespace FdLang.Rewriting.Searching;

/// <summary>
/// An <c>unless</c>, or one side of a condition's <c>&amp;&amp;</c>: the unit that a search tests as early as it can.
/// </summary>
internal sealed class Conjunct(Clause clause, Expression? condition, Footprint reads, BigInteger needs, Scalar test)
{
    public Clause Clause => clause;

    /// <summary>Null for an <c>unless</c>.</summary>
    public Expression? Condition => condition;

    public Footprint Reads => reads;

    /// <summary>A bit for each slot that must be filled first.</summary>
    public BigInteger Needs => needs;

    /// <summary>For <c>saturated</c> in a match, which only counts the port's edges and so need not wait for them.</summary>
    public BigInteger? NeedsAtLeast { get; init; }

    public Scalar Test => test;

    /// <summary>Whether only a change to something that it matched can change its answer.</summary>
    public bool IsLocal => !reads.ReadsWholeGraph && !reads.IsRandom;

    /// <summary>Whether it is a condition on this variable alone, which can be tested outside a match.</summary>
    public bool IsOnlyAbout(Variable variable) => condition is not null
        && reads is { IsRandom: false, HasLets: false, Variables.Count: 1 } && reads.Variables.Contains(variable);

    public bool Uses(Frame frame, Variable variable) => MaskHas(frame, needs, variable);

    public static bool MaskHas(Frame frame, BigInteger mask, Variable variable) => !(mask >> frame.SlotOf(variable)).IsEven;

    public static BigInteger MaskOf(Frame frame, IEnumerable<Variable> variables)
    {
        var mask = BigInteger.Zero;
        foreach (var variable in variables)
        {
            mask |= BigInteger.One << frame.SlotOf(variable);
        }

        return mask;
    }

    public static IEnumerable<Conjunct> Of(Where where, Frame frame, ExpressionCompiler compiler)
    {
        var pending = new Stack<Expression>([where.Condition]);
        while (pending.TryPop(out var condition))
        {
            if (condition is Binary { Operator: BinaryOperator.And } both)
            {
                pending.Push(both.Right);
                pending.Push(both.Left);
                continue;
            }

            var reads = compiler.FootprintOf(condition);
            yield return new Conjunct(where, condition, reads, MaskOf(frame, reads.Variables), compiler.Scalar(condition))
            {
                NeedsAtLeast = condition is Saturated test && compiler.IsOutermost ? MaskOf(frame, [test.Port.Node]) : null,
            };
        }
    }

    /// <summary>The tests in the order to run them: a search costs more than an expression.</summary>
    public static Scalar[] TestsOf(IEnumerable<Conjunct> conjuncts) =>
    [
        .. conjuncts.Where(conjunct => conjunct.Condition is not null).Select(conjunct => conjunct.Test),
        .. conjuncts.Where(conjunct => conjunct.Condition is null).Select(conjunct => conjunct.Test),
    ];
}

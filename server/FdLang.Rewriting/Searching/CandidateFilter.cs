using System.Numerics;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Searching;

/// <summary>The conditions on a node variable that an index can answer, given which slots are filled before it.</summary>
internal sealed class CandidateFilter
{
    public CandidateFilter(SearchPlan plan, BigInteger filled, NodeVariable node, bool mayJoin)
    {
        Node = node;
        var (compiler, layout) = (plan.Query.Compiler, plan.Query.Frame.Machine.Graph.Layout);
        var ownTests = new List<Func<long>>();
        foreach (var conjunct in plan.Query.Conjuncts.Where(conjunct => conjunct.IsLocal && conjunct.Reads.Variables.Contains(node)))
        {
            if (conjunct is { Condition: not null, Reads: { Variables.Count: 1, HasLets: false } })
            {
                ownTests.Add(conjunct.Test);
                Columns.UnionWith(conjunct.Reads.Attributes.Select(read => layout[read.Attribute]));
                PortKinds.UnionWith(conjunct.Reads.Ports.Select(layout.KindOf));
            }
            else if (conjunct.Condition is Binary comparison && comparison.Operator.IsComparison())
            {
                Consider(comparison.Left, comparison.Operator, comparison.Right);
                Consider(comparison.Right, comparison.Operator.Mirrored(), comparison.Left);
            }
        }

        OwnTests = [.. ownTests];

        void Consider(Expression own, BinaryOperator comparison, Expression other)
        {
            if (!compiler.FootprintOf(other).Variables.All(variable => plan.IsFilled(variable, filled)))
            {
                return;
            }

            while (own is LetRead read)
            {
                own = read.Let.Value;
            }

            if (own is Neighbours neighbours && neighbours.Port.Node == node && comparison != BinaryOperator.NotEqual)
            {
                SetTest ??= new SetTest(neighbours.Port.Port, comparison, compiler.Set(other));
                PortKinds.Add(layout.KindOf(neighbours.Port));
            }
            else if (mayJoin && Join is null && comparison == BinaryOperator.Equal && own is AttributeRead attribute && attribute.Owner == node)
            {
                Join = new Join(layout[attribute.Attribute], compiler.Scalar(other));
                Columns.Add(Join.Column);
            }
        }
    }

    public NodeVariable Node { get; }

    /// <summary>The tests that read nothing but the node's own attributes and ports.</summary>
    public Func<long>[] OwnTests { get; }

    /// <summary>The attributes that decide whether and where a node is listed.</summary>
    public HashSet<Column> Columns { get; } = [];

    /// <summary>The same for the ports whose edges decide it.</summary>
    public HashSet<int> PortKinds { get; } = [];

    public SetTest? SetTest { get; private set; }

    public Join? Join { get; private set; }

    /// <summary>A rank of how few candidates it is likely to leave. Zero if it tests nothing.</summary>
    public int Selectivity => (Join is null ? 0 : 4) + (SetTest is null ? 0 : 2) + (OwnTests.Length == 0 ? 0 : 1);
}

/// <summary>Compares the neighbours of one of the node's ports with a set that is known beforehand.</summary>
internal sealed record SetTest(int PortIndex, BinaryOperator Comparison, Func<NodeSet> Other)
{
    public bool WantsSuperset => Comparison is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual;
}

/// <summary>Equates one of the node's attributes with a value that is known beforehand.</summary>
internal sealed record Join(Column Column, Func<long> Value);

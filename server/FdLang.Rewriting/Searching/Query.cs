using FdLang.Rewriting.Evaluation;

namespace FdLang.Rewriting.Searching;

/// <summary>What a search looks for.</summary>
internal sealed record Query(
    Frame Frame,
    ExpressionCompiler Compiler,
    IReadOnlyList<NodeVariable> Nodes,
    IReadOnlyList<EdgeVariable> Edges,
    IReadOnlyList<Conjunct> Conjuncts)
{
    /// <summary>The variables of each group must stand for different things.</summary>
    public required IReadOnlyList<IReadOnlyList<Variable>> DistinctGroups { get; init; }

    /// <summary>The match that an <c>unless</c> extends, whose slots are filled before the search.</summary>
    public IReadOnlyList<Variable>? Given { get; init; }

    /// <summary>
    /// The nodes that must be in the position. Where this is set, a search may also pass over banned nodes. It need do neither.
    /// </summary>
    public IReadOnlyList<NodeVariable>? At { get; init; }

    /// <summary>Then an index may give candidates in an order of its own.</summary>
    public bool ComparesSets => Conjuncts.Any(conjunct => conjunct.Condition is Binary { Left.Kind: ValueKind.NodeSet });

    public bool IsIsolated(NodeVariable node) => !Edges.Any(edge => edge.Touches(node));

    /// <summary>The variables that could stand for the same thing as this one, and must not.</summary>
    public IEnumerable<Variable> RivalsOf(Variable variable) => DistinctGroups
        .Where(group => group.Contains(variable))
        .SelectMany(group => group)
        .Distinct()
        .Where(other => other != variable && CouldCoincide(variable, other));

    private static bool CouldCoincide(Variable first, Variable second) => (first, second) switch
    {
        (NodeVariable mine, NodeVariable theirs) => mine.Type == theirs.Type,
        (EdgeVariable mine, EdgeVariable theirs) =>
            (mine.From == theirs.From && mine.To == theirs.To) || (mine.From == theirs.To && mine.To == theirs.From),
        _ => false,
    };
}

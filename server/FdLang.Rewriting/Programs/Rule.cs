namespace FdLang.Rewriting.Programs;

public sealed class Rule(string name, Pattern match, Rewrite rewrite, Origin origin)
{
    public string Name => name;

    public Pattern Match => match;

    public Rewrite Rewrite => rewrite;

    public Origin Origin => origin;

    public IReadOnlyList<LetBinding> Lets { get; init; } = [];

    /// <summary>The nodes that must be in the position.</summary>
    public IReadOnlyList<NodeVariable> At { get; init; } = [];

    /// <summary>What a step says: the first of these that applies to its match.</summary>
    internal IReadOnlyList<Template> Sentences { get; init; } = [];

    internal bool UsesRandom => Rewrite.Assignments.Any(set => IsRandom(set.Value)) || IsRandom(Match);

    private static bool IsRandom(Pattern pattern) =>
        pattern.Clauses.Any(clause => clause is Where where ? IsRandom(where.Condition) : IsRandom(((Unless)clause).Pattern));

    private static bool IsRandom(Expression expression) => new Evaluation.Footprint().Add(expression, []).IsRandom;
}

/// <summary>Nodes and edges to find, and the clauses that a match must pass, in the order they are tested.</summary>
public sealed record Pattern(IReadOnlyList<NodeVariable> Nodes, IReadOnlyList<EdgeVariable> Edges, IReadOnlyList<Clause> Clauses)
{
    /// <summary>The search nests one call for each node and edge.</summary>
    public const int MaxElements = 200;

    internal IEnumerable<Variable> Variables => Nodes.Concat<Variable>(Edges);
}

public abstract record Clause(Origin Origin);

/// <summary>A condition. <paramref name="IsInline"/> marks an attribute test written on a node or an edge.</summary>
public sealed record Where(Expression Condition, Origin Origin, bool IsInline = false) : Clause(Origin);

/// <summary>
/// Rejects a match that the pattern can be added to. Its new nodes differ from those in <paramref name="Named"/>.
/// </summary>
public sealed record Unless(Pattern Pattern, IReadOnlyList<NodeVariable> Named, Origin Origin) : Clause(Origin);

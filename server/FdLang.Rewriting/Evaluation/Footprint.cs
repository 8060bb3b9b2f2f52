namespace FdLang.Rewriting.Evaluation;

/// <summary>All that an expression's value depends on, through its lets too.</summary>
internal sealed class Footprint
{
    private readonly HashSet<LetBinding> _lets = [];

    public HashSet<Variable> Variables { get; } = [];

    /// <summary>Those that are values themselves, as in <c>a in S</c>.</summary>
    public HashSet<Variable> Named { get; } = [];

    public HashSet<AttributeRead> Attributes { get; } = [];

    /// <summary>The ports whose edges count.</summary>
    public HashSet<PortReference> Ports { get; } = [];

    public bool ReadsWholeGraph { get; private set; }

    public bool IsRandom { get; private set; }

    public bool HasLets => _lets.Count > 0;

    /// <summary><paramref name="edges"/> are those in scope, which <c>saturated</c> compares a port's with.</summary>
    public Footprint Add(Expression expression, IReadOnlyList<EdgeVariable> edges)
    {
        switch (expression)
        {
            case LetRead read when _lets.Contains(read.Let):
                return this;
            case LetRead read:
                _lets.Add(read.Let);
                break;
            case AttributeRead read:
                Variables.Add(read.Owner);
                Attributes.Add(read);
                break;
            case ArityRead read:
                AddPort(read.Port);
                break;
            case Neighbours neighbours:
                AddPort(neighbours.Port);
                break;
            case Saturated saturated:
                AddPort(saturated.Port);
                Variables.UnionWith(edges.Where(edge => edge.From == saturated.Port || edge.To == saturated.Port));
                break;
            case NodeSetLiteral literal:
                Variables.UnionWith(literal.Nodes);
                Named.UnionWith(literal.Nodes);
                break;
            case Membership membership:
                Variables.Add(membership.Node);
                Named.Add(membership.Node);
                break;
        }

        ReadsWholeGraph |= expression is NotNode;
        IsRandom |= expression is Unary { Operator: UnaryOperator.Random };
        foreach (var operand in expression.Operands)
        {
            Add(operand, edges);
        }

        return this;
    }

    private void AddPort(PortReference port)
    {
        Variables.Add(port.Node);
        Ports.Add(port);
    }
}

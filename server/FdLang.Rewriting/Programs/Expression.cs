namespace FdLang.Rewriting.Programs;

/// <summary>A well-typed expression over a match.</summary>
public abstract record Expression(ValueKind Kind)
{
    public virtual IEnumerable<Expression> Operands => [];
}

public sealed record Constant(Value Value) : Expression(Value.Kind);

/// <summary>An attribute of an edge, of a node or of one of that node's ports.</summary>
public sealed record AttributeRead(Variable Owner, AttributeDefinition Attribute) : Expression(Attribute.Kind);

public sealed record ArityRead(PortReference Port, Direction Direction) : Expression(ValueKind.Integer);

public sealed record LetRead(LetBinding Let) : Expression(Let.Value.Kind)
{
    public override IEnumerable<Expression> Operands => [Let.Value];
}

public sealed record Unary(UnaryOperator Operator, Expression Operand, ValueKind Kind, Origin Origin) : Expression(Kind)
{
    public override IEnumerable<Expression> Operands => [Operand];
}

/// <summary>Both operands have the same kind: the checker converts an integer that meets a real.</summary>
public sealed record Binary(BinaryOperator Operator, Expression Left, Expression Right, Origin Origin)
    : Expression(Operator.IsComparison() ? ValueKind.Boolean : Left.Kind)
{
    public override IEnumerable<Expression> Operands => [Left, Right];
}

/// <summary>True when no node or port of the whole graph has an attribute of this name that passes the comparison.</summary>
public sealed record NotNode(string Attribute, BinaryOperator Comparison, Expression Operand) : Expression(ValueKind.Boolean)
{
    public override IEnumerable<Expression> Operands => [Operand];
}

public sealed record Saturated(PortReference Port) : Expression(ValueKind.Boolean);

public sealed record Neighbours(PortReference Port) : Expression(ValueKind.NodeSet);

public sealed record NodeSetLiteral(IReadOnlyList<NodeVariable> Nodes) : Expression(ValueKind.NodeSet);

public sealed record Membership(NodeVariable Node, Expression Set) : Expression(ValueKind.Boolean)
{
    public override IEnumerable<Expression> Operands => [Set];
}

/// <summary>A named value, computed when it is first read for a match.</summary>
public sealed class LetBinding(string name, Expression value, Origin origin)
{
    public string Name => name;

    public Expression Value => value;

    public Origin Origin => origin;
}

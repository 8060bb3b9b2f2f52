namespace FdLang.Rewriting.Programs;

/// <summary>A node or an edge that a pattern matches or a rewrite adds.</summary>
public abstract class Variable(string name, Origin origin)
{
    /// <summary>Empty for an edge that was given no name.</summary>
    public string Name => name;

    public Origin Origin => origin;
}

public sealed class NodeVariable(string name, NodeType type, Origin origin) : Variable(name, origin)
{
    public NodeType Type => type;
}

public sealed class EdgeVariable(string name, PortReference from, PortReference to, bool isDirected, Origin origin)
    : Variable(name, origin)
{
    public PortReference From => from;

    public PortReference To => to;

    /// <summary>False where a pattern accepts an edge in either direction.</summary>
    public bool IsDirected => isDirected;

    internal bool Touches(NodeVariable node) => from.Node == node || to.Node == node;

    internal NodeVariable Opposite(NodeVariable node) => from.Node == node ? to.Node : from.Node;
}

/// <summary>A port of a node, by its index in the node's type.</summary>
public sealed record PortReference(NodeVariable Node, int Port)
{
    public PortType Type => Node.Type.Ports[Port];

    public override string ToString() => $"{Node.Name}.{Type.Name}";
}

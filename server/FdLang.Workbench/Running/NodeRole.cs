using FdLang.Language;
using FdLang.Rewriting.Programs;

namespace FdLang.Workbench.Running;

/// <summary>What a node stands for. Results are shown by these library types, whichever strategy made them.</summary>
public enum NodeRole
{
    Other,
    Attribute,
    Dependency,
    Key,
    Relation,
}

internal static class NodeRoles
{
    private static readonly NodeType Attribute = StandardLibrary.NodeType("ATTR");
    private static readonly NodeType Dependency = StandardLibrary.NodeType("FD");

    public static NodeRole Of(NodeType type) =>
        type == Dependency ? NodeRole.Dependency
        : type == Attribute ? NodeRole.Attribute
        : type.Name is not ("KEY" or "RELATION") || type != StandardLibrary.NodeType(type.Name) ? NodeRole.Other
        : type.Name == "KEY" ? NodeRole.Key : NodeRole.Relation;

    /// <summary>0 for the port that holds a fact's attributes, and 1 for a dependency's right side.</summary>
    public static int? SideOf(PortType port) => port.Name switch
    {
        "LHS" or "members" or "columns" => 0,
        "RHS" => 1,
        _ => null,
    };
}

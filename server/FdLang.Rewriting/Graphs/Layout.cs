namespace FdLang.Rewriting.Graphs;

/// <summary>Numbers a signature's types, ports and attributes. A port's kind stands for both its node type and its index.</summary>
internal sealed class Layout
{
    private readonly Dictionary<NodeType, TypeLayout> types = [];
    private readonly Dictionary<AttributeDefinition, Column> columnsByAttribute = [];
    private readonly List<Column> columns = [];

    public Layout(Signature signature, ValuePool values)
    {
        Column[] Add(IEnumerable<AttributeDefinition> attributes, bool isOfEdges) => [.. attributes.Select(attribute =>
        {
            if (!columnsByAttribute.TryGetValue(attribute, out var column))
            {
                column = new Column(columns.Count, attribute, values.Encode(attribute.Default), isOfEdges);
                columns.Add(columnsByAttribute[attribute] = column);
            }

            return column;
        })];

        var portKinds = 0;
        Types = new TypeLayout[signature.NodeTypes.Count];
        for (var index = 0; index < Types.Length; index++)
        {
            var type = signature.NodeTypes[index];
            types[type] = Types[index] = new TypeLayout(index, type, portKinds, type.Ports.Count, Add(type.AllAttributes, false));
            portKinds += type.Ports.Count;
        }

        EdgeAttributes = signature.EdgeAttributes;
        EdgeColumns = Add(signature.EdgeAttributes, true);
        Columns = [.. columns];
    }

    public TypeLayout[] Types { get; }

    public IReadOnlyList<AttributeDefinition> EdgeAttributes { get; }

    public Column[] EdgeColumns { get; }

    public Column[] Columns { get; }

    public TypeLayout this[NodeType type] => types[type];

    public Column this[AttributeDefinition attribute] => columnsByAttribute[attribute];

    public int KindOf(PortReference port) => types[port.Node.Type].FirstPortKind + port.Port;
}

/// <summary><paramref name="Columns"/> holds the attributes of the ports too.</summary>
internal sealed record TypeLayout(int Index, NodeType Type, int FirstPortKind, int PortCount, Column[] Columns);

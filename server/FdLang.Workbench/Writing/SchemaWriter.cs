using FdLang.Language.Syntax;
using FdLang.Relational.Decomposing;
using FdLang.Relational.Schemas;
using FdLang.Sql;

namespace FdLang.Workbench.Writing;

/// <summary>Writes schemas as .fdpg source. Lines end with LF, and a block has none after its closing brace.</summary>
public static class SchemaWriter
{
    private const int HeaderWidth = 100;

    /// <summary>One schema for each relation, parted by empty lines.</summary>
    public static string Write(Decomposition decomposition)
    {
        var schema = decomposition.Schema;
        var blocks = decomposition.Relations.Select(relation => Block(
            relation.Name,
            relation.Attributes.Select(attribute => schema.Columns[attribute]),
            [
                .. relation.Keys.Listed.Select(key => Key(schema, key, relation.Attributes)),
                .. Lines(schema, relation.OtherDependencies),
                .. relation.ForeignKeys.Select(reference => Comment(
                    $"Foreign key ({schema.Describe(reference.Attributes)}) references "
                    + $"{decomposition.Relations[reference.Target].Name}.")),
            ]));
        var lost = decomposition.Lost.Select(dependency => Comment($"No relation enforces {schema.Describe(dependency)}."));
        return string.Join("\n\n", decomposition.Lost.Count > 0 ? blocks.Prepend(string.Join('\n', lost)) : blocks);
    }

    public static string Write(ImportedTable table)
    {
        var schema = new Schema(table.Name, table.Columns, table.Generated);
        return Block(
            table.Name,
            table.Columns,
            [
                .. table.Keys.Select(key => Key(schema, key, schema.AllAttributes)),
                .. Lines(schema, table.Generated),
                .. table.Notes.Select(Comment),
            ]);
    }

    public static string Block(string name, IEnumerable<Column> columns, IReadOnlyList<string> lines)
    {
        var declared = columns.Select(column =>
            Names.Write(column.Name) + (column.Type is { } type ? $": {Names.WriteType(type)}" : "")).ToList();
        var header = $"schema {Names.Write(name)}({string.Join(", ", declared)})";
        if (header.Length > HeaderWidth)
        {
            header = $"schema {Names.Write(name)}(\n  {string.Join(",\n  ", declared)}\n)";
        }

        return lines.Count == 0 ? $"{header} {{}}" : $"{header} {{\n  {string.Join("\n  ", lines)}\n}}";
    }

    /// <summary>One line for each left side, in the order in which the left sides first appear.</summary>
    public static IEnumerable<string> Lines(Schema schema, IEnumerable<Dependency> dependencies) => dependencies
        .GroupBy(dependency => dependency.Left, dependency => dependency.Right)
        .Select(group => $"{Side(schema, group.Key)} -> {Side(schema, group)}");

    public static string Side(Schema schema, IEnumerable<int> attributes) =>
        string.Join(", ", attributes.Select(attribute => Names.Write(schema.Columns[attribute].Name))) is { Length: > 0 } side
            ? side
            : "{}";

    private static string Key(Schema schema, AttributeSet key, AttributeSet all) =>
        key.IsEmpty && !all.IsEmpty ? $"{{}} -> {Side(schema, all)}" : $"key({Side(schema, key)})";

    /// <summary>A line end in a name must not end the comment.</summary>
    private static string Comment(string text) => $"// {text.ReplaceLineEndings(" ")}";
}

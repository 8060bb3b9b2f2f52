namespace FdLang.Sql.Cataloguing;

internal enum ConstraintKind
{
    PrimaryKey,
    Unique,
    ForeignKey,
}

/// <param name="Names">Its name or, if the script gave none, the names that the databases would give it.</param>
internal sealed record Constraint(ConstraintKind Kind, IReadOnlyList<string> Names, List<TableColumn> Columns)
{
    /// <summary>For a unique index on expressions, all its parts as written.</summary>
    public string? Expressions { get; init; }

    /// <summary>For a partial unique index, the condition on its rows.</summary>
    public string? Condition { get; init; }

    /// <summary>For a foreign key, the table it refers to: a stand-in if the script has not created it yet.</summary>
    public Table? Target { get; init; }

    public IReadOnlyList<TableColumn> TargetColumns { get; init; } = [];

    public static Constraint Named(ConstraintKind kind, string? name, Table table, List<TableColumn> columns) => new(
        kind,
        name is null ? DefaultNames.Of(kind, table, columns) : kind == ConstraintKind.PrimaryKey ? [name, "PRIMARY"] : [name],
        columns);
}

namespace FdLang.Sql.Cataloguing;

internal enum ConstraintKind
{
    PrimaryKey,
    Unique,
    UniqueIndex,
    ForeignKey,

    /// <summary>A check, a default or an exclusion. It is kept so that its name is not taken for another's.</summary>
    Check,

    /// <summary>Kept for its name too.</summary>
    PlainIndex,
}

internal sealed record Constraint(ConstraintKind Kind, List<TableColumn> Columns)
{
    /// <summary>Its name or, if the script gave none, the names that PostgreSQL and MySQL would give it.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool IsUnique => Kind is ConstraintKind.PrimaryKey or ConstraintKind.Unique or ConstraintKind.UniqueIndex;

    public bool IsIndexed => IsUnique || Kind == ConstraintKind.PlainIndex;

    public bool IsUnnamed { get; init; }

    /// <summary>For a unique index on expressions, all its parts as written.</summary>
    public string? Expressions { get; init; }

    /// <summary>For a partial unique index, the condition on its rows.</summary>
    public string? Condition { get; init; }

    /// <summary>The columns of its INCLUDE list.</summary>
    public IReadOnlyList<TableColumn> Included { get; init; } = [];

    /// <summary>The columns that its expressions and its condition read.</summary>
    public IReadOnlyList<TableColumn> Sources { get; init; } = [];

    /// <summary>For a foreign key, the table it refers to: a stand-in if the script has not created it yet.</summary>
    public Table? Target { get; init; }

    public IReadOnlyList<TableColumn> TargetColumns { get; init; } = [];

    /// <summary>Whether it says the same of another table's columns.</summary>
    public bool IsLike(Constraint other) =>
        (IsUnique, Target, Expressions, Condition) == (other.IsUnique, other.Target, other.Expressions, other.Condition)
        && Columns.Select(column => column.Name).SequenceEqual(other.Columns.Select(column => column.Name));

    public bool IsCalled(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);
}

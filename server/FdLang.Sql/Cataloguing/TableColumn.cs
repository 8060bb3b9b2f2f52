namespace FdLang.Sql.Cataloguing;

internal sealed class TableColumn
{
    public required string Name { get; set; }

    public TypeUse? Type { get; set; }

    public NotNull? NotNull { get; set; }

    public bool RefusesNull => NotNull is { IsValid: true } || Type?.RefusesNull == true;

    /// <summary>The table has it only from its parents, and loses it with them.</summary>
    public bool IsInherited { get; set; }

    /// <summary>For a generated column, the columns that it is computed from.</summary>
    public List<TableColumn>? Sources { get; set; }

    /// <summary>The names of its collation, and of the functions and types that it is computed with.</summary>
    public IReadOnlyList<string> Uses { get; set; } = [];
}

/// <param name="Name">Since PostgreSQL 18, dropping the constraint of this name lets nulls in.</param>
/// <param name="IsValid">False after NOT VALID: older rows may hold nulls.</param>
/// <param name="ReachesHeirs">False after NO INHERIT.</param>
internal sealed record NotNull(string Name, bool IsValid = true, bool ReachesHeirs = true);

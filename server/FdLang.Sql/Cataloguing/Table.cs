namespace FdLang.Sql.Cataloguing;

/// <summary>A table as the script builds it. Constraints hold columns, not names, and so survive renaming.</summary>
internal sealed class Table(QualifiedName name)
{
    public QualifiedName Name { get; set; } = name;

    /// <summary>A temporary table, a view, a row type or an internal table: known by name, but not imported.</summary>
    public bool IsHidden { get; set; }

    /// <summary>A temporary table of the same name exists, and the next DROP takes that one.</summary>
    public bool IsShadowed { get; set; }

    public List<TableColumn> Columns { get; } = [];

    public List<Constraint> Constraints { get; } = [];

    /// <summary>Its partitions, and the tables that inherit from it.</summary>
    public List<Table> Children { get; } = [];

    public Table? PartitionOf { get; set; }

    public TableColumn? Find(string column) =>
        Columns.Find(other => other.Name == column)
        ?? Columns.Find(other => other.Name.Equals(column, StringComparison.OrdinalIgnoreCase));

    public TableColumn Column(string column, long line) =>
        Find(column) ?? throw new UnreadableSqlException(line, $"'{Name.Name}' has no column '{column}'");

    /// <summary>The table and all below it, to which a change of columns spreads.</summary>
    public List<Table> Family()
    {
        List<Table> family = [this];
        var seen = family.ToHashSet();
        for (var i = 0; i < family.Count; i++)
        {
            family.AddRange(family[i].Children.Where(seen.Add));
        }

        return family;
    }

    public void CopyColumns(Table source, bool keepsExpressions = true)
    {
        var copies = source.Columns.ToList().ToDictionary(column => column, column => Add(column.Name, column.Type));
        foreach (var (column, copy) in copies)
        {
            copy.IsNotNull |= column.IsNotNull;
            copy.Sources ??= keepsExpressions ? column.Sources?.Where(copies.ContainsKey).Select(c => copies[c]).ToList() : null;
        }
    }

    /// <summary>Adds a column, or gives the one of exactly this name that the table inherited.</summary>
    public TableColumn Add(string column, string? type)
    {
        if (Columns.Find(other => other.Name == column) is not { } added)
        {
            Columns.Add(added = new TableColumn { Name = column });
        }

        added.Type = type ?? added.Type;
        return added;
    }

    public void Add(Constraint constraint)
    {
        if (constraint.Kind == ConstraintKind.PrimaryKey)
        {
            constraint.Columns.ForEach(column => column.IsNotNull = true);
        }

        Constraints.Add(constraint);
    }

    /// <summary>Takes on the primary key and unique constraints of a table with the same columns.</summary>
    public void CopyKeys(Table source)
    {
        foreach (var key in source.Constraints.FindAll(constraint => constraint.Kind != ConstraintKind.ForeignKey))
        {
            if (key.Columns.TrueForAll(column => Find(column.Name) is not null))
            {
                Add(key with { Columns = key.Columns.ConvertAll(column => Find(column.Name)!) });
            }
        }
    }

    public Constraint? FindConstraint(string constraint) =>
        Constraints.Find(other => other.Names.Contains(constraint, StringComparer.OrdinalIgnoreCase));

    public void RenameConstraint(string constraint, string newName)
    {
        if (FindConstraint(constraint) is { } found)
        {
            Constraints[Constraints.IndexOf(found)] = found with { Names = [newName] };
        }
    }
}

internal sealed class TableColumn
{
    public required string Name { get; set; }

    public string? Type { get; set; }

    public bool IsNotNull { get; set; }

    /// <summary>For a generated column, the columns that it is computed from.</summary>
    public List<TableColumn>? Sources { get; set; }
}

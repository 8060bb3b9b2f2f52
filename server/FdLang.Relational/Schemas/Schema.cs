namespace FdLang.Relational.Schemas;

/// <summary>A relation's attributes and its dependencies. An attribute is its index in <paramref name="Columns"/>.</summary>
public sealed record Schema(string Name, IReadOnlyList<Column> Columns, IReadOnlyList<Dependency> Dependencies)
{
    public AttributeSet AllAttributes => AttributeSet.Of(Enumerable.Range(0, Columns.Count));

    public IReadOnlyList<string> NamesOf(AttributeSet attributes) => [.. attributes.Select(index => Columns[index].Name)];

    /// <summary>The attributes as a message shows them: <c>a, b</c>, or <c>{}</c> for none.</summary>
    public string Describe(AttributeSet attributes) => attributes.IsEmpty ? "{}" : string.Join(", ", NamesOf(attributes));

    public string Describe(Dependency dependency) => $"{Describe(dependency.Left)} -> {Columns[dependency.Right].Name}";
}

/// <summary>An attribute's name, and its SQL type where the user gave one.</summary>
public sealed record Column(string Name, string? Type = null);

/// <summary>A functional dependency with one attribute on the right.</summary>
public readonly record struct Dependency(AttributeSet Left, int Right)
{
    public bool IsTrivial => Left.Contains(Right);
}

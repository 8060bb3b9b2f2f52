namespace FdLang.Sql.Cataloguing;

/// <param name="Namespace">A schema, or in MySQL a database.</param>
/// <param name="Line">Where the script wrote it.</param>
internal sealed record QualifiedName(string? Database, string? Namespace, string Name, long Line)
{
    public override string ToString() => Namespace is null ? Name : $"{Namespace}.{Name}";
}

using FdLang.Language.Text;
using FdLang.Relational.Schemas;

namespace FdLang.Workbench.Viewing.Protocol;

public sealed record TableReference(IReadOnlyList<string> Columns, string Table);

public sealed record Table(
    string Name,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<IReadOnlyList<string>> Keys,
    IReadOnlyList<TableReference> ForeignKeys);

public sealed record Design(
    string Form, IReadOnlyList<Table> Tables, bool Lossless, IReadOnlyList<NamedDependency> Lost, string? Problem = null);

public sealed record Obstacle(NamedDependency Dependency, string Breaks, string Reason, Location Place);

public sealed record SchemaAnalysis(
    string Schema,
    string NormalForm,
    IReadOnlyList<IReadOnlyList<string>> Keys,
    int KeyCount,
    bool KeysComplete,
    IReadOnlyList<string> Prime,
    IReadOnlyList<NamedDependency> Cover,
    IReadOnlyList<Obstacle> Violations,
    IReadOnlyList<Design> Designs);

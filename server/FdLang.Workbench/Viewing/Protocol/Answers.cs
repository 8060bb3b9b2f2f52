using FdLang.Language.Text;
using FdLang.Relational.Schemas;
using FdLang.Workbench.Requests;

namespace FdLang.Workbench.Viewing.Protocol;

/// <summary>A value, or the reasons why there is none.</summary>
public sealed record Answer(object? Value, IReadOnlyList<Problem> Problems);

public sealed record Position(int Line, int Character);

public sealed record Cursor(string Uri, Position Position);

public sealed record NamedDependency(IReadOnlyList<string> Lhs, string Rhs)
{
    public static NamedDependency Of(Schema schema, Dependency dependency) =>
        new(schema.NamesOf(dependency.Left), schema.Columns[dependency.Right].Name);

    public override string ToString() => $"{(Lhs.Count == 0 ? "∅" : string.Join(", ", Lhs))} → {Rhs}";
}

public sealed record ProofLine(int Id, NamedDependency Dependency, string Rule, IReadOnlyList<int> From, bool Given)
{
    public int? State { get; init; }

    public Location? Place { get; init; }
}

public sealed record Proof(IReadOnlyList<ProofLine> Lines, IReadOnlyList<int> Goals);

public sealed record Counterexample(IReadOnlyList<string> Attributes, IReadOnlyList<int[]> Rows);

public sealed record Verdict(string Schema, IReadOnlyList<string> Lhs, IReadOnlyList<string> Rhs)
{
    public Proof? Proof { get; init; }

    public Counterexample? Counterexample { get; init; }
}

public sealed record OutlineTarget(string Name, string Kind, Location Place);

public sealed record OutlineStrategy(string Name, bool Library, string? Description);

public sealed record OutlineRule(string Name, Location Place);

public sealed record Outline(
    IReadOnlyList<OutlineTarget> Targets,
    IReadOnlyList<OutlineStrategy> Strategies,
    IReadOnlyList<OutlineRule> Rules,
    string? Dependency);

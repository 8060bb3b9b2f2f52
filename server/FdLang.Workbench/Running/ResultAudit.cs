using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Running;

/// <summary>How the dependencies of a result compare with the schema's closure.</summary>
/// <param name="IsComplete">False if the closure was too large to compare, so that more may be missing.</param>
public sealed record ResultAudit(
    IReadOnlyList<NamedDependency> Unsound,
    IReadOnlyList<NamedDependency> Missing,
    IReadOnlyList<NamedDependency> Duplicates,
    bool IsComplete)
{
    /// <summary>It does not move the graph, so other questions about the run need not wait for it.</summary>
    public static ResultAudit Of(Run run, SchemaResult result, CancellationToken cancellation)
    {
        var schema = run.Schema!.Schema;
        List<NamedDependency> Named(IEnumerable<Dependency> dependencies) =>
            [.. dependencies.Select(dependency => NamedDependency.Of(schema, dependency))];

        // A user's rule can make an FD node without a right side, or with an attribute that the schema does not have.
        var byIsReadable = result.Dependencies.ToLookup(fact =>
            fact.Right.Length > 0 && fact.Left.Concat(fact.Right).All(node => node < schema.Columns.Count));
        var audit = Audit.Of(
            schema,
            byIsReadable[true].SelectMany(fact => fact.Right.Select(right => new Dependency(AttributeSet.Of(fact.Left), right))),
            cancellation);
        return new ResultAudit(
            [.. Named(audit.Unsound), .. byIsReadable[false].Select(new Narrator(run).DependencyOf)],
            Named(audit.Missing),
            Named(audit.Duplicates),
            audit.IsComplete);
    }
}

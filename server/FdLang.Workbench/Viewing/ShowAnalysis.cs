using FdLang.Language;
using FdLang.Relational.Decomposing;
using FdLang.Relational.NormalForms;
using FdLang.Relational.Schemas;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Requests;
using FdLang.Workbench.Viewing.Protocol;
using MediatR;

namespace FdLang.Workbench.Viewing;

/// <summary>A schema's analysis with its tables in 3NF and in BCNF, cut to what a page can show.</summary>
public sealed record ShowAnalysis(Compilation File, string? On) : IRequest<SchemaAnalysis>
{
    private const int KeysShown = 100;
    private const int TablesDrawn = 150;

    private static readonly TimeSpan TimeForADesign = TimeSpan.FromSeconds(2);

    internal sealed class Handler : UseCase<ShowAnalysis, SchemaAnalysis>
    {
        protected override SchemaAnalysis Answer(ShowAnalysis request, CancellationToken cancellation)
        {
            var source = Choices.Schema(request.File, request.On);
            var (schema, analysis) = (source.Schema, Analysis.Of(source.Schema, cancellation: cancellation));
            var analyzed = new AnalyzedSchema(source, analysis);
            return new SchemaAnalysis(
                schema.Name,
                analyzed.NormalForm,
                [.. analysis.Keys.Listed.Take(KeysShown).Select(schema.NamesOf)],
                analysis.Keys.Listed.Count,
                analysis.Keys.IsComplete,
                schema.NamesOf(analysis.Primes.Prime),
                [.. analysis.Cover.Select(dependency => NamedDependency.Of(schema, dependency))],
                [
                    .. analyzed.Obstacles.Select(violation => new Obstacle(
                        NamedDependency.Of(schema, violation.Dependency),
                        violation.Breaks.Label(),
                        violation.Reason,
                        source.Written[violation.Position].Location)),
                ],
                [DesignOf(schema, NormalForm.Third, cancellation), DesignOf(schema, NormalForm.BoyceCodd, cancellation)]);
        }

        /// <summary>The keys and the cover must not wait for a decomposition that takes long.</summary>
        private static Design DesignOf(Schema schema, NormalForm form, CancellationToken cancellation)
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            patience.CancelAfter(TimeForADesign);
            try
            {
                return Present(Decomposition.To(form, schema, patience.Token), form);
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                return new Design(form.Label(), [], false, [], "These tables take too long to find here. Export them as SQL.");
            }
        }

        private static Design Present(Decomposition decomposition, NormalForm form)
        {
            var schema = decomposition.Schema;
            var relations = decomposition.Relations;
            if (relations.Count > TablesDrawn)
            {
                return new Design(
                    form.Label(),
                    [],
                    decomposition.IsLossless,
                    [],
                    $"{relations.Count:N0} tables are too many to draw. Export them as SQL.");
            }

            var tables = relations.Select(relation => new Table(
                relation.Name,
                [.. relation.Attributes.Select(attribute => schema.Columns[attribute])],
                [.. relation.Keys.Listed.Take(KeysShown).Select(schema.NamesOf)],
                [.. relation.ForeignKeys.Select(key =>
                    new TableReference(schema.NamesOf(key.Attributes), relations[key.Target].Name))]));
            return new Design(
                form.Label(),
                [.. tables],
                decomposition.IsLossless,
                [.. decomposition.Lost.Select(lost => NamedDependency.Of(schema, lost))]);
        }
    }
}

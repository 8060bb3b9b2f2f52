using FdLang.Language;
using FdLang.Language.Diagnostics;
using FdLang.Relational.Keys;
using FdLang.Relational.NormalForms;
using FdLang.Workbench.Editing;
using FdLang.Workbench.Requests;
using MediatR;

namespace FdLang.Workbench.Designing;

/// <param name="Undecided">The schemas for which the required form depends on keys past the limit.</param>
public sealed record CheckReport(IReadOnlyList<Diagnostic> Diagnostics, IReadOnlyList<Problem> Undecided);

/// <param name="Required">Each dependency that breaks this form is an error.</param>
public sealed record CheckFile(Compilation File, NormalForm? Required = null) : IRequest<CheckReport>
{
    internal sealed class Handler : UseCase<CheckFile, CheckReport>
    {
        protected override CheckReport Answer(CheckFile request, CancellationToken cancellation)
        {
            var (diagnostics, undecided) = (request.File.Diagnostics.ToList(), new List<Problem>());
            foreach (var schema in request.File.HasErrors ? [] : request.File.Schemas)
            {
                diagnostics.AddRange(SchemaFindings.Of(schema, cancellation));
                if (request.Required is { } form)
                {
                    var analysis = Analysis.Of(schema.Schema, cancellation: cancellation);
                    diagnostics.AddRange(analysis.ViolationsOf(form).Select(violation => Breach(schema, violation)));
                    if (analysis.IsIn(form) is null)
                    {
                        undecided.Add(new Problem(
                            $"Whether '{schema.Name}' is in {form.Label()} is unknown: "
                            + $"it depends on keys past the limit of {CandidateKeys.Limit:N0}.",
                            schema.Location));
                    }
                }
            }

            return new CheckReport(diagnostics, undecided);
        }

        private static Diagnostic Breach(CheckedSchema schema, Violation violation) => new(
            Catalogue.BreaksNormalForm with { Severity = Severity.Error },
            schema.Written[violation.Position].Location,
            $"'{schema.Name}' is not in {violation.Breaks.Label()}: {violation.Reason}",
            []);
    }
}

using FdLang.Language;
using FdLang.Relational.NormalForms;
using FdLang.Workbench.Requests;
using MediatR;

namespace FdLang.Workbench.Designing;

public sealed record AnalyzedSchema(CheckedSchema Source, Analysis Analysis)
{
    public string NormalForm => Analysis.Form?.Label() ?? "unknown";

    /// <summary>
    /// What keeps the schema from the next normal form or, where that is undecided, from the first that is not.
    /// </summary>
    public IReadOnlyList<Violation> Obstacles =>
        Analysis.Violations.Count == 0 ? [] : Analysis.ViolationsOf(Analysis.Violations.Min(violation => violation.Breaks));
}

/// <summary>Keys, cover and normal form of the named schema, or of all.</summary>
public sealed record AnalyzeSchemas(Compilation File, string? On) : IRequest<IReadOnlyList<AnalyzedSchema>>
{
    internal sealed class Handler : UseCase<AnalyzeSchemas, IReadOnlyList<AnalyzedSchema>>
    {
        protected override IReadOnlyList<AnalyzedSchema> Answer(AnalyzeSchemas request, CancellationToken cancellation) =>
        [
            .. Choices.Schemas(request.File, request.On)
                .Select(source => new AnalyzedSchema(source, Analysis.Of(source.Schema, cancellation: cancellation))),
        ];
    }
}

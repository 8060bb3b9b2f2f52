using FdLang.Language;
using FdLang.Relational.Decomposing;
using FdLang.Relational.NormalForms;
using FdLang.Workbench.Requests;
using MediatR;

namespace FdLang.Workbench.Designing;

public sealed record NormalizeSchema(Compilation File, string? On, NormalForm Form) : IRequest<Decomposition>
{
    internal sealed class Handler : UseCase<NormalizeSchema, Decomposition>
    {
        protected override Decomposition Answer(NormalizeSchema request, CancellationToken cancellation) =>
            Decomposition.To(request.Form, Choices.Schema(request.File, request.On).Schema, cancellation);
    }
}

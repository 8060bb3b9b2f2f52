using FdLang.Language;
using FdLang.Relational.Decomposing;
using FdLang.Relational.NormalForms;
using FdLang.Sql;
using FdLang.Workbench.Requests;
using MediatR;

namespace FdLang.Workbench.Designing;

/// <summary>A script that creates the tables of a decomposition and, with <paramref name="Migrate"/>, fills them.</summary>
public sealed record ExportSql(Compilation File, string? On, NormalForm Form, SqlDialect Dialect, bool Migrate) : IRequest<string>
{
    internal sealed class Handler : UseCase<ExportSql, string>
    {
        protected override string Answer(ExportSql request, CancellationToken cancellation)
        {
            var source = Choices.Schema(request.File, request.On);
            try
            {
                return SqlExport.Write(
                    Decomposition.To(request.Form, source.Schema, cancellation), request.Dialect, request.Migrate);
            }
            catch (FormatException error)
            {
                throw new RefusedException(error.Message, source.Location);
            }
        }
    }
}

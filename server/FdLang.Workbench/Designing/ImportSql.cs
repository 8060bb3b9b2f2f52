using FdLang.Sql;
using FdLang.Workbench.Requests;
using FdLang.Workbench.Writing;
using MediatR;

namespace FdLang.Workbench.Designing;

/// <param name="Source">The tables as .fdpg source.</param>
public sealed record ImportedScript(SqlImport Import, string Source);

/// <param name="Dialect">Null to detect it.</param>
public sealed record ImportSql(Stream Script, SqlDialect? Dialect) : IRequest<ImportedScript>
{
    internal sealed class Handler : UseCase<ImportSql, ImportedScript>
    {
        protected override ImportedScript Answer(ImportSql request, CancellationToken cancellation)
        {
            try
            {
                var import = SqlImport.Read(request.Script, request.Dialect, cancellation);
                return new ImportedScript(import, string.Join("\n\n", import.Tables.Select(SchemaWriter.Write)) + "\n");
            }
            catch (InvalidDataException error)
            {
                throw RefusedException.WrongRequest(error.Message);
            }
        }
    }
}

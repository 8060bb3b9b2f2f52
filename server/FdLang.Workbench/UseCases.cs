using FdLang.Workbench.Designing;
using FdLang.Workbench.Running;
using FdLang.Workbench.Viewing;
using MediatR;

namespace FdLang.Workbench;

/// <summary>
/// The one door to what a user can ask, for the server and the command line alike. It is apart from OmniSharp's mediator,
/// whose container cannot resolve handlers outside a request of its own.
/// </summary>
public static class UseCases
{
    private static readonly object[] Handlers =
    [
        new RunStrategy.Handler(),
        new CheckFile.Handler(),
        new FindClosure.Handler(),
        new ExplainDependency.Handler(),
        new AnalyzeSchemas.Handler(),
        new NormalizeSchema.Handler(),
        new ExportSql.Handler(),
        new ImportSql.Handler(),
        new ShowOutline.Handler(),
        new ShowAnalysis.Handler(),
        new ShowRule.Handler(),
    ];

    private static readonly Mediator Mediator = new(Resolve);

    /// <exception cref="Requests.RefusedException">The file has errors, or the request does not fit it.</exception>
    public static Task<T> SendAsync<T>(IRequest<T> request, CancellationToken cancellation = default) =>
        Mediator.Send(request, cancellation);

    // MediatR asks for a handler, and for the list of behaviours around it, of which there are none.
    private static object Resolve(Type service) => service.GetGenericTypeDefinition() == typeof(IEnumerable<>)
        ? Array.CreateInstance(service.GenericTypeArguments[0], 0)
        : Handlers.First(service.IsInstanceOfType);
}

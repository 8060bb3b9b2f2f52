using FdLang.Workbench.Requests;
using FdLang.Workbench.Viewing;
using FdLang.Workbench.Viewing.Exports;
using FdLang.Workbench.Viewing.Protocol;
using MediatR;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;

namespace FdLang.Server.Views;

[Parallel]
[Method("fdpg/stopRun", Direction.ClientToServer)]
internal sealed record StopRunParams(string Run) : IRequest;

[Parallel]
[Method("fdpg/closeRun", Direction.ClientToServer)]
internal sealed record CloseRunParams(string Run) : IRequest;

[Parallel]
[Method("fdpg/queryRun", Direction.ClientToServer)]
internal sealed record QueryRunParams(string Run, string Name, JObject Args) : IRequest<JToken>;

[Parallel]
[Method("fdpg/exportRun", Direction.ClientToServer)]
internal sealed record ExportRunParams(string Run, string Format) : IRequest<JToken>;

internal sealed class RunHandler(Runs runs, Replies replies) :
    IJsonRpcRequestHandler<StopRunParams>,
    IJsonRpcRequestHandler<CloseRunParams>,
    IJsonRpcRequestHandler<QueryRunParams, JToken>,
    IJsonRpcRequestHandler<ExportRunParams, JToken>
{
    public Task<Unit> Handle(StopRunParams request, CancellationToken cancellationToken)
    {
        runs.Stop(request.Run);
        return Unit.Task;
    }

    public Task<Unit> Handle(CloseRunParams request, CancellationToken cancellationToken)
    {
        runs.Close(request.Run);
        return Unit.Task;
    }

    public Task<JToken> Handle(QueryRunParams request, CancellationToken cancellationToken) =>
        AnswerAsync(request.Run, (view, closing) =>
    {
        int Number(string name) =>
            (int?)request.Args[name] ?? throw RefusedException.WrongRequest($"'{request.Name}' needs '{name}'.");
        return request.Name switch
        {
            "items" => view.Items(ViewJson.Read<ItemQuery>(request.Args.ToString())),
            "proof" => view.Proof(Number("line")),
            "audit" => view.Audit(Number("result"), closing),
            "tree" => view.Rows(Number("group")),
            "step" when (bool?)request.Args["withPlaces"] == false => view.StepWithoutPlaces(Number("state")),
            "step" => view.Step(Number("state")),
            "places" => view.PlacesOf(Number("state")),
            _ => throw RefusedException.WrongRequest($"A run has no page '{request.Name}'."),
        };
    });

    public Task<JToken> Handle(ExportRunParams request, CancellationToken cancellationToken) => AnswerAsync(
        request.Run,
        (view, closing) =>
            request.Format == "html" ? HtmlExport.Of(view, closing) : view.Alone(run => DotExport.Of(run, closing)));

    private Task<JToken> AnswerAsync(string run, Func<RunView, CancellationToken, object> read) => replies.AnswerAsync(() =>
    {
        var (view, closing) = runs.ViewOf(run);
        return Task.FromResult(read(view, closing));
    });
}

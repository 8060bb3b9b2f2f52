using FdLang.Language;
using FdLang.Relational.NormalForms;
using FdLang.Server.Hosting;
using FdLang.Sql;
using FdLang.Workbench;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Viewing;
using FdLang.Workbench.Viewing.Protocol;
using MediatR;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;

namespace FdLang.Server.Views;

[Parallel]
[Method("fdpg/outline", Direction.ClientToServer)]
internal sealed record OutlineParams(string Uri, Position Position) : IRequest<JToken>;

[Parallel]
[Method("fdpg/rule", Direction.ClientToServer)]
internal sealed record RuleParams(string Uri, string Name) : IRequest<JToken>;

[Parallel]
[Method("fdpg/why", Direction.ClientToServer)]
internal sealed record WhyParams(string Uri, string? On, string Question) : IRequest<JToken>;

[Parallel]
[Method("fdpg/analyze", Direction.ClientToServer)]
internal sealed record AnalyzeParams(string Uri, string? On) : IRequest<JToken>;

[Parallel]
[Method("fdpg/exportSql", Direction.ClientToServer)]
internal sealed record ExportSqlParams(string Uri, string? On, string Form, SqlDialect Dialect, bool Migrate) : IRequest<JToken>;

/// <summary>The questions about a document that need no run.</summary>
internal sealed class QuestionHandler(Workspace workspace, DocumentStore documents, Replies replies) :
    IJsonRpcRequestHandler<OutlineParams, JToken>,
    IJsonRpcRequestHandler<RuleParams, JToken>,
    IJsonRpcRequestHandler<WhyParams, JToken>,
    IJsonRpcRequestHandler<AnalyzeParams, JToken>,
    IJsonRpcRequestHandler<ExportSqlParams, JToken>
{
    public Task<JToken> Handle(OutlineParams request, CancellationToken cancellationToken) =>
        AskAsync(request.Uri, file => new ShowOutline(file, request.Position));

    public Task<JToken> Handle(RuleParams request, CancellationToken cancellationToken) =>
        AskAsync(request.Uri, file => new ShowRule(file, request.Name));

    public Task<JToken> Handle(WhyParams request, CancellationToken cancellationToken) =>
        AskAsync(request.Uri, file => new ExplainDependency(file, request.On, request.Question));

    public Task<JToken> Handle(AnalyzeParams request, CancellationToken cancellationToken) =>
        AskAsync(request.Uri, file => new ShowAnalysis(file, request.On));

    public Task<JToken> Handle(ExportSqlParams request, CancellationToken cancellationToken) =>
        AskAsync(request.Uri, file => new ExportSql(
        file,
        request.On,
        request.Form == NormalForm.BoyceCodd.Label() ? NormalForm.BoyceCodd : NormalForm.Third,
        request.Dialect,
        request.Migrate));

    private Task<JToken> AskAsync<T>(string uri, Func<Compilation, IRequest<T>> question)
    {
        var open = documents.Snapshot;
        return replies.AnswerLatestAsync(
            typeof(T).Name, cancellation => UseCases.SendAsync(question(workspace.Compile(uri, open).OrRefuse()), cancellation));
    }
}

using FdLang.Language;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;

namespace FdLang.Server.Editing;

/// <summary>
/// An edit waits for the requests before it, so a slow analysis is not waited for: the client is told to ask again.
/// </summary>
internal sealed class CodeLensHandler(Workspace workspace, DocumentStore documents, ILanguageServerFacade server)
    : ICodeLensHandler
{
    private bool CanRefresh => server.ClientSettings.Capabilities?.Workspace?.CodeLens.Value?.RefreshSupport == true;

    public async Task<CodeLensContainer?> Handle(CodeLensParams request, CancellationToken cancellationToken)
    {
        if (await workspace.InAsync(request.TextDocument, file => file) is not { } file)
        {
            return null;
        }

        var search = FindAsync(file);
        await Task.WhenAny(search, Task.Delay(TimeSpan.FromMilliseconds(CanRefresh ? 150 : 2_000), cancellationToken));
        var isReady = search.IsCompletedSuccessfully;
        if (!isReady && CanRefresh)
        {
            _ = RefreshAfterAsync(search);
        }

        return new CodeLensContainer((isReady ? await search : Lenses.Plain(file)).Select(lens => new CodeLens
        {
            Range = file.Source.RangeOf(lens.Span),
            Command = new Command { Title = lens.Title, Name = CommandOf(lens), Arguments = [Choice(lens, file.Source.Path)] },
        }));
    }

    public CodeLensRegistrationOptions GetRegistrationOptions(
        CodeLensCapability? capability, ClientCapabilities clientCapabilities) =>
        new() { DocumentSelector = DocumentSyncHandler.Selector };

    private async Task<IReadOnlyList<Lens>> FindAsync(FileModel file)
    {
        var edited = new CancellationTokenSource();
        documents.Changed += Cancel;
        try
        {
            return await Task.Run(() => Lenses.In(file, edited.Token));
        }
        finally
        {
            documents.Changed -= Cancel;
        }

        void Cancel(DocumentUri changed)
        {
            if (changed.ToString() == file.Source.Path)
            {
                _ = edited.CancelAsync();
            }
        }
    }

    private Task RefreshAfterAsync(Task search) => search.ContinueWith(
        _ => server.Workspace.SendRequest("workspace/codeLens/refresh").ReturningVoid(CancellationToken.None),
        CancellationToken.None,
        TaskContinuationOptions.OnlyOnRanToCompletion,
        TaskScheduler.Default).Unwrap();

    private static string CommandOf(Lens lens) => lens.Kind switch
    {
        LensKind.RunClosure => "fdpg.runClosure",
        LensKind.RunStrategy => "fdpg.runStrategy",
        _ => "fdpg.analyzeSchema",
    };

    private static JObject Choice(Lens lens, string uri) =>
        new() { ["uri"] = uri, [lens.On is null ? "strategy" : "on"] = lens.On ?? lens.Strategy };
}

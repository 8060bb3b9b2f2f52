using FdLang.Server.Hosting;
using FdLang.Workbench.Editing;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

internal sealed class CodeLensHandler(Workspace workspace) : ICodeLensHandler
{
    public Task<CodeLensContainer?> Handle(CodeLensParams request, CancellationToken cancellationToken) => workspace.InAsync(request.TextDocument, file =>
        new CodeLensContainer(Lenses.In(file, cancellationToken).Select(lens => new CodeLens
        {
            Range = file.Source.RangeOf(lens.Span),
            Command = new Command { Title = lens.Title, Name = CommandOf(lens), Arguments = [Choice(lens, file.Source.Path)] },
        })));

    public CodeLensRegistrationOptions GetRegistrationOptions(CodeLensCapability? capability, ClientCapabilities clientCapabilities) =>
        new() { DocumentSelector = DocumentSyncHandler.Selector };

    private static string CommandOf(Lens lens) => lens.Kind switch
    {
        LensKind.RunClosure => "fdpg.runClosure",
        LensKind.RunStrategy => "fdpg.runStrategy",
        _ => "fdpg.analyzeSchema",
    };

    private static JObject Choice(Lens lens, string uri) => new() { ["uri"] = uri, [lens.On is null ? "strategy" : "on"] = lens.On ?? lens.Strategy };
}

using FdLang.Server.Editing;
using FdLang.Server.Hosting;
using MediatR;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;

namespace FdLang.Server.Views;

/// <summary>Starts a run on the text as it is now. Commands and edits take turns, so this must not wait for it.</summary>
internal sealed class RunCommandHandler(Runs runs, Workspace workspace, DocumentStore documents) : ExecuteCommandHandlerBase
{
    public const string Command = "fdpg.server.runStrategy";

    public override Task<Unit> Handle(ExecuteCommandParams request, CancellationToken cancellationToken)
    {
        var order = request.Arguments?.FirstOrDefault()?.ToObject<RunOrder>();
        if (order is not { Run: not null, Uri: not null })
        {
            throw Refusals.Because($"{Command} takes one object with 'run' and 'uri'.");
        }

        var open = documents.Snapshot;
        _ = runs.StartAsync(order, () => workspace.Compile(order.Uri, open).OrRefuse());
        return Unit.Task;
    }

    protected override ExecuteCommandRegistrationOptions CreateRegistrationOptions(
        ExecuteCommandCapability? capability, ClientCapabilities clientCapabilities) =>
        new() { Commands = new Container<string>(Command) };
}

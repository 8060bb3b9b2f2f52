using MediatR;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;
using Watcher = OmniSharp.Extensions.LanguageServer.Protocol.Models.FileSystemWatcher;

namespace FdLang.Server.Editing;

/// <summary>Hears of what changes diagnostics apart from edits: files on the disk, and settings.</summary>
internal sealed class ChangesHandler(DiagnosticsPublisher diagnostics, EditorSettings settings)
    : IDidChangeWatchedFilesHandler, IDidChangeConfigurationHandler
{
    public Task<Unit> Handle(DidChangeWatchedFilesParams request, CancellationToken cancellationToken)
    {
        diagnostics.Refresh();
        return Unit.Task;
    }

    public Task<Unit> Handle(DidChangeConfigurationParams request, CancellationToken cancellationToken)
    {
        settings.Sent = (request.Settings as JObject)?["fdpg"] as JObject ?? settings.Sent;
        diagnostics.Refresh();
        return Unit.Task;
    }

    public DidChangeWatchedFilesRegistrationOptions GetRegistrationOptions(
        DidChangeWatchedFilesCapability? capability, ClientCapabilities clientCapabilities)
    {
        var everyEvent = WatchKind.Create | WatchKind.Change | WatchKind.Delete;
        return new() { Watchers = new(new Watcher { GlobPattern = new GlobPattern("**/*.fdpg"), Kind = everyEvent }) };
    }

    public void SetCapability(DidChangeConfigurationCapability capability, ClientCapabilities clientCapabilities)
    {
    }
}

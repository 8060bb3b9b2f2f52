using FdLang.Language;
using FdLang.Language.Text;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

/// <summary>Rewrites of a whole schema can take long, so they are worked out when chosen if the client can ask again.</summary>
internal sealed class CodeActionHandler(Workspace workspace) : CodeActionHandlerBase
{
    private static readonly TimeSpan ListingPatience = TimeSpan.FromSeconds(2);

    private bool _resolvesEdits;

    public override Task<CommandOrCodeActionContainer?> Handle(CodeActionParams request, CancellationToken cancellationToken) =>
        workspace.InAsync(request.TextDocument, file =>
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            var (range, only) = (file.Source.SpanOf(request.Range), request.Context.Only?.Select(kind => kind.ToString()).ToList());
            var actions = CodeActions.At(file, range, cancellationToken).Concat(only is null ? [] : [CodeActions.FixAll(file)]).Index()
                .Where(action => only?.Exists(kind => $"{KindOf(action.Item)}.".StartsWith($"{kind}.", StringComparison.Ordinal)) ?? true);
            patience.CancelAfter(ListingPatience);
            return new CommandOrCodeActionContainer(actions
                .Select(action => _resolvesEdits && action.Item.Kind == ActionKind.Rewrite
                    ? ToLsp(action.Item) with { Data = JObject.FromObject(new Choice(file.Source.Path, file.Source.Text.GetHashCode(), range.Start, range.End, action.Index)) }
                    : WithEditsInTime(action.Item, file, patience.Token))
                .Where(action => action is not null)
                .Select(action => new CommandOrCodeAction(action!)));
        });

    public override async Task<CodeAction> Handle(CodeAction request, CancellationToken cancellationToken)
    {
        if (request.Data?.ToObject<Choice>() is not { Uri: not null } choice)
        {
            return request;
        }

        var edit = await workspace.InAsync(new TextDocumentIdentifier(choice.Uri), file => file.Source.Text.GetHashCode() != choice.TextHash
            ? null
            : EditOf(CodeActions.At(file, new Span(choice.Start, choice.End), cancellationToken)[choice.Index], file, cancellationToken));
        return request with { Edit = edit ?? throw Refusals.Because("The file has changed since this was offered. Choose it again.") };
    }

    protected override CodeActionRegistrationOptions CreateRegistrationOptions(CodeActionCapability? capability, ClientCapabilities clientCapabilities)
    {
        _resolvesEdits = capability is { DataSupport: true } && capability.ResolveSupport?.Properties?.Contains("edit") == true;
        return new()
        {
            DocumentSelector = DocumentSyncHandler.Selector,
            CodeActionKinds = new(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.SourceFixAll),
            ResolveProvider = true,
        };
    }

    private static CodeActionKind KindOf(EditorAction action) => action.Kind switch
    {
        ActionKind.QuickFix => CodeActionKind.QuickFix,
        ActionKind.Rewrite => CodeActionKind.RefactorRewrite,
        _ => CodeActionKind.SourceFixAll,
    };

    private static CodeAction ToLsp(EditorAction action) =>
        new() { Title = action.Title, Kind = KindOf(action), Diagnostics = action.Fixes is { } diagnostic ? new(diagnostic.ToLsp()) : null };

    private static WorkspaceEdit? EditOf(EditorAction action, FileModel file, CancellationToken cancellation) =>
        action.Edits(cancellation) is { Count: > 0 } edits ? Conversions.ToLsp([(file.Source, edits)]) : null;

    private static CodeAction? WithEditsInTime(EditorAction action, FileModel file, CancellationToken patience)
    {
        try
        {
            patience.ThrowIfCancellationRequested();
            return EditOf(action, file, patience) is { } edit ? ToLsp(action) with { Edit = edit } : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private sealed record Choice(string Uri, int TextHash, int Start, int End, int Index);
}

using FdLang.Language;
using FdLang.Language.Text;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing;
using FdLang.Workbench.Editing.Schemas;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

/// <summary>Rewrites of a whole schema can take long, so they are worked out when chosen if the client can ask again.</summary>
internal sealed class CodeActionHandler(Workspace workspace) : CodeActionHandlerBase
{
    private static readonly TimeSpan ListingPatience = TimeSpan.FromSeconds(2);

    // Editors list actions whenever the cursor moves, and the next edit waits for the answer.
    private static readonly TimeSpan PatienceWithLargeSchemas = TimeSpan.FromMilliseconds(200);

    private bool _resolvesEdits;

    public override Task<CommandOrCodeActionContainer?> Handle(CodeActionParams request, CancellationToken cancellationToken) =>
        workspace.InAsync(request.TextDocument, file => new CommandOrCodeActionContainer(
            List(file, request, cancellationToken).OfType<CodeAction>().Select(action => new CommandOrCodeAction(action))));

    public override async Task<CodeAction> Handle(CodeAction request, CancellationToken cancellationToken)
    {
        if (request.Data?.ToObject<Choice>() is not { Uri: not null } choice)
        {
            return request;
        }

        var edit = await workspace.InAsync(new TextDocumentIdentifier(choice.Uri), file =>
        {
            var isUnchanged = file.Source.Text.GetHashCode() == choice.TextHash;
            var actions = isUnchanged ? CodeActions.At(file, new Span(choice.Start, choice.End), cancellationToken) : [];
            return actions.FirstOrDefault(action => action.Title == choice.Title) is { } chosen
                ? EditOf(chosen, file, cancellationToken)
                : null;
        });
        return edit is null
            ? throw Refusals.Because("The file has changed since this was offered.")
            : request with { Edit = edit };
    }

    protected override CodeActionRegistrationOptions CreateRegistrationOptions(
        CodeActionCapability? capability, ClientCapabilities clientCapabilities)
    {
        _resolvesEdits = capability is { DataSupport: true } && capability.ResolveSupport?.Properties?.Contains("edit") == true;
        return new()
        {
            DocumentSelector = DocumentSyncHandler.Selector,
            CodeActionKinds = new(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, CodeActionKind.SourceFixAll),
            ResolveProvider = true,
        };
    }

    private IEnumerable<CodeAction?> List(FileModel file, CodeActionParams request, CancellationToken cancellation)
    {
        var (range, only) = (file.Source.SpanOf(request.Range), request.Context.Only);
        var actions = CodeActions.At(file, range, cancellation).Concat(only is null ? [] : [CodeActions.FixAll(file)]);
        var isHurried = only is null && !file.Targets.OfType<CheckedSchema>().All(Verdicts.IsSmall);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(ListingPatience);
        foreach (var action in actions.Where(action => only?.Any(kind => IsOfKind(action, kind)) ?? true))
        {
            if (isHurried && action.Kind == ActionKind.Rewrite)
            {
                patience.CancelAfter(PatienceWithLargeSchemas);
                isHurried = false;
            }

            var choice = new Choice(file.Source.Path, file.Source.Text.GetHashCode(), range.Start, range.End, action.Title);
            yield return _resolvesEdits && action.Kind == ActionKind.Rewrite
                ? ToLsp(action) with { Data = JObject.FromObject(choice) }
                : WithEditsInTime(action, file, patience.Token);
        }
    }

    private static bool IsOfKind(EditorAction action, CodeActionKind kind) =>
        $"{KindOf(action)}.".StartsWith($"{kind}.", StringComparison.Ordinal);

    private static CodeActionKind KindOf(EditorAction action) => action.Kind switch
    {
        ActionKind.QuickFix => CodeActionKind.QuickFix,
        ActionKind.Rewrite => CodeActionKind.RefactorRewrite,
        _ => CodeActionKind.SourceFixAll,
    };

    private static CodeAction ToLsp(EditorAction action) =>
        new()
        {
            Title = action.Title,
            Kind = KindOf(action),
            Diagnostics = action.Fixes is { } diagnostic ? new(diagnostic.ToLsp()) : null,
        };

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

    private sealed record Choice(string Uri, int TextHash, int Start, int End, string Title);
}

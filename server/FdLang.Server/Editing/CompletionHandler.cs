using FdLang.Language.Text;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing.Completing;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

internal sealed class CompletionHandler(Workspace workspace, WorkspaceFolders folders, EditorSettings settings)
    : ICompletionHandler
{
    private bool _fillsSnippets;

    public async Task<CompletionList> Handle(CompletionParams request, CancellationToken cancellationToken) =>
        await workspace.AtAsync(request, (file, offset) =>
        {
            var suggestions = Completions.At(file, offset, folder => folders.List(request.TextDocument.Uri, folder))
                .Where(suggestion => suggestion.Kind != SuggestionKind.Declaration || settings.OffersDeclarationSnippets
                    || suggestion.Label is "import" or "edge");

            return new CompletionList(suggestions
                .Where(suggestion => IsWanted(suggestion, request.Context?.TriggerCharacter))
                .Select((suggestion, rank) => ToLsp(suggestion, rank, file.Source)));
        }) ?? new CompletionList();

    public CompletionRegistrationOptions GetRegistrationOptions(
        CompletionCapability? capability, ClientCapabilities clientCapabilities)
    {
        _fillsSnippets = capability?.CompletionItem?.SnippetSupport ?? false;
        return new() { DocumentSelector = DocumentSyncHandler.Selector, TriggerCharacters = new(".", "(", "\"", "/") };
    }

    // These marks also start a comment, or end a string or a sentence, where a list would be in the way.
    private static bool IsWanted(Suggestion suggestion, string? trigger) => trigger switch
    {
        "/" or "\"" => suggestion.Kind is SuggestionKind.File or SuggestionKind.Folder,
        "." => suggestion is not { Kind: SuggestionKind.Symbol, Symbol: Language.Symbols.SymbolKind.Column },
        _ => true,
    };

    private CompletionItem ToLsp(Suggestion suggestion, int rank, SourceText source)
    {
        var snippet = _fillsSnippets ? suggestion.Snippet : null;
        return new CompletionItem
        {
            Label = suggestion.Label,
            Kind = suggestion.Kind switch
            {
                SuggestionKind.Symbol => suggestion.Symbol.Looks().Suggestion,
                SuggestionKind.Function => CompletionItemKind.Function,
                SuggestionKind.File => CompletionItemKind.File,
                SuggestionKind.Folder => CompletionItemKind.Folder,
                _ => snippet is null ? CompletionItemKind.Keyword : CompletionItemKind.Snippet,
            },
            Detail = suggestion.Detail,
            Documentation = suggestion.Documentation is { } text ? new StringOrMarkupContent(text) : null,
            SortText = $"{rank:D5}",
            FilterText = source[suggestion.Replaces] is ['"', ..] ? suggestion.Text : null,
            InsertTextFormat = snippet is null ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
            TextEdit = new TextEdit { Range = source.RangeOf(suggestion.Replaces), NewText = snippet ?? suggestion.Text },
        };
    }
}

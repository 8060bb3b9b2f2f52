using FdLang.Language.Formatting;
using FdLang.Language.Text;
using FdLang.Server.Hosting;
using FdLang.Workbench.Editing.Navigating;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

internal sealed class LayoutHandler(Workspace workspace) : IDocumentFormattingHandler, IFoldingRangeHandler
{
    public Task<TextEditContainer?> Handle(DocumentFormattingParams request, CancellationToken cancellationToken) =>
        workspace.InAsync(request.TextDocument, file =>
            Formatter.Format(file.Syntax) is var text && text == file.Source.Text
                ? new TextEditContainer()
                : new TextEditContainer(
                    new TextEdit { Range = file.Source.RangeOf(new Span(0, file.Source.Text.Length)), NewText = text }));

    public Task<Container<FoldingRange>?> Handle(FoldingRangeRequestParam request, CancellationToken cancellationToken) =>
        workspace.InAsync(request.TextDocument, file =>
            new Container<FoldingRange>(Structure.Folds(file.Syntax).Select(fold =>
                new FoldingRange
                {
                    StartLine = fold.FirstLine,
                    EndLine = fold.LastLine,
                    Kind = fold.IsComment ? FoldingRangeKind.Comment : (FoldingRangeKind?)null,
                })));

    public DocumentFormattingRegistrationOptions GetRegistrationOptions(
        DocumentFormattingCapability? capability, ClientCapabilities clientCapabilities) =>
        new() { DocumentSelector = DocumentSyncHandler.Selector };

    public FoldingRangeRegistrationOptions GetRegistrationOptions(
        FoldingRangeCapability? capability, ClientCapabilities clientCapabilities) =>
        new() { DocumentSelector = DocumentSyncHandler.Selector };
}

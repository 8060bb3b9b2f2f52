using FdLang.Server.Hosting;
using FdLang.Workbench.Editing.Explaining;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

internal sealed class HoverHandler(Workspace workspace) : HoverHandlerBase
{
    private bool _showsMarkdown = true;

    public override Task<Hover?> Handle(HoverParams request, CancellationToken cancellationToken) =>
        workspace.AtAsync(request, (file, offset) =>
            Hovers.At(file, offset, cancellationToken) is not var (span, text) ? null : new Hover
            {
                Range = file.Source.RangeOf(span),
                Contents = new(_showsMarkdown
                    ? new MarkupContent { Kind = MarkupKind.Markdown, Value = text.Markdown }
                    : new MarkupContent { Kind = MarkupKind.PlainText, Value = text.Plain }),
            });

    protected override HoverRegistrationOptions CreateRegistrationOptions(
        HoverCapability? capability, ClientCapabilities clientCapabilities)
    {
        _showsMarkdown = capability?.ContentFormat?.Contains(MarkupKind.Markdown) ?? true;
        return new() { DocumentSelector = DocumentSyncHandler.Selector };
    }
}

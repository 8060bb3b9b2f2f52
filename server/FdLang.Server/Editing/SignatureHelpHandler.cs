using FdLang.Server.Hosting;
using FdLang.Workbench.Editing.Explaining;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;

namespace FdLang.Server.Editing;

internal sealed class SignatureHelpHandler(Workspace workspace) : SignatureHelpHandlerBase
{
    private bool _takesOffsets;

    public override Task<SignatureHelp?> Handle(SignatureHelpParams request, CancellationToken cancellationToken) =>
        workspace.AtAsync(request, (file, offset) =>
            Signatures.At(file, offset) is not { } call ? null : new SignatureHelp
            {
                ActiveSignature = 0,
                ActiveParameter = call.Active,
                Signatures = new(new SignatureInformation
                {
                    Label = call.Label,
                    Documentation = call.Documentation is { } text ? new StringOrMarkupContent(text) : null,
                    Parameters =
                        new(call.Parameters.Select((_, index) => new ParameterInformation { Label = LabelOf(call, index) })),
                }),
            });

    protected override SignatureHelpRegistrationOptions CreateRegistrationOptions(
        SignatureHelpCapability? capability, ClientCapabilities clientCapabilities)
    {
        _takesOffsets = capability?.SignatureInformation?.ParameterInformation?.LabelOffsetSupport ?? false;
        return new() { DocumentSelector = DocumentSyncHandler.Selector, TriggerCharacters = new("(", ",") };
    }

    // By its text alone, the parameter of "max(a, b)" would be found in the name.
    private ParameterInformationLabel LabelOf(CallHelp call, int index)
    {
        var start = call.Name.Length + 1 + call.Parameters.Take(index).Sum(parameter => parameter.Length + ", ".Length);
        return _takesOffsets ? new((start, start + call.Parameters[index].Length)) : new(call.Parameters[index]);
    }
}

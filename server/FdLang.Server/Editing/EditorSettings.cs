using FdLang.Relational.NormalForms;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;

namespace FdLang.Server.Editing;

/// <summary>The client's settings: its initialization options, until it sends others.</summary>
internal sealed class EditorSettings(ILanguageServerFacade server)
{
    public JObject? Sent { get; set; }

    /// <summary>Null if no dependency is to be marked.</summary>
    public NormalForm? TargetNormalForm => Read("targetNormalForm") switch
    {
        "NONE" => null,
        "2NF" => NormalForm.Second,
        "BCNF" => NormalForm.BoyceCodd,
        _ => NormalForm.Third,
    };

    /// <summary>A client that has such snippets of its own turns these off.</summary>
    public bool OffersDeclarationSnippets => Read("declarationSnippets") != "FALSE";

    private string? Read(string name) =>
        (Sent?[name] ?? (server.ClientSettings.InitializationOptions as JObject)?[name])?.ToString().ToUpperInvariant();
}

using FdLang.Language;
using FdLang.Workbench.Requests;
using Microsoft.Extensions.DependencyInjection;
using OmniSharp.Extensions.LanguageServer.Server;

namespace FdLang.Server.Views;

/// <summary>What the server offers beyond the standard protocol. client-vscode/protocol.ts describes the messages.</summary>
internal static class ViewFeatures
{
    public static void AddServices(IServiceCollection services) =>
        services.AddSingleton(TimeProvider.System).AddSingleton<Replies>().AddSingleton<Runs>();

    public static void AddHandlers(LanguageServerOptions options) =>
        options.WithHandler<RunCommandHandler>().WithHandler<RunHandler>().WithHandler<QuestionHandler>();

    public static Compilation OrRefuse(this Compilation? file) =>
        file ?? throw new RefusedException("The document is not open, and cannot be read.");
}

using FdLang.Server.Editing;
using FdLang.Server.Views;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using OmniSharp.Extensions.LanguageServer.Server;

namespace FdLang.Server.Hosting;

/// <summary>Everything that the server offers. A handler gets services through its constructor.</summary>
internal static class Features
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddSingleton(typeof(IPipelineBehavior<,>), typeof(DefaultCapabilities<,>));
        services.AddSingleton<DocumentStore>();
        services.AddSingleton<WorkspaceFolders>();
        services.AddSingleton<Workspace>();
        services.AddSingleton<EditorSettings>();
        services.AddSingleton<DiagnosticsPublisher>();
        ViewFeatures.AddServices(services);
    }

    public static void AddHandlers(LanguageServerOptions options)
    {
        options.WithHandler<DocumentSyncHandler>();
        EditingFeatures.AddHandlers(options);
        ViewFeatures.AddHandlers(options);
    }
}

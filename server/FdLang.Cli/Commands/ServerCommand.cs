using System.CommandLine;
using FdLang.Server.Hosting;

namespace FdLang.Cli.Commands;

internal static class ServerCommand
{
    public static Command Create(Terminal terminal)
    {
        // Editors pass these, whatever the server.
        var stdio = Arguments.Flag("--stdio", "Has no effect: this is the only transport.");
        var parent = new Option<string>("--clientProcessId") { Hidden = true };
        var command = new Command("lsp", "Run the language server on standard input and output.") { stdio, parent };
        command.SetAction((_, _) => ServeAsync(terminal));
        return command;
    }

    private static Task<int> ServeAsync(Terminal terminal) =>
        LanguageServerHost.RunAsync(terminal.Input, terminal.Output, terminal.Interruption);
}

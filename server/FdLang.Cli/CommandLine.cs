using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using FdLang.Cli.Commands;
using FdLang.Language.Diagnostics;
using FdLang.Workbench.Requests;

namespace FdLang.Cli;

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new Command("fdpg", "Functional dependencies, normal forms and strategic port graph rewriting.")
        {
            RunCommand.Create(terminal),
            CheckCommand.Create(terminal),
            QuestionCommands.Closure(terminal),
            QuestionCommands.Why(terminal),
            DesignCommands.Analyze(terminal),
            DesignCommands.Normalize(terminal),
            ImportCommand.Create(terminal),
            FormatCommand.Create(terminal),
            ServerCommand.Create(terminal),
            new HelpOption(),
            new VersionOption(),
        };

        // A file's name may start with '@'.
        var call = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var help = Terminal.WriterFor(terminal.Output);
        try
        {
            RequireValid(call);
            var exitCode = await call.InvokeAsync(
                new InvocationConfiguration
                {
                    Output = help,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                },
                terminal.Interruption);
            return args.Length == 0 ? (int)ExitCode.WrongCall : exitCode;
        }
        catch (WrongCallException error)
        {
            terminal.Report(new Problem(error.Message));
            return (int)error.Code;
        }
        catch (RefusedException refusal)
        {
            terminal.Report(refusal.Problems);
            return (int)(refusal.IsWrongRequest ? ExitCode.WrongCall : ExitCode.No);
        }
        catch (BrokenSourceException)
        {
            return (int)ExitCode.No;
        }
        catch (OperationCanceledException) when (terminal.Interruption.IsCancellationRequested)
        {
            terminal.Report(new Problem("Interrupted."));
            return (int)ExitCode.Stopped;
        }
        catch (OutOfMemoryException)
        {
            terminal.Report(new Problem("The machine has no memory left for this work."));
            return (int)ExitCode.Stopped;
        }
    }

    private static void RequireValid(ParseResult call)
    {
        if (call.CommandResult == call.RootCommandResult && call.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            var nearest = Spelling.Nearest(word, call.CommandResult.Command.Subcommands.Select(command => command.Name));
            throw new WrongCallException(
                $"There is no command '{word}'. {(nearest is null ? "See 'fdpg --help'." : $"Did you mean '{nearest}'?")}");
        }

        // A mistyped option would otherwise be taken for a file.
        var unknownOption = call.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value is ['-', '-', >= 'a' and <= 'z', ..]);
        var fault = unknownOption is not null ? $"There is no option '{unknownOption.Value}'."
            : call.Errors.Count > 0 ? string.Join(' ', call.Errors.Select(error => error.Message))
            : null;
        if (fault is not null)
        {
            var command = call.CommandResult == call.RootCommandResult ? "fdpg" : $"fdpg {call.CommandResult.Command.Name}";
            throw new WrongCallException($"{fault} See '{command} --help'.");
        }
    }
}

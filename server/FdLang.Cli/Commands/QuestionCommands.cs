using System.CommandLine;
using FdLang.Cli.Formats;
using FdLang.Workbench;
using FdLang.Workbench.Designing;

namespace FdLang.Cli.Commands;

internal static class QuestionCommands
{
    public static Command Closure(Terminal terminal)
    {
        var (file, on, result) = (Arguments.File(), Arguments.On(), new ResultOptions(terminal));
        var of = Arguments.Valued("--of", "A,B", "The attributes to start from.");
        of.Required = true;
        var command = new Command("closure", "List the attributes that some attributes determine.")
        {
            file, of, on, result.Format, result.Output,
        };
        return command.Doing(async call =>
        {
            var request = new FindClosure(
                terminal.CompileWhole(call.GetRequiredValue(file)), call.GetValue(on), call.GetRequiredValue(of));
            var closure = await UseCases.SendAsync(request, terminal.Interruption);
            result.Write(call, text => AnswerFormats.Write(text, closure), json => AnswerFormats.Write(json, closure));
            return ExitCode.Done;
        });
    }

    public static Command Why(Terminal terminal)
    {
        var (file, on, result) = (Arguments.File(), Arguments.On(), new ResultOptions(terminal));
        var question = new Argument<string>("DEPENDENCY") { Description = "In quotes, such as \"A, C -> D\"." };
        var command = new Command("why", "Prove a dependency, or refute it with two rows.")
        {
            file, question, on, result.Format, result.Output,
        };
        return command.Doing(async call =>
        {
            var source = terminal.CompileWhole(call.GetRequiredValue(file));
            var verdict = await UseCases.SendAsync(
                new ExplainDependency(source, call.GetValue(on), call.GetRequiredValue(question)), terminal.Interruption);
            result.Write(call, text => AnswerFormats.Write(text, verdict), json => AnswerFormats.Write(json, verdict));
            return verdict.Proof is null ? ExitCode.No : ExitCode.Done;
        });
    }
}

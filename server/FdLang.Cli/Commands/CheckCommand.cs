using System.CommandLine;
using System.Text.Json;
using FdLang.Cli.Formats;
using FdLang.Language.Diagnostics;
using FdLang.Language.Text;
using FdLang.Workbench;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Requests;

namespace FdLang.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "The files, or - for standard input.",
        };
        var require = Arguments.Form("--require", "Make it an error for a schema not to be in this normal form.");
        var result = new ResultOptions(terminal);
        var command = new Command("check", "Report errors and warnings.") { files, require, result.Format, result.Output };
        return command.Doing(async call =>
        {
            var (reports, unreadable) = (new List<CheckReport>(), new List<WrongCallException>());
            foreach (var path in call.GetRequiredValue(files))
            {
                try
                {
                    reports.Add(
                        await UseCases.SendAsync(
                            new CheckFile(terminal.Compile(path), call.NormalFormOf(require)), terminal.Interruption));
                }
                catch (WrongCallException error)
                {
                    unreadable.Add(error);
                }
            }

            // Files that import the same broken file each report it.
            var diagnostics = reports
                .SelectMany(report => report.Diagnostics)
                .DistinctBy(diagnostic => diagnostic.ToString())
                .ToList();
            var undecided = reports.SelectMany(report => report.Undecided).ToList();
            var (isText, isToFile) = (call.Choice(result.Format) != "json", call.GetValue(result.Output) is not null);
            terminal.Report(isText && !isToFile ? diagnostics : []);
            terminal.Report([.. undecided, .. unreadable.Select(error => new Problem(error.Message))]);
            if (reports.Count > 0)
            {
                result.Write(
                    call,
                    text => Write(text, isToFile ? diagnostics : [], Tally(reports.Count, diagnostics)),
                    json => Write(json, diagnostics));
            }

            return unreadable.Count > 0 ? unreadable[0].Code
                : diagnostics.Exists(diagnostic => diagnostic.IsError) ? ExitCode.No
                : undecided.Count > 0 ? ExitCode.Stopped
                : ExitCode.Done;
        });
    }

    private static string Tally(int files, List<Diagnostic> diagnostics)
    {
        string Count(Severity severity, string noun) => Wording.Count(diagnostics.Count(d => d.Kind.Severity == severity), noun);
        return diagnostics.Exists(diagnostic => diagnostic.Kind.Severity <= Severity.Warning)
            ? $"Checked {Wording.Count(files, "file")}: {Count(Severity.Error, "error")}, {Count(Severity.Warning, "warning")}."
            : $"Checked {Wording.Count(files, "file")}: OK.";
    }

    private static void Write(TextWriter text, List<Diagnostic> diagnostics, string tally)
    {
        diagnostics.ForEach(diagnostic => text.WriteLine(DiagnosticText.Of(diagnostic)));
        text.WriteLine(tally);
    }

    private static void Write(Utf8JsonWriter json, List<Diagnostic> diagnostics) =>
        json.WriteObjects("diagnostics", diagnostics, diagnostic =>
    {
        json.WritePlace(diagnostic.Location);
        json.WriteString("severity", diagnostic.Kind.Severity.ToString().ToLowerInvariant());
        json.WriteString("code", diagnostic.Kind.Code);
        json.WriteString("message", diagnostic.Message);
    });
}

using System.CommandLine;
using FdLang.Cli.Formats;
using FdLang.Relational.NormalForms;
using FdLang.Sql;
using FdLang.Workbench;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Writing;

namespace FdLang.Cli.Commands;

internal static class DesignCommands
{
    public static Command Analyze(Terminal terminal)
    {
        var (file, on, result) = (Arguments.File(), Arguments.On(), new ResultOptions(terminal));
        var command = new Command("analyze", "Find the keys, a minimal cover and the normal form.")
        {
            file, on, result.Format, result.Output,
        };
        return command.Doing(async call =>
        {
            var request = new AnalyzeSchemas(terminal.CompileWhole(call.GetRequiredValue(file)), call.GetValue(on));
            var schemas = await UseCases.SendAsync(request, terminal.Interruption);
            result.Write(call, text => DesignFormats.Write(text, schemas), json => DesignFormats.Write(json, schemas));
            return schemas.All(schema => schema.Analysis.Form is not null) ? ExitCode.Done : ExitCode.Stopped;
        });
    }

    public static Command Normalize(Terminal terminal)
    {
        var (file, on, result) = (Arguments.File(), Arguments.On(), new ResultOptions(terminal, "fdpg", "sql"));
        var to = Arguments.Form("--to", "The normal form. Default: 3nf.");
        var dialect = Arguments.Dialect("The database for --format sql. Default: postgres.");
        var migrate = Arguments.Flag("--migrate", "With --format sql, also copy the rows of the table named as the schema.");
        var command = new Command("normalize", "Decompose a schema without loss.")
        {
            file, to, dialect, migrate, on, result.Format, result.Output,
        };
        return command.Doing(async call =>
        {
            var needsSql = call.GetValue(migrate) || call.GetValue(dialect) is not null;
            var format = call.Choice(result.Format) ?? (needsSql ? "sql" : "text");
            if (call.GetValue(migrate) && format != "sql")
            {
                throw new WrongCallException("--migrate goes with --format sql.");
            }

            var (source, form) = (terminal.CompileWhole(call.GetRequiredValue(file)), call.NormalFormOf(to) ?? NormalForm.Third);
            if (format == "sql")
            {
                var export = new ExportSql(
                    source, call.GetValue(on), form, call.DialectOf(dialect) ?? SqlDialect.Postgres, call.GetValue(migrate));
                result.Write(call, await UseCases.SendAsync(export, terminal.Interruption));
                return ExitCode.Done;
            }

            var decomposition = await UseCases.SendAsync(
                new NormalizeSchema(source, call.GetValue(on), form), terminal.Interruption);
            if (format == "fdpg")
            {
                result.Write(call, SchemaWriter.Write(decomposition) + "\n");
            }
            else
            {
                result.Write(
                    call,
                    text => DesignFormats.Write(text, decomposition, form),
                    json => DesignFormats.Write(json, decomposition));
            }

            return ExitCode.Done;
        });
    }
}

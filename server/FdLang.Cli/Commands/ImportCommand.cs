using System.CommandLine;
using System.Text.Json;
using FdLang.Cli.Files;
using FdLang.Cli.Formats;
using FdLang.Relational.Schemas;
using FdLang.Sql;
using FdLang.Workbench;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Requests;

namespace FdLang.Cli.Commands;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var (file, result) = (Arguments.File(), new ResultOptions(terminal, "fdpg"));
        var dialect = Arguments.Dialect("The database that the script is for. Default: detected from its start.");
        var command = new Command("import", "Turn the tables of a SQL script or dump into schemas.")
        {
            file, dialect, result.Format, result.Output,
        };
        return command.Doing(async call =>
        {
            var path = call.GetRequiredValue(file);

            // Waiting for a pipe cannot be cancelled, so another thread does it.
            var (import, source) = await Task.Run(() => ReadAsync(terminal, path, call.DialectOf(dialect)))
                .WaitAsync(terminal.Interruption);
            terminal.Complain(import.Warnings.Select(
                warning => DiagnosticText.Printable($"{Terminal.NameOf(path)}:{warning.Line}: warning: {warning.Message}")));
            if (import.Tables.Count == 0)
            {
                throw new RefusedException(
                    $"'{Terminal.NameOf(path)}' leaves no table: it has no CREATE TABLE that could be read.");
            }

            result.Write(call, text => text.Write(source), json => Write(json, import));
            return ExitCode.Done;
        });
    }

    private static async Task<ImportedScript> ReadAsync(Terminal terminal, string path, SqlDialect? dialect)
    {
        try
        {
            await using var file = terminal.OpenInput(path);
            return await UseCases.SendAsync(new ImportSql(file ?? terminal.Input, dialect), terminal.Interruption);
        }
        catch (Exception error) when (FileErrors.Reason(error, path) is not null)
        {
            throw FileErrors.CannotRead(path, error);
        }
    }

    private static void Write(Utf8JsonWriter json, SqlImport import) => json.WriteObjects("schemas", import.Tables, table =>
    {
        var schema = new Schema(table.Name, table.Columns, table.Generated);
        json.WriteString("name", table.Name);
        json.WriteObjects("columns", table.Columns, column =>
        {
            json.WriteString("name", column.Name);
            json.WriteString("type", column.Type);
        });
        json.WriteNameLists("keys", table.Keys.Select(schema.NamesOf));
        json.WriteDependencies("dependencies", schema, table.Generated);
        json.WriteNames("notes", table.Notes);
    });
}

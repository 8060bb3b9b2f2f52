using System.CommandLine;
using System.Text.Json;
using FdLang.Cli.Formats;

namespace FdLang.Cli.Commands;

/// <summary><c>--format</c> and <c>--output</c>: how and where a command writes its result.</summary>
internal sealed class ResultOptions(Terminal terminal, params string[] otherFormats)
{
    public Option<string> Format { get; } = Arguments.Format(["text", "json", .. otherFormats]);

    public Option<string> Output { get; } = Arguments.Output();

    public void Write(ParseResult call, Action<TextWriter> asText, Action<Utf8JsonWriter> asJson)
    {
        if (call.Choice(Format) == "json")
        {
            terminal.WriteJson(call.GetValue(Output), asJson);
        }
        else
        {
            terminal.WriteText(call.GetValue(Output), asText);
        }
    }

    public void Write(ParseResult call, string text) => terminal.WriteText(call.GetValue(Output), writer => writer.Write(text));
}

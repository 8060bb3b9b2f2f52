using System.Text;
using System.Text.Json.Nodes;
using FdLang.Cli;

namespace FdLang.Tests.Cli;

/// <summary>One call of the command line, with its exit code and all that it wrote.</summary>
internal sealed record Fdpg(int Code, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static string Example(string name) => Path.Combine(Repository.Root, "examples", name);

    /// <param name="input">Standard input, which the argument <c>-</c> reads.</param>
    public static Task<Fdpg> CallAsync(string input, params string[] args) =>
        CallAsync(new MemoryStream(Encoding.UTF8.GetBytes(input)), args, default);

    public static async Task<Fdpg> CallAsync(Stream input, string[] args, CancellationToken interruption)
    {
        var (output, error) = (new MemoryStream(), new MemoryStream());
        var code = await CommandLine.RunAsync(args, new Terminal(input, output, error, interruption));
        return new Fdpg(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>A JSON list of dependencies as <c>AB>C D>E</c>.</summary>
    public static string Dependencies(JsonNode? list) =>
        string.Join(' ', list!.AsArray().Select(dependency => $"{Names(dependency!["lhs"])}>{dependency["rhs"]}"));

    public static string Names(JsonNode? list) => string.Concat(list!.AsArray());
}

using System.Text.Json;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Cli.Formats;

/// <summary>The answers of <c>closure</c> and <c>why</c>.</summary>
internal static class AnswerFormats
{
    public static void Write(TextWriter text, AttributeClosure answer)
    {
        var (schema, of, closure) = answer;
        text.WriteLine($"{Text.Set(schema.NamesOf(of))}+ = {Text.Set(schema.NamesOf(closure))}");
        if (closure == schema.AllAttributes)
        {
            text.WriteLine($"That is all of {Text.Name(schema.Name)}, so {Text.Set(schema.NamesOf(of))} is a superkey.");
        }
    }

    public static void Write(Utf8JsonWriter json, AttributeClosure answer)
    {
        json.WriteNames("of", answer.Schema.NamesOf(answer.Of));
        json.WriteNames("closure", answer.Schema.NamesOf(answer.Closure));
    }

    public static void Write(TextWriter text, Verdict verdict)
    {
        var question = $"{Text.Side(verdict.Lhs)} -> {Text.List(verdict.Rhs)}";
        if (verdict.Proof is { } proof)
        {
            text.WriteLine($"{question} follows in {Text.Name(verdict.Schema)}.\n");
            text.WriteTable([.. proof.Lines.Select(line => new[] { $"{line.Id + 1}.", Text.Of(line.Dependency), Reason(line) })]);
        }
        else if (verdict.Counterexample is var (attributes, rows))
        {
            var differing = attributes.Where((_, column) => rows[0][column] != rows[1][column]).Intersect(verdict.Rhs);
            var agreement = verdict.Lhs.Count > 0 ? $"agree on {Text.List(verdict.Lhs)} and " : "";
            text.WriteLine($"{question} does not follow in {Text.Name(verdict.Schema)}.");
            text.WriteLine($"These rows satisfy every given dependency, yet {agreement}differ on {Text.List(differing)}:\n");
            text.WriteTable(
                [[.. attributes.Select(Text.Name)], .. rows.Select(row => Array.ConvertAll(row, value => $"{value}"))]);
        }
    }

    public static void Write(Utf8JsonWriter json, Verdict verdict)
    {
        json.WriteBoolean("holds", verdict.Proof is not null);
        if (verdict.Proof is { } proof)
        {
            json.WriteObjects("proof", proof.Lines, line =>
            {
                json.WriteSides(line.Dependency);
                json.WriteString("rule", line.Rule);
                json.WriteNumbers("from", line.From);
            });
            json.WriteNumbers("goals", proof.Goals);
        }
        else if (verdict.Counterexample is var (attributes, rows))
        {
            json.WriteObjects("counterexample", rows, row =>
            {
                foreach (var (attribute, value) in attributes.Zip(row))
                {
                    json.WriteNumber(attribute, value);
                }
            });
        }
    }

    private static string Reason(ProofLine line) =>
        line.From.Count == 0 ? line.Rule : $"{line.Rule} from {string.Join(", ", line.From.Select(id => id + 1))}";
}

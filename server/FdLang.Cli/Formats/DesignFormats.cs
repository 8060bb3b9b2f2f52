using System.Text.Json;
using FdLang.Language.Text;
using FdLang.Relational.Decomposing;
using FdLang.Relational.Keys;
using FdLang.Relational.NormalForms;
using FdLang.Workbench.Designing;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Cli.Formats;

/// <summary>The answers of <c>analyze</c> and <c>normalize</c>.</summary>
internal static class DesignFormats
{
    private static readonly string[] MoreKeys = ["and perhaps more keys: the search stopped at its limit"];

    public static void Write(TextWriter text, IReadOnlyList<AnalyzedSchema> schemas)
    {
        foreach (var (index, analyzed) in schemas.Index())
        {
            var (schema, analysis) = (analyzed.Source.Schema, analyzed.Analysis);
            var verdict = analysis.Form is { } form ? $"is in {form.Label()}."
                : $"is at least in {analysis.Reached.Label()}. Its highest normal form is unknown: "
                    + "it depends on keys past the limit.";
            text.Write(index > 0 ? "\n" : "");
            text.WriteLine($"{Text.Name(schema.Name)}({Text.List(schema.NamesOf(schema.AllAttributes))}) {verdict}");
            text.WriteSection(
                analysis.Keys.IsComplete ? "Keys" : $"Keys (partial: the search stops at the limit of {CandidateKeys.Limit:N0})",
                analysis.Keys.Listed.Select(key => Text.Set(schema.NamesOf(key))));
            text.WriteSection(
                "Prime attributes", analysis.Primes.Prime.IsEmpty ? [] : [Text.List(schema.NamesOf(analysis.Primes.Prime))]);
            text.WriteSection("Minimal cover", analysis.Cover.Select(dependency => Text.Of(schema, dependency)));
            if (analyzed.Obstacles is [var first, ..] obstacles)
            {
                text.WriteSection(
                    $"Not in {first.Breaks.Label()}",
                    obstacles.Select(violation =>
                        new[] { Text.Of(schema, violation.Dependency), DiagnosticText.Printable(violation.Reason) }));
            }
        }
    }

    public static void Write(Utf8JsonWriter json, IReadOnlyList<AnalyzedSchema> schemas) =>
        json.WriteObjects("schemas", schemas, analyzed =>
    {
        var (schema, analysis) = (analyzed.Source.Schema, analyzed.Analysis);
        json.WriteString("name", schema.Name);
        json.WriteNames("attributes", schema.NamesOf(schema.AllAttributes));
        json.WriteNameLists("keys", analysis.Keys.Listed.Select(schema.NamesOf));
        json.WriteBoolean("keysComplete", analysis.Keys.IsComplete);
        json.WriteNames("prime", schema.NamesOf(analysis.Primes.Prime));
        json.WriteDependencies("cover", schema, analysis.Cover);
        json.WriteString("normalForm", analyzed.NormalForm);
        json.WriteString("atLeast", analysis.Reached.Label());
        json.WriteObjects("violations", analyzed.Obstacles, violation =>
        {
            json.WriteSides(NamedDependency.Of(schema, violation.Dependency));
            json.WriteString("breaks", violation.Breaks.Label());
            json.WriteString("reason", violation.Reason);
        });
    });

    public static void Write(TextWriter text, Decomposition decomposition, NormalForm form)
    {
        var (schema, _, relations, isLossless, lost) = decomposition;
        text.WriteLine($"{Text.Name(schema.Name)} in {form.Label()}: {Wording.Count(relations.Count, "relation")}.");
        foreach (var relation in relations)
        {
            text.WriteSection(
                $"{Text.Name(relation.Name)}({Text.List(schema.NamesOf(relation.Attributes))})",
                [
                    .. relation.Keys.Listed.Select(key => $"key {Text.Set(schema.NamesOf(key))}"),
                    .. relation.Keys.IsComplete ? [] : MoreKeys,
                    .. relation.OtherDependencies.Select(dependency => Text.Of(schema, dependency)),
                    .. relation.ForeignKeys.Select(key =>
                        $"{Text.Set(schema.NamesOf(key.Attributes))} references {Text.Name(relations[key.Target].Name)}"),
                ]);
        }

        var preservation = lost.Count == 0 ? ", and every dependency is preserved" : "";
        text.WriteLine($"\nThe join is {(isLossless ? "lossless" : "not lossless")}{preservation}.");
        text.WriteSection("Lost: only a join can check these", lost.Select(dependency => Text.Of(schema, dependency)));
    }

    public static void Write(Utf8JsonWriter json, Decomposition decomposition)
    {
        var (schema, _, relations, isLossless, lost) = decomposition;
        json.WriteObjects("relations", relations, relation =>
        {
            json.WriteString("name", relation.Name);
            json.WriteNames("attributes", schema.NamesOf(relation.Attributes));
            json.WriteNameLists("keys", relation.Keys.Listed.Select(schema.NamesOf));
            json.WriteBoolean("keysComplete", relation.Keys.IsComplete);
            json.WriteObjects("foreignKeys", relation.ForeignKeys, key =>
            {
                json.WriteNames("attributes", schema.NamesOf(key.Attributes));
                json.WriteString("references", relations[key.Target].Name);
            });
        });
        json.WriteBoolean("lossless", isLossless);
        json.WriteDependencies("lost", schema, lost);
    }
}

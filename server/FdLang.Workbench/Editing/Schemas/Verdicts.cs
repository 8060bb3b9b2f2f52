using System.Runtime.CompilerServices;
using FdLang.Language;
using FdLang.Language.Diagnostics;
using FdLang.Language.Text;
using FdLang.Relational.NormalForms;

namespace FdLang.Workbench.Editing.Schemas;

/// <summary>What the editor says about a schema's keys and normal form while the user types.</summary>
public static class Verdicts
{
    /// <summary>Lower than the limit of a full analysis, since this one runs after every edit.</summary>
    private const int KeyLimit = 200;
    private const int KeysShown = 3;

    private static readonly ConditionalWeakTable<CheckedSchema, Analysis> Known = [];

    /// <summary>True if its analysis takes no time that a user would notice.</summary>
    public static bool IsSmall(CheckedSchema schema) => schema.Written.Count <= 100;

    /// <summary>Such as "2NF · keys {a, b}, {a, c}".</summary>
    public static string? Summary(CheckedSchema schema, CancellationToken cancellation)
    {
        if (AnalysisOf(schema, cancellation) is not { Keys: var (keys, isComplete) } analysis)
        {
            return null;
        }

        var shown = string.Join(
            ", ", keys.Take(KeysShown).Select(key => $"{{{Wording.Shorten(string.Join(", ", schema.Schema.NamesOf(key)))}}}"));
        var more = !isComplete ? " and many more" : keys.Count > KeysShown ? $" and {keys.Count - KeysShown} more" : "";
        return $"{analysis.Form?.Label() ?? $"at least {analysis.Reached.Label()}"} · {(keys.Count == 1 ? "key" : "keys")} "
            + $"{shown}{more}";
    }

    /// <summary>A hint on each dependency that is known to break the normal form.</summary>
    public static IReadOnlyList<Diagnostic> Hints(CheckedSchema schema, NormalForm target, CancellationToken cancellation) =>
    [
        .. (AnalysisOf(schema, cancellation)?.ViolationsOf(target) ?? []).Select(violation => new Diagnostic(
            Catalogue.BreaksNormalForm, SchemaFindings.PlaceOf(schema, violation.Position),
            $"This breaks {target.Label()}: {violation.Reason}", [])),
    ];

    /// <summary>False where part of the schema is unread, since that part could change any verdict.</summary>
    internal static bool CanJudge(CheckedSchema schema) =>
        !schema.HasErrors && schema.Columns.Count > 0 && schema.Written.Count <= SchemaFindings.MaxDependencies;

    /// <summary>True only if that is quick to tell.</summary>
    internal static bool IsPlainlyIn(CheckedSchema schema, NormalForm form, CancellationToken cancellation) =>
        (IsSmall(schema) || Known.TryGetValue(schema, out _)) && AnalysisOf(schema, cancellation)?.IsIn(form) == true;

    private static Analysis? AnalysisOf(CheckedSchema schema, CancellationToken cancellation) =>
        CanJudge(schema) ? Known.GetValue(schema, _ => Analysis.Of(schema.Schema, KeyLimit, cancellation)) : null;
}

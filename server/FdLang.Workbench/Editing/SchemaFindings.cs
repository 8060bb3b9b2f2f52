using System.Runtime.CompilerServices;
using FdLang.Language;
using FdLang.Language.Diagnostics;
using FdLang.Language.Text;
using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;

namespace FdLang.Workbench.Editing;

/// <summary>Something superfluous in a schema, and how to be rid of it.</summary>
/// <param name="Changes">For each dependency by its position, its new left side, or null to delete it.</param>
internal sealed record Superfluity(
    Diagnostic Diagnostic, string FixTitle, IReadOnlyList<KeyValuePair<int, AttributeSet?>> Changes);

/// <summary>Reports the dependencies that are trivial, repeated, implied, or longer than they need be.</summary>
public static class SchemaFindings
{
    /// <summary>The search takes time with the square of the dependencies, so larger schemas go without.</summary>
    public const int MaxDependencies = 10_000;

    private const int MaxReasons = 4;

    private static readonly ConditionalWeakTable<CheckedSchema, List<Superfluity>> Known = [];

    public static IReadOnlyList<Diagnostic> Of(CheckedSchema schema, CancellationToken cancellation = default) =>
        In(schema, cancellation).ConvertAll(found => found.Diagnostic);

    internal static List<Superfluity> In(CheckedSchema schema, CancellationToken cancellation) =>
        Known.GetValue(schema, _ => schema.Written.Count > MaxDependencies ? [] : Find(schema, cancellation));

    private static List<Superfluity> Find(CheckedSchema schema, CancellationToken cancellation)
    {
        var found = new List<Superfluity>();
        foreach (var statement in Finding.In(schema.Schema, cancellation)
            .GroupBy(finding => schema.Written[finding.Position].Location.Span))
        {
            var isKey = schema.Written[statement.First().Position].Syntax.Right is null;
            found.AddRange(isKey ? InKey(schema, [.. statement]) : statement.Select(finding => InDependency(schema, finding)));
        }

        return found;
    }

    private static Superfluity InDependency(CheckedSchema schema, Finding finding)
    {
        var written = schema.Written[finding.Position];
        var (dependency, text) = (written.Meaning, Show(schema, finding.Position));
        if (finding.Kind == FindingKind.NeedlessAttributes)
        {
            var shorter =
                Wording.Shorten(schema.Schema.Describe(dependency with { Left = dependency.Left.Except(finding.Needless) }));
            return Shorten(schema, [finding.Position], finding.Needless, text,
                $"'{shorter}' already holds, given {Reasons(schema, finding.Because)}.");
        }

        var (kind, message) = finding.Kind switch
        {
            FindingKind.Trivial => (Catalogue.Trivial, $"'{text}' is trivial: its right side is part of its left."),
            FindingKind.Repeated => (Catalogue.Repeated,
                $"'{text}' is repeated: line {schema.Written[finding.Because[0]].Location.Line} already says so."),
            _ => (Catalogue.Implied, $"'{text}' follows from {Reasons(schema, finding.Because)}."),
        };
        return new Superfluity(new Diagnostic(kind, PlaceOf(schema, finding.Position), message, []), $"Remove '{text}'",
            [new(finding.Position, null)]);
    }

    // The dependencies behind one key always overlap with those behind another, so a key is judged only as a whole.
    private static IEnumerable<Superfluity> InKey(CheckedSchema schema, List<Finding> findings)
    {
        var key = schema.Written[findings[0].Position];
        var positions = findings.ConvertAll(finding => finding.Position);
        if (findings.Count < schema.Columns.Count - key.Left.Attributes.Count)
        {
            return [];
        }

        if (findings.Find(finding => finding.Kind == FindingKind.NeedlessAttributes) is { Needless: var needless })
        {
            var rest = key.Left.Attributes.Except(needless);
            return new ClosureIndex(schema.Schema).Determines(rest, schema.Schema.AllAttributes)
                ? [Shorten(schema, positions, needless, key.Location.Excerpt,
                    $"'{Wording.Shorten(schema.Schema.Describe(rest))}' already determines every attribute.")]
                : [];
        }

        var message =
            $"'{key.Location.Excerpt}' follows from {Reasons(schema, findings.SelectMany(finding => finding.Because))}.";
        var changes = positions.ConvertAll(position => new KeyValuePair<int, AttributeSet?>(position, null));
        return [new Superfluity(
            new Diagnostic(Catalogue.Implied, key.Location, message, []), $"Remove '{key.Location.Excerpt}'", changes)];
    }

    private static Superfluity Shorten(
        CheckedSchema schema, List<int> positions, AttributeSet needless, string text, string reason)
    {
        var (_, location, left, _) = schema.Written[positions[0]];
        var names = Wording.Shorten(Wording.QuotedList(schema.Schema.NamesOf(needless)));
        var place = location with { Span = left.Uses.First(use => needless.Contains(use.Column)).Span };
        return new Superfluity(
            new Diagnostic(Catalogue.NeedlessAttribute, place,
                $"{names} {(needless.Count == 1 ? "is" : "are")} not needed in '{text}': {reason}", []),
            $"Remove {names} from '{text}'",
            positions.ConvertAll(position => new KeyValuePair<int, AttributeSet?>(position, left.Attributes.Except(needless))));
    }

    /// <summary>The whole dependency or, where it has several attributes on the right, the one that is meant.</summary>
    internal static Location PlaceOf(CheckedSchema schema, int position)
    {
        var written = schema.Written[position];
        return SharesStatement(position - 1) || SharesStatement(position + 1)
            ? written.Location with { Span = written.Right.Span }
            : written.Location;

        bool SharesStatement(int other) =>
            other >= 0 && other < schema.Written.Count && ReferenceEquals(schema.Written[other].Syntax, written.Syntax);
    }

    private static string Show(CheckedSchema schema, int position) => schema.Written[position] is { Syntax.Right: null } key
        ? key.Location.Excerpt
        : Wording.Shorten(schema.Schema.Describe(schema.Written[position].Meaning));

    private static string Reasons(CheckedSchema schema, IEnumerable<int> positions)
    {
        var all = positions.DistinctBy(
            position => schema.Written[position] is { Syntax.Right: null } key ? ~key.Location.Span.Start : position).ToList();
        var named = all.Take(all.Count > MaxReasons + 1 ? MaxReasons : all.Count)
            .Select(position => $"'{Show(schema, position)}'").ToList();
        return Wording.List(named.Count < all.Count ? [.. named, $"{all.Count - named.Count:N0} more"] : named);
    }
}

using FdLang.Language;
using FdLang.Language.Symbols;
using FdLang.Language.Text;
using FdLang.Workbench.Editing.Schemas;

namespace FdLang.Workbench.Editing;

public enum LensKind
{
    RunClosure,
    RunStrategy,
    Analyze,
}

/// <summary>A command above a declaration.</summary>
public sealed record Lens(Span Span, string Title, LensKind Kind, string? On = null, string? Strategy = null);

public static class Lenses
{
    public static IReadOnlyList<Lens> In(FileModel file, CancellationToken cancellation) =>
        In(file, schema => Verdicts.Summary(schema, cancellation));

    /// <summary>The same lenses without keys and normal forms, which take time to find.</summary>
    public static IReadOnlyList<Lens> Plain(FileModel file) => In(file, _ => null);

    private static IReadOnlyList<Lens> In(FileModel file, Func<CheckedSchema, string?> summarize) => file.IsLibrary ? [] :
    [
        .. file.Targets.SelectMany(target => Above(target, summarize))
            .Concat(file.Declarations.Where(declaration => declaration.Kind == SymbolKind.Strategy).Select(strategy =>
                new Lens(strategy.Location.Span, "Run strategy", LensKind.RunStrategy, Strategy: strategy.Name)))
            .OrderBy(lens => lens.Span.Start),
    ];

    private static IEnumerable<Lens> Above(Target target, Func<CheckedSchema, string?> summarize)
    {
        var span = target.Declaration.Location.Span;
        if (target is not CheckedSchema schema)
        {
            return [new Lens(span, "Run strategy…", LensKind.RunStrategy, target.Name)];
        }

        var run = new Lens(span, "Run closure", LensKind.RunClosure, target.Name);
        return [run, new Lens(span, summarize(schema) ?? "Analyze", LensKind.Analyze, target.Name)];
    }
}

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
    public static IReadOnlyList<Lens> In(FileModel file, CancellationToken cancellation) => file.IsLibrary ? [] :
    [
        .. file.Targets.SelectMany(target => Above(target, cancellation))
            .Concat(file.Declarations.Where(declaration => declaration.Kind == SymbolKind.Strategy)
                .Select(strategy => new Lens(strategy.Location.Span, "Run strategy", LensKind.RunStrategy, Strategy: strategy.Name)))
            .OrderBy(lens => lens.Span.Start),
    ];

    private static IEnumerable<Lens> Above(Target target, CancellationToken cancellation)
    {
        var span = target.Declaration.Location.Span;
        if (target is not CheckedSchema schema)
        {
            return [new Lens(span, "Run strategy…", LensKind.RunStrategy, target.Name)];
        }

        var run = new Lens(span, "Run closure", LensKind.RunClosure, target.Name);
        return [run, new Lens(span, Verdicts.Summary(schema, cancellation) ?? "Analyze", LensKind.Analyze, target.Name)];
    }
}

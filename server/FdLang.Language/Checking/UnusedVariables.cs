using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>Warns of variables that nothing names. A leading <c>_</c> says that this is meant.</summary>
internal static class UnusedVariables
{
    public static void InRule(Locals match, IEnumerable<LetSyntax> lets)
    {
        var statements = lets.ToDictionary(let => let.Name.Span, let => let.Span);

        // A rule with one node and nothing else asks whether there is such a node.
        var hasOneNode = match.Own.Count(local => local.Symbol.Kind == SymbolKind.Node) == 1;
        foreach (var symbol in match.Own.Where(local => !local.IsUsed).Select(local => local.Symbol))
        {
            var (source, span) = symbol.Location;
            if (symbol.Kind == SymbolKind.Let)
            {
                Report(symbol, match.Site, new Fix($"Remove '{symbol.Name}'", source.WithLineIfAlone(statements[span]), ""));
            }
            else if (symbol.Kind == SymbolKind.Edge && source.Text.AsSpan(0, span.Start).EndsWith(" as "))
            {
                Report(symbol, match.Site,
                    new Fix($"Remove 'as {symbol.Name}'", new Span(span.Start - " as ".Length, span.End), ""));
            }
            else if (symbol.Kind == SymbolKind.Edge || !hasOneNode)
            {
                Report(symbol, match.Site);
            }
        }
    }

    public static void Report(Symbol symbol, Site site, Fix? removal = null)
    {
        if (!symbol.Name.StartsWith('_'))
        {
            var span = symbol.Location.Span;
            var fix = removal ?? new Fix($"Rename to '_{symbol.Name}'", span, Names.Write('_' + symbol.Name));
            site.Report(
                Catalogue.UnusedVariable, span, $"The {symbol.Kind.Noun()} '{Wording.Shorten(symbol.Name)}' is never used.", fix);
        }
    }
}

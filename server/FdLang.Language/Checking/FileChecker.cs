using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>Declares a file's names, and then checks its declarations, each kind after those that it can use.</summary>
internal static class FileChecker
{
    public static void Check(FileModel file)
    {
        foreach (var syntax in file.Syntax.Declarations)
        {
            Declare(file, syntax);
        }

        foreach (var declaration in file.Own.FindAll(declaration => declaration.Syntax is NodeTypeSyntax))
        {
            declaration.NodeType = TypeBinder.NodeType(declaration);
        }

        foreach (var declaration in file.Own.FindAll(declaration => declaration.Syntax is ConditionSyntax))
        {
            NamedConditions.Check(declaration, new Budget());
        }

        foreach (var declaration in file.Own)
        {
            switch (declaration.Syntax)
            {
                case SchemaSyntax:
                    file.OwnTargets.Add(SchemaBinder.Bind(declaration));
                    break;
                case GraphSyntax:
                    file.OwnTargets.Add(new CheckedGraph(declaration, RewriteBinder.Graph(declaration)));
                    break;
                case RuleSyntax:
                    RuleBinder.RuleOf(declaration);
                    break;
                case StrategySyntax:
                    declaration.Strategy.Body = new StrategyBinder(declaration).Body();
                    break;
            }
        }

        UnreadNames.Mention(file);
    }

    private static void Declare(FileModel file, DeclarationSyntax syntax)
    {
        if (syntax is EdgeTypeSyntax edge)
        {
            foreach (var attribute in edge.Attributes)
            {
                var definition = TypeBinder.Attribute(attribute, file);
                Add(new Declaration(attribute.Name, SymbolKind.Attribute, syntax, file) { Attribute = definition });
            }
        }
        else if (KindOf(syntax) is { } kind)
        {
            Add(new Declaration(syntax.Name, kind, syntax, file));
        }
    }

    private static void Add(Declaration declaration)
    {
        var (file, span) = (declaration.File, declaration.Location.Span);
        var key = (declaration.Kind.Namespace(), declaration.Name);
        file.Own.Add(span.Length == 0 ? declaration : file.Mention(span, declaration));
        if (!file.Scope.TryAdd(key, declaration))
        {
            ReportDuplicate(declaration, file.Scope[key], file.Report);
        }
    }

    public static void ReportDuplicate(Symbol second, Symbol first, DiagnosticBag diagnostics)
    {
        var place = first.Location.Source == second.Location.Source
            ? $"on line {first.Location.Line}"
            : $"at {first.Location.Brief}";
        diagnostics.Report(Catalogue.DuplicateName, second.Location.Span,
            $"The {first.Kind.Noun()} '{Wording.Shorten(first.Name)}' is already declared {place}.");
    }

    private static SymbolKind? KindOf(DeclarationSyntax syntax) => syntax switch
    {
        SchemaSyntax or BrokenDeclarationSyntax { Keyword: "schema" } => SymbolKind.Schema,
        GraphSyntax or BrokenDeclarationSyntax { Keyword: "graph" } => SymbolKind.Graph,
        NodeTypeSyntax or BrokenDeclarationSyntax { Keyword: "node" } => SymbolKind.NodeType,
        RuleSyntax or BrokenDeclarationSyntax { Keyword: "rule" } => SymbolKind.Rule,
        ConditionSyntax or BrokenDeclarationSyntax { Keyword: "condition" } => SymbolKind.Condition,
        StrategySyntax or BrokenDeclarationSyntax { Keyword: "strategy" } => SymbolKind.Strategy,
        _ => null,
    };
}

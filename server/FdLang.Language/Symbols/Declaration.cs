using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Symbols;

/// <summary>A name that a file declares at its top level, and what the checker made of it.</summary>
public sealed class Declaration(Identifier name, SymbolKind kind, DeclarationSyntax syntax, FileModel file)
    : Symbol(name.Text, kind, new Location(file.Source, name.Span))
{
    public DeclarationSyntax Syntax => syntax;

    public FileModel File => file;

    /// <summary>The whole declaration.</summary>
    public Location Extent => new(file.Source, syntax.Span);

    public string? Documentation => file.Syntax.CommentAbove(syntax.Span.Start);

    internal NodeType? NodeType { get; set; }

    internal Rule? Rule { get; set; }

    internal StrategyDefinition Strategy => field ??= new StrategyDefinition(Name, Location);

    internal List<Declaration> Callees { get; } = [];

    internal ConditionState ConditionState { get; set; }
}

internal enum ConditionState
{
    Unchecked,
    BeingChecked,
    Sound,
    Faulty,
}

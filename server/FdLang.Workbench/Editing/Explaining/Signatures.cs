using FdLang.Language;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;

namespace FdLang.Workbench.Editing.Explaining;

/// <summary>The call around the caret, and which of its parameters is being typed.</summary>
public sealed record CallHelp(string Name, IReadOnlyList<string> Parameters, int Active, string? Documentation)
{
    public string Label => $"{Name}({string.Join(", ", Parameters)})";
}

public static class Signatures
{
    public static CallHelp? At(FileModel file, int offset)
    {
        var caret = new Caret(file, offset);
        return caret.IsInComment || caret.Keyword is "node" or "edge" ? null : caret.Brackets
            .Where(bracket => bracket.Kind == TokenKind.OpenParen
                && file.Syntax.Tokens[bracket.Index - 1].Range != caret.Declaration!.Name.Span)
            .Select(bracket => For(caret, bracket))
            .FirstOrDefault(help => help is not null);
    }

    private static CallHelp? For(Caret caret, OpenBracket call)
    {
        if (caret.Keyword is not ("strategy" or "schema") && call.Word.Length > 0
            && caret.File.Find(SymbolKind.Condition, call.Word) is { Syntax: ConditionSyntax syntax } condition)
        {
            return new CallHelp(
                call.Word, [.. syntax.Parameters.Select(parameter => parameter.Text)], call.Commas, condition.Documentation);
        }

        if (Glossary.Find(caret.Keyword, call.Word) is not { Parameters.Count: > 0 } term)
        {
            return null;
        }

        var active = term.Word == "ppick"
            ? (caret.Innermost!.Kind == TokenKind.OpenBrace ? 2 : Math.Min(call.Commas, 1))
            : call.Commas;
        return new CallHelp(term.Word, term.Parameters, Math.Min(active, term.Parameters.Count - 1), term.Sentence);
    }
}

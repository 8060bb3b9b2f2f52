using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Parsing;

/// <summary>Reads what stands between the braces of a graph, a rule or a strategy, one statement at a time.</summary>
internal sealed class BlockParser(TokenCursor cursor, DiagnosticBag diagnostics)
{
    // Blocks nest two deep in a correct rule. One more is read, so that the checker can say why it is wrong.
    private const int MaxBlockDepth = 3;

    public List<StatementSyntax> Statements(int depth = 0)
    {
        var open = cursor.Previous;
        var statements = new List<StatementSyntax>();
        while (HasMore() && !(depth > 0 && EndsInnerBlock()))
        {
            statements.Add(depth < MaxBlockDepth && cursor.Rest is [{ Kind: TokenKind.Word }, { Kind: TokenKind.OpenBrace }, ..]
                ? Block(depth + 1)
                : Statement());
        }

        Close(open);
        return statements;
    }

    public List<TermSyntax> Steps()
    {
        var open = cursor.Previous;
        var steps = new List<TermSyntax>();
        while (HasMore())
        {
            if (FragmentParser.Parse(StrategyGrammar.Term, cursor.TakeStatement(endsAtLineEnd: false),
                diagnostics) is not { } step)
            {
                continue;
            }

            if (step.Depth > SyntaxTree.MaxNesting)
            {
                FragmentParser.ReportNesting(step.Span, diagnostics);
                continue;
            }

            steps.Add(step);
        }

        Close(open);
        return steps;
    }

    public void Close(Token open)
    {
        if (!cursor.Accept(TokenKind.CloseBrace))
        {
            diagnostics.Report(Catalogue.Unclosed, open.Range, "This '{' has no closing '}'.");
        }
    }

    private bool HasMore()
    {
        while (cursor.Accept(TokenKind.Semicolon))
        {
        }

        return !cursor.IsAtEnd && !cursor.IsAt(TokenKind.CloseBrace) && !cursor.IsAtDeclaration;
    }

    private bool EndsInnerBlock() => cursor.Rest is [var keyword, { Kind: TokenKind.OpenBrace }, ..] && keyword.Is("rewrite");

    private BlockSyntax Block(int depth)
    {
        var keyword = cursor.Current.ToIdentifier();
        cursor.Index += 2;
        return new BlockSyntax(keyword, Statements(depth), keyword.Span.To(cursor.Previous.Range));
    }

    private StatementSyntax Statement()
    {
        var tokens = cursor.TakeStatement(endsAtLineEnd: true);
        var span = tokens[0].Range.To(tokens[^1].Range);
        var statement = IsMisspeltKeyword(tokens)
            ? null
            : FragmentParser.Parse(StatementGrammar.StatementFor(tokens), tokens, diagnostics);
        statement ??=
            new BrokenStatementSyntax([.. tokens.Where(token => token.IsName).Select(token => token.ToIdentifier())], span);
        return statement with { Span = span };
    }

    private bool IsMisspeltKeyword(Token[] tokens)
    {
        if (tokens is not [{ Kind: TokenKind.Word } first, { Kind: TokenKind.Word or TokenKind.Bang or TokenKind.OpenParen }, ..])
        {
            return false;
        }

        var word = first.ToIdentifier();
        if (Keywords.Statements.Contains(word.Text) || Spelling.Nearest(word.Text, Keywords.Statements) is null)
        {
            return false;
        }

        diagnostics.ReportUnknown(
            Catalogue.Syntax, word, $"No statement starts with '{Wording.Shorten(word.Text)}'.", Keywords.Statements);
        return true;
    }
}

using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using Superpower;
using Superpower.Model;

namespace FdLang.Language.Parsing;

/// <summary>Runs a grammar on the tokens of one statement, and turns its failure into a diagnostic.</summary>
internal static class FragmentParser
{
    // The grammars take some kilobytes of stack for each bracket, and a caller's thread may have only half a megabyte.
    private const int NestingOnAnyStack = 12;
    private const int LargeStack = 64 * 1024 * 1024;

    public static T? Parse<T>(TokenListParser<TokenKind, T> grammar, Token[] tokens, DiagnosticBag diagnostics)
        where T : class
    {
        var (depth, deepest) = (0, 0);
        foreach (var token in tokens)
        {
            depth = Math.Max(0, depth + (token.IsOpening ? 1 : token.IsClosing ? -1 : 0));
            deepest = Math.Max(deepest, depth);
            if (depth > SyntaxTree.MaxNesting)
            {
                ReportNesting(token.Range, diagnostics);
                return null;
            }
        }

        var input = new TokenList<TokenKind>(tokens);
        var result = deepest > NestingOnAnyStack ? OnLargeStack(grammar, input) : grammar(input);
        if (result.HasValue && result.Remainder.IsAtEnd)
        {
            return result.Value;
        }

        diagnostics.Unread.Add(tokens[0].Range.To(tokens[^1].Range));
        var position = result.Remainder.Position;
        var expected = result.HasValue
            ? Ending(result.Value)
            : Wording.List((result.Expectations ?? ["something else"]).Distinct(), "or");
        if (position == tokens.Length)
        {
            diagnostics.Report(Catalogue.Syntax, tokens[^1].Range, $"Expected {expected} after {Shown(tokens[^1])}.");
        }
        else
        {
            ReportUnexpected(tokens[position], expected, diagnostics, Slips.InProgram(tokens, position));
        }

        return null;
    }

    public static void ReportNesting(Span span, DiagnosticBag diagnostics) => diagnostics.Report(Catalogue.TooComplex, span,
        $"This is nested deeper than the limit of {SyntaxTree.MaxNesting} levels. Split it into named parts.");

    public static void ReportUnexpected(Token token, string expected, DiagnosticBag diagnostics, string? hint = null)
    {
        if (token.Kind == TokenKind.UnclosedString)
        {
            diagnostics.Report(Catalogue.Unclosed, token.Range, "This string has no closing quote on its line.");
            return;
        }

        diagnostics.Report(Catalogue.Syntax, token.Range, $"Expected {expected}, but found {Shown(token)}. {hint}".TrimEnd());
    }

    private static string Ending(object parsed) => parsed is TermSyntax ? "';'" : "the end of the statement";

    private static string Shown(Token token) => token.Characters switch
    {
        ['\uFFFD'] => "a byte that is not valid in the file's encoding",
        [var single] when char.IsControl(single) || char.IsSurrogate(single) => $"U+{(int)single:X4}",
        "'" => "an apostrophe",
        _ => $"'{Wording.Shorten(token.ToStringValue())}'",
    };

    private static TokenListParserResult<TokenKind, T> OnLargeStack<T>(
        TokenListParser<TokenKind, T> grammar, TokenList<TokenKind> input)
    {
        TokenListParserResult<TokenKind, T> result = default;
        var thread = new Thread(() => result = grammar(input), LargeStack);
        thread.Start();
        thread.Join();
        return result;
    }
}

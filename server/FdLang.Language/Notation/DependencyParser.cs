using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Reads a statement that holds arrows: one dependency, a chain, or a list parted by commas.</summary>
internal static class DependencyParser
{
    public static void Parse(Run line, List<DependencySyntax> dependencies, DiagnosticBag diagnostics)
    {
        var arrows = new List<int>();
        for (var i = 0; i < line.Count; i++)
        {
            if (line[i].Kind == TokenKind.MultivaluedArrow)
            {
                var message =
                    $"'{line[i].Characters}' is a multivalued dependency. "
                    + "Multivalued dependencies are not supported, only functional ones ('->').";
                diagnostics.Report(Catalogue.Multivalued, line[i].Range, message);
                return;
            }

            if (line[i].IsArrow)
            {
                arrows.Add(i);
            }
        }

        var left = LeftSide(line[..arrows[0]], line[arrows[0]], diagnostics);
        for (var i = 0; i < arrows.Count; i++)
        {
            var arrow = line[arrows[i]];
            var isLast = i + 1 == arrows.Count;
            var segment = line[(arrows[i] + 1)..(isLast ? line.Count : arrows[i + 1])];
            if ((isLast ? segment.Count : Parting(segment, diagnostics)) is not { } end)
            {
                return;
            }

            var right = RightSide(segment[..end], arrow, diagnostics);
            if (left is not null && right is not null)
            {
                dependencies.Add(
                    new DependencySyntax(left, right, arrow.Kind == TokenKind.TwoWayArrow, left.Span.To(right.Span)));
            }

            left = end == segment.Count ? right : LeftSide(segment[(end + 1)..], line[arrows[i + 1]], diagnostics);
        }
    }

    /// <summary>
    /// Names, commas and brackets. A bracket may not stand against a name, since <c>B (by rule 2)</c> is no list.
    /// </summary>
    public static SideSyntax? Side(Run tokens, DiagnosticBag diagnostics)
    {
        var phrases = new List<PhraseSyntax>();
        var open = new Stack<Token>();
        List<Identifier>? words = null;
        for (var i = 0; i < tokens.Count;)
        {
            var token = tokens[i];
            var followsGroup = i > 0 && (tokens[i - 1].IsClosing || tokens[i - 1].Kind == TokenKind.EmptySet);
            if (!followsGroup && Runs.TakeName(tokens, ref i) is { } word)
            {
                if (words is null)
                {
                    phrases.Add(new PhraseSyntax(words = []));
                }

                words.Add(word);
                continue;
            }

            if (token.IsOpening && words is null)
            {
                open.Push(token);
            }
            else if (open.TryPeek(out var opener) && token.Closes(opener))
            {
                open.Pop();
            }
            else if (!(token.Kind == TokenKind.Comma && (words is not null || followsGroup))
                && !(token.Kind == TokenKind.EmptySet && words is null))
            {
                ReportStray(tokens[i..], words is null && !followsGroup ? "an attribute" : "',' or an arrow", diagnostics);
                return null;
            }

            (words, i) = (null, i + 1);
        }

        if (open.TryPeek(out var unclosed))
        {
            Runs.ReportUnclosed(unclosed, diagnostics);
            return null;
        }

        return new SideSyntax(phrases, Runs.SpanOf(tokens));
    }

    private static void ReportStray(Run rest, string expected, DiagnosticBag diagnostics)
    {
        if (rest.AsSpan() is [{ Kind: TokenKind.Backslash }, { Kind: TokenKind.Word } command, ..])
        {
            var message =
                $"The LaTeX command '\\{Wording.Shorten(command.ToStringValue())}' has no meaning in a dependency. Remove it.";
            diagnostics.Report(Catalogue.Syntax, Runs.SpanOf(rest[..2]), message);
        }
        else
        {
            FragmentParser.ReportUnexpected(rest[0], expected, diagnostics, Slips.InSchema(rest));
        }
    }

    private static SideSyntax? LeftSide(Run tokens, Token arrow, DiagnosticBag diagnostics)
    {
        if (Labels.Skip(tokens) is { Count: > 0 } side)
        {
            return Side(side, diagnostics);
        }

        var fix = new Fix("Say that it is constant", Span.At(arrow.Range.Start), "{} ");
        diagnostics.Report(
            Catalogue.Syntax, arrow.Range, "Expected an attribute before the arrow. For a constant, write '{} -> A'.", fix);
        return null;
    }

    private static SideSyntax? RightSide(Run tokens, Token arrow, DiagnosticBag diagnostics)
    {
        if (tokens.Count > 0)
        {
            return Side(tokens, diagnostics);
        }

        diagnostics.Report(Catalogue.Syntax, arrow.Range, "Expected an attribute after the arrow.");
        return null;
    }

    /// <summary>Where the right side ends in what stands between two arrows; at the very end if they form a chain.</summary>
    private static int? Parting(Run segment, DiagnosticBag diagnostics)
    {
        var commas = new List<int>();
        var (depth, groups) = (0, 0);
        for (var i = 0; i < segment.Count; i++)
        {
            groups += depth == 0 && segment[i].IsOpening ? 1 : 0;
            depth = Math.Max(0, depth + (segment[i].IsOpening ? 1 : segment[i].IsClosing ? -1 : 0));
            if (depth == 0 && segment[i].Kind == TokenKind.Comma)
            {
                commas.Add(i);
            }
        }

        if (commas.Count == 0 && groups < 2)
        {
            return segment.Count;
        }

        var likely = commas.Count == 1
            ? commas
            : commas.FindAll(i => i + 1 < segment.Count && segment[i].Line != segment[i + 1].Line);
        if (likely is [var only])
        {
            return only;
        }

        var span = Runs.SpanOf(segment);
        var fixes = commas.Where(i => i > 0).Take(5).Select(i =>
            new Fix($"End the dependency after '{Wording.Shorten(segment[i - 1].ToStringValue())}'", segment[i].Range, ";"));
        ReportAmbiguous(span, diagnostics, [.. fixes]);
        return null;
    }

    public static void ReportAmbiguous(Span between, DiagnosticBag diagnostics, IReadOnlyList<Fix> fixes) => diagnostics.Report(
        Catalogue.AmbiguousNotation,
        between,
        $"'{Wording.Shorten(diagnostics.Source[between])}' stands between two arrows, "
        + "so it is ambiguous where one dependency ends and the next begins. "
        + "Part them with ';' or a new line, or put each side in braces.",
        fixes);
}

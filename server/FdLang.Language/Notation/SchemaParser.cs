using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Notation;

/// <summary>Reads the statements of a schema: dependencies and keys and, where it is bare, its header and title.</summary>
internal sealed class SchemaParser(bool isBare, DiagnosticBag diagnostics)
{
    private const string DefaultName = "R";
    private static readonly string[] Introductions = ["relation", "schema", "scheme", "table", "given", "let", "consider"];

    private readonly List<DependencySyntax> _dependencies = [];
    private readonly List<Run> _titles = [];
    private (Identifier Name, HeaderSyntax Columns, Run Line)? _header;
    private Span? _extent;

    private bool MayBeTitle => isBare && _extent is null;

    public static List<DependencySyntax> Body(IReadOnlyList<Token> tokens, DiagnosticBag diagnostics) =>
        new SchemaParser(isBare: false, diagnostics).Read(tokens)._dependencies;

    public static SchemaSyntax? Bare(List<Token> tokens, IReadOnlyList<DeclarationSyntax> declarations, DiagnosticBag diagnostics)
    {
        if (tokens.TrueForAll(token => token.Kind == TokenKind.Semicolon))
        {
            return null;
        }

        if (SqlTable(tokens) is { } sql)
        {
            diagnostics.Report(
                Catalogue.Syntax, sql, "This is SQL. Turn it into a schema with 'fdpg import' or 'FDPG: Import SQL'.");
            return null;
        }

        var parser = new SchemaParser(isBare: true, diagnostics).Read(tokens);
        parser.ReportTitles();
        if (parser._extent is not { } extent)
        {
            return null;
        }

        var span = new Span(tokens.Find(token => token.Line > diagnostics.Source.PositionOf(extent.Start).Line).Range.Start,
            tokens[^1].Range.End);
        if (declarations.OfType<SchemaSyntax>().FirstOrDefault() is { } block)
        {
            var message =
                $"This stands outside the schema '{block.Name.Text}'. Move it inside, or into a 'schema' block of its own.";
            diagnostics.Report(Catalogue.Misplaced, parser._dependencies.FirstOrDefault()?.Span ?? extent, message);
            return null;
        }

        var name = parser._header?.Name ?? new Identifier(DefaultName, Span.At(span.Start));
        return new SchemaSyntax(name, true, parser._header?.Columns, parser._dependencies, span);
    }

    private static Span? SqlTable(List<Token> tokens) => tokens.Exists(token => token.IsArrow) ? null : tokens.Zip(tokens.Skip(1))
        .Where(pair => pair.First.Characters is "CREATE" or "create" && pair.Second.Characters is "TABLE" or "table")
        .Select(pair => (Span?)pair.First.Range.To(pair.Second.Range)).FirstOrDefault();

    private SchemaParser Read(IReadOnlyList<Token> tokens)
    {
        foreach (var line in Lines.Split(tokens, diagnostics))
        {
            Read(line);
        }

        return this;
    }

    private void Read(Line line)
    {
        var rest = line.Tokens;
        while (rest.Count > 0 && rest[^1].Kind is TokenKind.Comma or TokenKind.Dot)
        {
            rest = rest[..^1];
        }

        while (rest.Count > 0
            && (Key(rest) ?? EmptyList(rest) ?? LetterHeader(rest) ?? Header(rest, line.Tokens)
                ?? Labels.Length(rest)) is > 0 and var length)
        {
            rest = rest[length..];
        }

        var (count, errors) = (_dependencies.Count, diagnostics.ErrorCount);
        if (rest.Any(token => token.IsArrow))
        {
            _extent ??= Runs.SpanOf(line.Tokens);
            DependencyParser.Parse(rest, _dependencies, diagnostics);
        }
        else if (line.OpensList && (rest.Count == 0 || NamesList(rest)))
        {
            _extent ??= Runs.SpanOf(line.Tokens);
        }
        else if (MayBeTitle && !rest.Any(LooksLikeArrow) && !rest.SkipLast(1).Any(token => token.Characters is "?"))
        {
            _titles.Add(line.Tokens);
        }
        else if (rest.Count > 0)
        {
            ReportNoArrow(rest, namesKey: line.Tokens.Any(IsKey));
        }

        if (diagnostics.ErrorCount > errors)
        {
            NoteUnread(Runs.SpanOf(rest), _dependencies.Skip(count));
        }
    }

    private void NoteUnread(Span statement, IEnumerable<DependencySyntax> read)
    {
        var start = statement.Start;
        foreach (var span in read.Select(dependency => dependency.Span).Append(Span.At(statement.End)))
        {
            diagnostics.Unread.AddRange(start < span.Start ? [new Span(start, span.Start)] : []);
            start = span.End;
        }
    }

    private static bool NamesList(Run words) =>
        words is [var word] && (word.Is("with") || word.Is("where") || word.Is("F") || word.Is("FD") || word.Is("FDs"));

    private int? Key(Run run)
    {
        // At the top of a bare file, "Key(id, value)" is a header.
        if (run.AsSpan() is not [var word, { Kind: TokenKind.OpenParen }, ..] || !(MayBeTitle ? word.Is("key") : IsKey(word))
            || GroupEnd(run, 1) is not { } end)
        {
            return null;
        }

        _extent ??= Runs.SpanOf(run);
        if (DependencyParser.Side(run[1..end], diagnostics) is { } side)
        {
            _dependencies.Add(new DependencySyntax(side, null, false, word.Range.To(side.Span)));
        }

        return end;
    }

    private static bool IsKey(Token word) => word.Characters is "key" or "Key" or "KEY";

    private int? EmptyList(Run run) => !MayBeTitle
        && run.AsSpan() is [{ Kind: TokenKind.Word }, { Kind: TokenKind.Assign }, .. var list]
        && list is [{ Kind: TokenKind.EmptySet }] or [{ IsOpening: true }, { IsClosing: true }] ? run.Count : null;

    /// <summary>Reads <c>R = ABCDE</c>.</summary>
    private int? LetterHeader(Run run)
    {
        if (!MayBeTitle
            || run.AsSpan() is not [{ Kind: TokenKind.Word } name, { Kind: TokenKind.Assign }, { Kind: TokenKind.Word } letters]
            || letters.Characters.ContainsAnyExceptInRange('A', 'Z'))
        {
            return null;
        }

        _extent = Runs.SpanOf(run);
        _header = (name.ToIdentifier(), new HeaderSyntax([new ColumnSyntax(letters.ToIdentifier(), null)], letters.Range), run);
        return run.Count;
    }

    private int? Header(Run run, Run line)
    {
        var (index, introduction, name) = (0, (Identifier?)null, (Identifier?)null);
        while (isBare && index < run.Count && Runs.TakeName(run, ref index) is { } word)
        {
            (introduction, name) = (name, word);
        }

        var isAssigned = index < run.Count && run[index].Kind == TokenKind.Assign;
        var open = isAssigned ? index + 1 : index;
        if (name is null || open == run.Count || !run[open].IsOpening || GroupEnd(run, open) is not { } end
            || (introduction is not null && !Introductions.Contains(introduction.Text, StringComparer.OrdinalIgnoreCase)))
        {
            return null;
        }

        // "Homework (week 3)" is a title. It is known for one only when the real header follows.
        if (_header is var (earlier, columns, earlierLine) && _dependencies.Count == 0 && columns.Columns.Count < 3
            && diagnostics.Source[new Span(earlier.Span.End, columns.Span.Start)] is [_, ..] gap
            && string.IsNullOrWhiteSpace(gap))
        {
            _titles.Add(earlierLine);
            (_header, _extent) = (null, null);
        }

        _extent ??= Runs.SpanOf(line);
        if (_header is var (first, _, _))
        {
            var message =
                $"'{Wording.Shorten(name.Text)}' is a second header after '{Wording.Shorten(first.Text)}'. "
                + "A bare file holds one schema; for several, write each as 'schema Name(…) { … }'. A key is written 'key(…)'.";
            diagnostics.Report(Catalogue.Misplaced, Runs.SpanOf(run[..end]), message);
        }
        else
        {
            _header = (name, HeaderParser.Parse(run[open..end], diagnostics), line);
        }

        return end;
    }

    /// <summary>The index after a group in brackets, unless the group is the left side of a dependency.</summary>
    private static int? GroupEnd(Run run, int open) =>
        Runs.CloserOf(run, open) + 1 is > 0 and var end && (end == run.Count || !run[end].IsArrow) ? end : null;

    private void ReportTitles()
    {
        foreach (var title in _titles)
        {
            var span = Runs.SpanOf(title);
            var text = Wording.Shorten(diagnostics.Source[span]);
            if (IsUnclosedHeader(title))
            {
                Runs.ReportUnclosed(title.First(token => token.IsOpening), diagnostics);
            }
            else if (_extent is null)
            {
                diagnostics.Report(
                    Catalogue.Syntax, span, $"Expected a declaration or a dependency such as 'A -> B', but found '{text}'.");
            }
            else
            {
                var start = diagnostics.Source.OffsetOf(title[0].Line - 1, 0);
                var isWholeLine = diagnostics.Source.LineSpan(title[0].Line - 1) is var line
                    && diagnostics.Source[line].Trim() == diagnostics.Source[span];
                Fix[] fixes = isWholeLine ? [new Fix("Make it a comment", Span.At(start), "// ")] : [];
                var hint = _header is null && title.Any(token => token.Kind == TokenKind.Comma)
                    ? " A header is written 'R(A, B)', or '\"Two Words\"(A, B)'."
                    : "";
                diagnostics.Report(
                    Catalogue.SkippedTitle, span, $"'{text}' has no arrow, so it was skipped as a title.{hint}", fixes);
            }
        }
    }

    private static bool IsUnclosedHeader(Run line) =>
        line.AsSpan() is [{ IsName: true }, { IsOpening: true }, ..]
            or [{ IsName: true }, { Kind: TokenKind.Assign }, { IsOpening: true }, ..]
        && line.Count(token => token.IsOpening) > line.Count(token => token.IsClosing);

    private static bool LooksLikeArrow(Token token) => token.Kind is TokenKind.Less or TokenKind.Greater or TokenKind.Backslash
        || token.Characters is [(>= '←' and <= '⇿') or (>= '➔' and <= '➾') or (>= '⟰' and <= '⟿') or (>= '⤀' and <= '⥿')
            or (>= '⬀' and <= '⯿')
            or '\uFFFD' or (>= '\uE000' and <= '\uF8FF')]
        || token.Characters is "†" or "®";

    private void ReportNoArrow(Run run, bool namesKey)
    {
        var span = Runs.SpanOf(run);
        if (run.Any(token => token.Kind == TokenKind.UnclosedString))
        {
            FragmentParser.ReportUnexpected(run.First(token => token.Kind == TokenKind.UnclosedString), "an arrow", diagnostics);
            return;
        }

        var text = diagnostics.Source[span];
        var hint = text.Contains("<-", StringComparison.Ordinal) || text.Contains('←')
            ? " Arrows point to the right: write 'A -> B' for 'B <- A'."
            : text.Contains('?') || text.Contains('†') ? " An arrow may have been lost in the file's encoding: type it as '->'."
            : namesKey ? " A key is written 'key(A, B)'."
            : "";
        diagnostics.Report(
            Catalogue.Syntax, span, $"Expected a dependency such as 'A -> B', but '{Wording.Shorten(text)}' has no arrow.{hint}");
    }
}

using System.Text;
using FdLang.Language.Diagnostics;
using FdLang.Language.Notation;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Parsing;

/// <summary>Finds a file's declarations. What stands between them is read as a bare schema.</summary>
internal sealed class FileParser(TokenCursor cursor, DiagnosticBag diagnostics)
{
    private readonly List<DeclarationSyntax> _declarations = [];
    private readonly List<Token> _bare = [];
    private readonly BlockParser _blocks = new(cursor, diagnostics);

    public static SyntaxTree Parse(SourceText source)
    {
        var diagnostics = new DiagnosticBag(source);
        if (Refusal(source.Text) is { } refusal)
        {
            diagnostics.Report(Catalogue.UnreadableFile, Span.At(0), refusal);
            return new SyntaxTree(source, [], [], [], diagnostics.Items);
        }

        var (tokens, comments) = SetCommentsApart(SourceTokenizer.Instance.Tokenize(source.Text));
        if (comments is [.., { Kind: TokenKind.UnclosedComment, Range.Start: var start }])
        {
            diagnostics.Report(Catalogue.Unclosed, new Span(start, start + 2), "This comment has no closing '*/'.");
        }

        var declarations = new FileParser(new TokenCursor(tokens), diagnostics).Declarations();
        return new SyntaxTree(source, declarations, tokens, comments, diagnostics.Items) { Unread = diagnostics.Unread };
    }

    // The tokens are most of a large file's memory, so their array is made once, at its final size.
    private static (Token[] Tokens, List<Token> Comments) SetCommentsApart(IEnumerable<Token> all)
    {
        var comments = all.Where(IsComment).ToList();
        var (tokens, count) = (new Token[all.Count() - comments.Count], 0);
        foreach (var token in all.Where(token => !IsComment(token)))
        {
            tokens[count++] = token;
        }

        return (tokens, comments);

        static bool IsComment(Token token) => token.Kind is TokenKind.Comment or TokenKind.UnclosedComment;
    }

    private static string? Refusal(string text) =>
        text.Length > SourceText.MaxBytes / 3 && Encoding.UTF8.GetByteCount(text) > SourceText.MaxBytes
            ? "The file is larger than the limit of 16 MiB. Split it, and import the parts."
            : text.Contains('\0') ? "This is not a text file: it holds zero bytes. Save it as plain text." : null;

    private List<DeclarationSyntax> Declarations()
    {
        var startsStatement = true;
        while (!cursor.IsAtEnd)
        {
            if ((startsStatement || cursor.StartsLine) && (Declaration() || MisspeltDeclaration()))
            {
                startsStatement = true;
                continue;
            }

            startsStatement = cursor.IsAt(TokenKind.Semicolon);
            _bare.Add(cursor.Current);
            cursor.Index++;
        }

        if (SchemaParser.Bare(_bare, _declarations, diagnostics) is { } bare)
        {
            _declarations.Add(bare);
        }

        return [.. _declarations.OrderBy(declaration => declaration.Span.Start)];
    }

    private bool Declaration()
    {
        var keyword = cursor.Current;
        // "node(a, b)" is a header, and a keyword after a comma or an arrow is the next attribute.
        var isAttribute = cursor.Rest is [_,
            { Kind: TokenKind.OpenParen or TokenKind.Assign or TokenKind.Colon or TokenKind.CloseParen } or { IsArrow: true }, ..]
            || (cursor.Index > 0 && (cursor.Previous.IsArrow || cursor.Previous.Kind is TokenKind.Comma or TokenKind.OpenParen));
        if (!Keywords.IsDeclaration(keyword) || !(cursor.IsAtDeclaration || (cursor.HasNoArrowOnLine && !isAttribute)))
        {
            return false;
        }

        var word = keyword.ToStringValue();
        var name = cursor.Rest is [_, { IsName: true } next, ..] && next.Line == keyword.Line ? next.ToIdentifier() : null;
        var declaration = word is "schema" or "graph" or "rule" or "strategy"
            ? BlockDeclaration(word, name)
            : FragmentParser.Parse(StatementGrammar.DeclarationFor(word), cursor.TakeStatement(endsAtLineEnd: true), diagnostics);
        name ??= word == "import" ? keyword.ToIdentifier() : null;
        declaration ??= name is null ? null : new BrokenDeclarationSyntax(word, name, default);
        if (declaration is not null)
        {
            _declarations.Add(declaration with { Span = keyword.Range.To(cursor.Previous.Range) });
        }

        return true;
    }

    private DeclarationSyntax? BlockDeclaration(string keyword, Identifier? name)
    {
        cursor.Index += name is null ? 1 : 2;
        if (name is null)
        {
            return GiveUp($"a name for the {keyword}");
        }

        if (keyword == "schema")
        {
            return Schema(name);
        }

        var isAcyclic = keyword == "strategy" && !cursor.IsAtEnd && cursor.Current.Is("requires");
        if (isAcyclic)
        {
            cursor.Index++;
            if (cursor.IsAtEnd || !cursor.Current.Is("acyclic"))
            {
                return GiveUp("'acyclic'");
            }

            cursor.Index++;
        }

        return !cursor.Accept(TokenKind.OpenBrace) ? GiveUp("'{'") : keyword switch
        {
            "graph" => new GraphSyntax(name, _blocks.Statements(), default),
            "rule" => new RuleSyntax(name, _blocks.Statements(), default),
            _ => new StrategySyntax(name, isAcyclic, _blocks.Steps(), default),
        };
    }

    private DeclarationSyntax? Schema(Identifier name)
    {
        var header = cursor.IsAt(TokenKind.OpenParen) ? HeaderParser.Parse(TakeHeader(), diagnostics) : null;
        if (!cursor.Accept(TokenKind.OpenBrace))
        {
            var endsHere = cursor.IsAtEnd || cursor.IsAtDeclaration || cursor.IsAt(TokenKind.Semicolon);
            return header is not null && endsHere ? new SchemaSyntax(name, false, header, [], default) : GiveUp("'{'");
        }

        var open = cursor.Previous;
        var dependencies = SchemaParser.Body(cursor.TakeBlockContent(), diagnostics);
        _blocks.Close(open);
        return new SchemaSyntax(name, false, header, dependencies, default);
    }

    private Token[] TakeHeader()
    {
        var (start, depth) = (cursor.Index, 0);
        do
        {
            depth += cursor.IsAt(TokenKind.OpenParen) ? 1 : cursor.IsAt(TokenKind.CloseParen) ? -1 : 0;
            cursor.Index++;
        }
        while (depth > 0 && !cursor.IsAtEnd && !cursor.IsAt(TokenKind.OpenBrace) && !cursor.IsAtDeclaration);

        return cursor.Since(start);
    }

    /// <summary>Catches "rul Name {", which would otherwise be read as lines of a bare schema.</summary>
    private bool MisspeltDeclaration()
    {
        if (cursor.Rest is not [{ Kind: TokenKind.Word } first, { Kind: TokenKind.Word } second, var third, ..]
            || first.Line != second.Line
            || Keywords.IsDeclaration(first) || !OpensBlock(third.Kind)
            || Spelling.Nearest(first.ToStringValue(), Keywords.Declarations) is null)
        {
            return false;
        }

        var word = first.ToIdentifier();
        diagnostics.ReportUnknown(Catalogue.Syntax, word, $"No declaration starts with '{word.Text}'.", Keywords.Declarations);
        cursor.Index += 2;
        SkipToDeclaration();
        var meant = Spelling.Nearest(word.Text, Keywords.Declarations)!;
        _declarations.Add(new BrokenDeclarationSyntax(meant, second.ToIdentifier(), first.Range.To(cursor.Previous.Range)));
        return true;

        // "Schema R(A, B)" with no block after it is how a textbook writes a header.
        bool OpensBlock(TokenKind kind) =>
            kind == TokenKind.OpenBrace || (kind == TokenKind.OpenParen && char.IsLower(cursor.Current.Characters[0]));
    }

    private DeclarationSyntax? GiveUp(string expected)
    {
        if (cursor.IsAtEnd || cursor.StartsLine)
        {
            diagnostics.Report(Catalogue.Syntax, cursor.Previous.Range,
                $"Expected {expected} after '{Wording.Shorten(cursor.Previous.ToStringValue())}'.");
        }
        else
        {
            FragmentParser.ReportUnexpected(cursor.Current, expected, diagnostics);
        }

        SkipToDeclaration();
        return null;
    }

    private void SkipToDeclaration()
    {
        while (!cursor.IsAtEnd && !cursor.IsAtDeclaration)
        {
            cursor.Index++;
        }
    }
}

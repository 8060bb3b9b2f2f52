using FdLang.Language.Diagnostics;
using FdLang.Language.Notation;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>
/// Finds what the names mean in statements that the parser had to leave out, from the tokens beside them, so that hover,
/// definition and rename work on the line that is being typed. It reports nothing.
/// </summary>
internal sealed class UnreadNames(FileModel file)
{
    private readonly ILookup<(Symbol?, string), Symbol> _variables = file.Mentions.Select(mention => mention.Symbol)
        .Where(symbol => symbol.Scope.Length > 0).Distinct().ToLookup(symbol => (symbol.Owner, symbol.Name));

    private IReadOnlyList<Token> Tokens => file.Syntax.Tokens;

    public static void Mention(FileModel file)
    {
        if (file.Syntax.Unread.Count == 0)
        {
            return;
        }

        var names = new UnreadNames(file);
        var blocks = file.Own.FindAll(declaration => declaration.Syntax is not SchemaSyntax { IsBare: true });
        var bare = file.Own.Find(declaration => declaration.Syntax is SchemaSyntax { IsBare: true });
        var starts = blocks.ConvertAll(block => block.Syntax.Span.Start);
        foreach (var statements in file.Syntax.Unread.GroupBy(HomeOf))
        {
            switch (statements.Key)
            {
                case { Syntax: SchemaSyntax } schema:
                    names.InSchema(schema, statements);
                    break;
                case { Kind: SymbolKind.Graph or SymbolKind.Rule or SymbolKind.Condition or SymbolKind.Strategy } home:
                    statements.ToList().ForEach(statement => names.InProgram(home, statement));
                    break;
            }
        }

        Declaration? HomeOf(Span statement) =>
            starts.BinarySearch(statement.Start) is var found && (found < 0 ? ~found - 1 : found) is >= 0 and var index
            && blocks[index].Syntax.Span.Contains(statement) ? blocks[index] : bare;
    }

    private void InSchema(Declaration schema, IEnumerable<Span> statements)
    {
        var columns = schema.Members.ToList();
        var vocabulary = new Vocabulary(
            schema.Name, columns.ConvertAll(column => column.Name), new DiagnosticBag(file.Source), _ => []);
        var uses = new List<AttributeUse>();
        foreach (var statement in statements)
        {
            Run tokens = Lines.WithoutMarkup([.. IndexesIn(statement).Select(index => Tokens[index])]);
            vocabulary.Read(new SideSyntax(Phrases(tokens), statement), uses);
        }

        uses.ForEach(use => file.Mention(use.Span, columns[use.Column]));
    }

    private static List<PhraseSyntax> Phrases(Run tokens)
    {
        var (phrases, words) = (new List<PhraseSyntax>(), (List<Identifier>?)null);
        for (var i = 0; i < tokens.Count;)
        {
            if (Runs.TakeName(tokens, ref i) is not { } word)
            {
                (words, i) = (null, i + 1);
            }
            else if (words is null)
            {
                phrases.Add(new PhraseSyntax(words = [word]));
            }
            else
            {
                words.Add(word);
            }
        }

        return phrases;
    }

    private void InProgram(Declaration home, Span statement)
    {
        Symbol? last = null;
        foreach (var index in IndexesIn(statement).Where(index => index > 0 && Tokens[index].IsName))
        {
            var (token, before) = (Tokens[index], Tokens[index - 1].Kind);
            var name = token.ToIdentifier().Text;
            var isCall = index + 1 < Tokens.Count && Tokens[index + 1].Kind == TokenKind.OpenParen;
            last = before == TokenKind.Dot ? MemberOf(last, name)
                : token.Kind == TokenKind.String || token.Range == home.Location.Span ? null
                : home.Kind == SymbolKind.Strategy ? (isCall ? null : RuleOrStrategy(name, index))
                : before == TokenKind.Colon ? file.Find(SymbolKind.NodeType, name)
                : isCall ? file.Find(SymbolKind.Condition, name)
                : _variables[(home, name)].FirstOrDefault(variable => variable.Scope.Contains(token.Range));
            if (last is not null)
            {
                file.Mention(token.Range, last);
            }
        }
    }

    private Symbol? MemberOf(Symbol? owner, string name) => owner is { Kind: SymbolKind.Edge }
        ? file.Find(SymbolKind.Attribute, name)
        : owner?.Type?.Member(SymbolKind.Port, name) ?? (owner?.Type ?? owner)?.Member(SymbolKind.Attribute, name);

    // A rule and a strategy may share a name.
    private Declaration? RuleOrStrategy(string name, int index)
    {
        var (rule, strategy) = (file.Find(SymbolKind.Rule, name), file.Find(SymbolKind.Strategy, name));
        var isApplied = Tokens[index - 1].Kind == TokenKind.Or || (Tokens[index - 1].Kind == TokenKind.OpenParen
            && Tokens[index - 2].Characters is "one" or "first" or "all" or "match");
        return isApplied ? rule : strategy ?? rule;
    }

    private IEnumerable<int> IndexesIn(Span span)
    {
        var first = file.Syntax.TokensBefore(span.Start);
        return Enumerable.Range(first, file.Syntax.TokensBefore(span.End) - first);
    }
}

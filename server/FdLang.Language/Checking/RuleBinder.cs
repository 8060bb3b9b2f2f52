using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Checks a rule's match and clauses, and hands its rewrite on.</summary>
internal sealed class RuleBinder(Declaration declaration, RuleSyntax syntax)
{
    private readonly Site _site = new(declaration.File);
    private readonly List<LetBinding> _lets = [];

    /// <summary>Checks the rule on first use, since a strategy may stand above it.</summary>
    public static Rule? RuleOf(Declaration declaration) =>
        declaration.Syntax is RuleSyntax syntax ? declaration.Rule ??= new RuleBinder(declaration, syntax).Bind() : null;

    private Rule Bind()
    {
        var errors = _site.Diagnostics.ErrorCount;
        var (match, rewrite) = (OnlyBlock("match"), OnlyBlock("rewrite"));
        var locals = new Locals(_site, declaration, syntax.Span) { Lets = _lets };
        var isBroken = IsBroken(syntax.Statements);
        if (match is null)
        {
            ReportNoMatch(isBroken);
            return new Rule(declaration.Name, new Pattern([], [], []), new Rewrite(), declaration.Location);
        }

        var clauses = syntax.Statements.Where(IsClause).ToList();
        NoteElsewhere(locals);
        locals.Doubt(syntax.Statements);
        var pattern = Pattern([.. match.Statements, .. clauses], match, locals);
        var at = clauses.OfType<NameListSyntax>().SelectMany(list => list.Names).Select(name => locals.Node(name)?.Node)
            .OfType<NodeVariable>().Distinct().ToList();
        var changes = rewrite is null
            ? new Rewrite()
            : new RewriteBinder(locals.Inner(rewrite.Span, _lets)).Bind(rewrite.Statements);
        if (errors == _site.Diagnostics.ErrorCount && !isBroken)
        {
            UnusedVariables.InRule(locals, match.Statements.Concat(clauses).OfType<LetSyntax>());
        }

        return new Rule(declaration.Name, pattern, changes, declaration.Location) { Lets = _lets, At = at };
    }

    private bool IsBroken(IEnumerable<StatementSyntax> statements) => _site.File.Source.Text[syntax.Span.End - 1] != '}'
        || statements.Any(statement =>
            statement is BrokenStatementSyntax || (statement is BlockSyntax block && IsBroken(block.Statements)));

    private void ReportNoMatch(bool isBroken)
    {
        var misspelt = syntax.Statements.OfType<BlockSyntax>()
            .Where(block => !Keywords.Blocks.Contains(block.Keyword.Text)).ToList();
        misspelt.ForEach(block => IsClause(block));
        if (misspelt.Count == 0 && !isBroken)
        {
            _site.Report(Catalogue.Syntax, syntax.Name.Span,
                $"The rule '{Wording.Shorten(declaration.Name)}' needs a 'match {{ … }}' block.");
        }
    }

    private BlockSyntax? OnlyBlock(string keyword)
    {
        var blocks = syntax.Statements.OfType<BlockSyntax>().Where(block => block.Keyword.Text == keyword).ToList();
        foreach (var extra in blocks.Skip(1))
        {
            _site.Report(Catalogue.Misplaced, extra.Keyword.Span, $"A rule has one '{keyword}' block. Move this into the first.");
        }

        return blocks.FirstOrDefault();
    }

    private bool IsClause(StatementSyntax statement)
    {
        switch (statement)
        {
            case LetSyntax or WhereSyntax or NameListSyntax { Keyword.Text: "at" } or BlockSyntax { Keyword.Text: "unless" }:
                return true;
            case BlockSyntax { Keyword: var word } when !Keywords.Blocks.Contains(word.Text):
                _site.Diagnostics.ReportUnknown(
                    Catalogue.Syntax, word, $"A rule has no block '{Wording.Shorten(word.Text)}'.", Keywords.Blocks);
                break;
            case NodesSyntax or EdgesSyntax:
                _site.Report(Catalogue.Misplaced, statement.Span,
                    "Nodes and edges stand inside 'match { … }', 'unless { … }' or 'rewrite { … }'.");
                break;
            case not (BlockSyntax or BrokenStatementSyntax):
                _site.Report(Catalogue.Misplaced, statement.Span, "This changes the graph, so it stands inside 'rewrite { … }'.");
                break;
        }

        return false;
    }

    private void NoteElsewhere(Locals locals)
    {
        foreach (var block in syntax.Statements.OfType<BlockSyntax>().Where(block => block.Keyword.Text != "match"))
        {
            var declaring = block.Statements.Where(statement => block.Keyword.Text == "unless" || statement is not LetSyntax);
            foreach (var name in Shape.NamesIn(declaring))
            {
                locals.Elsewhere[name.Text] = block.Keyword.Text == "rewrite"
                    ? "the rewrite adds it afterwards."
                    : "it exists only inside its 'unless'.";
            }
        }
    }

    private Pattern Pattern(IReadOnlyList<StatementSyntax> statements, BlockSyntax block, Locals locals)
    {
        var isUnless = block.Keyword.Text == "unless";
        var shape = new Shape(statements, locals, isNew: false);
        if (shape.Nodes.Count + shape.Edges.Count > Rewriting.Programs.Pattern.MaxElements)
        {
            var message = $"This pattern has more than the limit of {Rewriting.Programs.Pattern.MaxElements} nodes and edges.";
            _site.Report(Catalogue.TooComplex, block.Keyword.Span, message);
        }

        foreach (var let in statements.OfType<LetSyntax>().Select(let => Declare(let, locals)).ToList())
        {
            new ExpressionBinder(locals).Read(let, let.Symbol.Location.Span);
        }

        var clauses = shape.Settings.SelectMany(setting => Tests(setting, locals)).ToList();
        foreach (var statement in statements)
        {
            switch (statement)
            {
                case WhereSyntax { Condition: var test }:
                    var condition = new ExpressionBinder(locals).Value(test, ValueKind.Boolean);
                    clauses.AddRange(condition is null ? [] : [new Where(condition.Expression, _site.At(test.Span))]);
                    break;
                case BlockSyntax { Keyword.Text: "unless" } unless when !isUnless:
                    var inner = locals.Inner(unless.Span, lets: null);
                    clauses.Add(new Unless(Pattern(unless.Statements, unless, inner), inner.Named, _site.At(unless.Span)));
                    break;
                case BlockSyntax nested:
                    _site.Report(Catalogue.Misplaced, nested.Keyword.Span,
                        $"'{Wording.Shorten(nested.Keyword.Text)}' cannot stand inside '{block.Keyword.Text}'.");
                    break;
                case AssignmentSyntax:
                    _site.Report(Catalogue.Misplaced, statement.Span,
                        "A pattern sets nothing. To test an attribute write 'where a.x == 1'; to set it, use 'rewrite'.");
                    break;
                case PortListSyntax or NameListSyntax when block.Span.Contains(statement.Span):
                    var home = statement is NameListSyntax { Keyword.Text: "at" }
                        ? "after the 'match' block"
                        : "inside 'rewrite { … }'";
                    _site.Report(Catalogue.Misplaced, statement.Span, $"This is no part of a pattern. It stands {home}.");
                    break;
            }
        }

        return new Pattern(shape.Nodes, shape.Edges, clauses);
    }

    private Local Declare(LetSyntax let, Locals locals)
    {
        var local = locals.Declare(let.Name, SymbolKind.Let);
        local.Pending = budget =>
        {
            var value = new ExpressionBinder(locals, budget).Value(let.Value);
            local.Symbol.ValueKind = value?.Kind;
            if (value is null || locals.Lets is null)
            {
                return value;
            }

            _lets.Add(new LetBinding(let.Name.Text, value.Expression, _site.At(let.Span)));
            return new ValueOperand(new LetRead(_lets[^1]), value.Depth + 1);
        };
        return local;
    }

    private List<Clause> Tests(Setting setting, Locals locals)
    {
        var (name, span) = (setting.Syntax.Name, setting.Syntax.Span);
        var holder = setting.Holder(_site);
        var arity = holder is PortOperand ? Operators.ArityNamed(name.Text) : null;
        var attribute = holder is null || arity is not null ? null : _site.Attribute(holder, name);
        var value = new ExpressionBinder(locals).Value(setting.Syntax.Value);
        var kind = arity is null ? attribute?.Kind : ValueKind.Integer;
        if (value is null || kind is null
            || (!Operators.AreComparable(kind.Value, value.Kind)
                && Typing.Convert(value, kind.Value, setting.Syntax.Value.Span, _site) is null))
        {
            return [];
        }

        return [.. setting.Owners.Select(owner =>
        {
            Expression read = attribute is not null
                ? new AttributeRead(owner.Variable, attribute)
                : new ArityRead(((PortOperand)holder!).Port with { Node = (NodeVariable)owner.Variable }, arity!.Value);
            var test = Typing.Binary(BinaryOperator.Equal, new ValueOperand(read), value, span, _site)!.Expression;
            _site.File.ExpressionLocations[read] = _site.At((setting.Syntax.Port ?? name).Span.To(name.Span));
            _site.File.ExpressionLocations[test] = _site.At(span);
            return new Where(test, _site.At(span), IsInline: true);
        })];
    }
}

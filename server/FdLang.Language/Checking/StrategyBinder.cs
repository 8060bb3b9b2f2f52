using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Checks the terms that stand for strategies and rules. One with an error becomes <c>fail</c>.</summary>
internal sealed class StrategyBinder(Declaration declaration)
{
    private readonly Site _site = new(declaration.File);

    private RegionBinder Regions => field ??= new RegionBinder(_site);

    public Strategy Body() => ((StrategySyntax)declaration.Syntax).Steps switch
    {
        [] => new Succeed(declaration.Location),
        [var only] => Bind(only),
        var steps => Bind(new SequenceTerm(steps, steps[0].Span.To(steps[^1].Span))),
    };

    private Strategy Bind(TermSyntax term)
    {
        var at = _site.At(term.Span);
        return term switch
        {
            NameTerm name => Named(name),
            CallTerm call => Call(call, at),
            SequenceTerm sequence => new Sequence([.. sequence.Steps.Select(Bind)], at),
            IfTerm choice =>
                new If(Bind(choice.Test), Bind(choice.Then), choice.Else is null ? new Succeed(at) : Bind(choice.Else), at),
            LoopTerm loop => new Loop(loop.Test is null ? null : Bind(loop.Test), Bind(loop.Body), Rounds(loop.MaxRounds), at),
            InfixTerm { Operator: "orelse" } choice => new OrElse(Bind(choice.Left), Bind(choice.Right), at),
            InfixTerm { Operator: "=" or "!=" or "subSet" } test => new CompareRegions(
                test.Operator switch { "=" => RegionRelation.Equal, "!=" => RegionRelation.NotEqual, _ => RegionRelation.Subset },
                Regions.Bind(test.Left),
                Regions.Bind(test.Right),
                at),
            InfixTerm { Operator: "||" } => BareRule(term),
            _ => NoStrategy(term),
        } ?? new Fail(at);
    }

    private Strategy? Named(NameTerm term)
    {
        var (name, at) = (term.Name, _site.At(term.Span));
        if (!_site.File.Scope.ContainsKey((SymbolKind.Strategy, name.Text))
            && !_site.File.Scope.ContainsKey((SymbolKind.Rule, name.Text)))
        {
            switch (name.Text)
            {
                case "id" or "Id":
                    return new Succeed(at);
                case "fail" or "Fail":
                    return new Fail(at);
                case var word when Keywords.PositionNames.Contains(word):
                    return NoStrategy(term);
            }
        }

        if (IsRule(term))
        {
            return BareRule(term);
        }

        if (_site.Find(SymbolKind.Strategy, name, ["id", "fail"]) is not { } callee)
        {
            return null;
        }

        declaration.Callees.Add(callee);
        return new Call(callee.Strategy, at);
    }

    // The user's rule hides the library's strategy of the same name too.
    private bool IsRule(TermSyntax term) => term switch
    {
        NameTerm { Name.Text: var name } => _site.File.Find(SymbolKind.Rule, name) is { } rule
            && (_site.File.Find(SymbolKind.Strategy, name) is not { } strategy
                || (strategy.File.IsLibrary && !rule.File.IsLibrary)),
        _ => term is InfixTerm { Operator: "||" },
    };

    private Strategy? BareRule(TermSyntax term)
    {
        var errors = _site.Diagnostics.ErrorCount;
        Rules(term);
        if (errors == _site.Diagnostics.ErrorCount)
        {
            var text = _site.Excerpt(term.Span);
            var fixes = Keywords.StrategyConstructs.Take(3)
                .Select(word => new Fix($"Change to '{word}({text})'", term.Span, $"{word}({_site.File.Source[term.Span]})"));
            _site.Report(Catalogue.WrongType, term.Span,
                $"'{text}' is a rule, not a strategy. Say how to apply it, as in 'one({text})'.", [.. fixes]);
        }

        return null;
    }

    private Strategy? NoStrategy(TermSyntax term)
    {
        var hint = term is WeightsTerm
            ? "Weights stand last in 'ppick(…)'."
            : "Use a position in 'setPos(all(…))', 'setBan(all(…))' or 'isEmpty(…)'.";
        _site.Report(Catalogue.WrongType, term.Span, $"'{_site.Excerpt(term.Span)}' is not a strategy. {hint}");
        return null;
    }

    private Strategy? Call(CallTerm call, Location at)
    {
        var name = call.Name;
        if (!Keywords.StrategyConstructs.Contains(name.Text))
        {
            var hint = _site.File.Find(SymbolKind.Strategy, name.Text) is null ? "" : " A strategy is called by its name alone.";
            _site.Diagnostics.ReportUnknown(Catalogue.UnknownName, name,
                $"There is no construct '{Wording.Shorten(name.Text)}'.{hint}", Keywords.StrategyConstructs);
            return null;
        }

        if (name.Text == "ppick")
        {
            return Pick(call, option => IsRule(option) ? Apply(Selection.One, option, _site.At(option.Span)) : Bind(option));
        }

        return Regions.OnlyArgument(call) is not { } argument ? null : name.Text switch
        {
            "one" => Apply(Selection.One, argument, at),
            "first" => Apply(Selection.First, argument, at),
            "all" => Apply(Selection.All, argument, at),
            "match" => Apply(Selection.Match, argument, at),
            "not" => new If(Bind(argument), new Fail(at), new Succeed(at), at),
            "try" => new OrElse(Bind(argument), new Succeed(at), at),
            "isEmpty" => new CompareRegions(RegionRelation.Equal, Regions.Bind(argument), new NamedRegion(RegionName.Empty), at),
            _ => new SetLocation(name.Text == "setBan", Regions.Bind(argument), at),
        };
    }

    private PickStrategy Pick(CallTerm call, Func<TermSyntax, Strategy> bind)
    {
        var (options, weights) = Weights.Of(call, _site);
        return new PickStrategy([.. options.Select(bind)], weights, _site.At(call.Span));
    }

    private Strategy Apply(Selection selection, TermSyntax rules, Location at)
    {
        if (rules is CallTerm { Name.Text: "ppick" } pick)
        {
            return Pick(pick, option => Apply(selection, option, _site.At(option.Span)));
        }

        var together = Rules(rules);
        if (together.Count > 1 && together.Sum(rule => rule.Match.Nodes.Count + rule.Match.Edges.Count) > Pattern.MaxElements)
        {
            _site.Report(Catalogue.TooComplex, rules.Span,
                $"Together these rules match more than the limit of {Pattern.MaxElements} nodes and edges.");
        }

        return new Apply(selection, together, at);
    }

    private List<Rule> Rules(TermSyntax term)
    {
        switch (term)
        {
            case InfixTerm { Operator: "||" } both:
                return [.. Rules(both.Left), .. Rules(both.Right)];
            case NameTerm { Name: var name } when _site.File.Find(SymbolKind.Rule, name.Text) is null
                && _site.File.Find(SymbolKind.Strategy, name.Text) is { } strategy:
                _site.Mention(name.Span, strategy);
                _site.Report(Catalogue.WrongType, name.Span,
                    $"'{Wording.Shorten(name.Text)}' is a strategy, not a rule. Call it by its name alone.");
                return [];
            case NameTerm { Name: var name }:
                return _site.Find(SymbolKind.Rule, name) is { } found && RuleBinder.RuleOf(found) is { } rule ? [rule] : [];
            default:
                _site.Report(Catalogue.WrongType, term.Span,
                    $"Expected a rule, or rules joined by '||', but found '{_site.Excerpt(term.Span)}'.");
                return [];
        }
    }

    private long? Rounds(NumberSyntax? number)
    {
        if (number is null)
        {
            return null;
        }

        if (!long.TryParse(number.Digits, provider: null, out var rounds))
        {
            _site.Report(Catalogue.WrongType, number.Span, "The number of rounds must be a whole number of at most 18 digits.");
        }

        return rounds;
    }
}

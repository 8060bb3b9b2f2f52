using FdLang.Language.Diagnostics;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>
/// Parameters have no types, so a condition is checked once alone, as far as that goes, and again at each call with
/// the arguments in place. The engine sees only the result.
/// </summary>
internal static class NamedConditions
{
    public static void Check(Declaration condition, Budget budget)
    {
        if (condition.ConditionState != ConditionState.Unchecked)
        {
            return;
        }

        var (syntax, site) = ((ConditionSyntax)condition.Syntax, new Site(condition.File));
        var errors = site.Diagnostics.ErrorCount;
        var locals = new Locals(site, condition, syntax.Span);
        foreach (var parameter in syntax.Parameters)
        {
            locals.Declare(parameter, SymbolKind.Parameter);
        }

        condition.ConditionState = ConditionState.BeingChecked;
        new ExpressionBinder(locals, budget).Bind(syntax.Body);
        var isSound = errors == site.Diagnostics.ErrorCount && !budget.IsSpent
            && condition.Callees.TrueForAll(callee => callee.ConditionState == ConditionState.Sound);
        condition.ConditionState = isSound ? ConditionState.Sound : ConditionState.Faulty;
        foreach (var unused in locals.Own.Where(local => isSound && !local.IsUsed))
        {
            UnusedVariables.Report(unused.Symbol, site);
        }
    }

    public static Operand? Inline(Declaration condition, IReadOnlyList<Operand?> arguments, Span call, ExpressionBinder caller)
    {
        var site = caller.Site;
        if (!site.IsInlining && caller.Locals.Owner is Declaration { Kind: SymbolKind.Condition } calling)
        {
            calling.Callees.Add(condition);
        }

        Check(condition, caller.Budget);
        if (condition.ConditionState == ConditionState.BeingChecked)
        {
            site.Report(Catalogue.RecursiveCondition, call,
                $"'{Wording.Shorten(condition.Name)}' calls itself, which a condition cannot do.");
        }

        if (condition.ConditionState != ConditionState.Sound)
        {
            return null;
        }

        var syntax = (ConditionSyntax)condition.Syntax;
        var inside = new Site(condition.File, new DiagnosticBag(condition.File.Source), site.Caller);
        var locals = new Locals(inside, condition, syntax.Span) { Lets = caller.Locals.Lets };
        foreach (var (parameter, argument) in syntax.Parameters.Zip(arguments))
        {
            locals.Declare(parameter, SymbolKind.Parameter).Value = argument;
        }

        var result = new ExpressionBinder(locals, caller.Budget).Bind(syntax.Body);
        if (inside.Diagnostics.Items is [var problem, ..])
        {
            site.Report(problem.Kind, call,
                site.IsInlining ? problem.Message : $"In this call of '{Wording.Shorten(condition.Name)}': {problem.Message}");
        }

        // A copy, so that the whole has the call's place and not the body's.
        return result is ValueOperand value ? value with { Expression = value.Expression with { } } : result;
    }
}

using System.Globalization;
using FdLang.Language.Diagnostics;
using FdLang.Language.Syntax;
using FdLang.Language.Text;

namespace FdLang.Language.Checking;

/// <summary>Reads the arguments of <c>ppick</c>.</summary>
internal static class Weights
{
    private const double Tolerance = 1e-6;

    /// <summary>The options, and weights that add up to 1.</summary>
    public static (IReadOnlyList<TermSyntax> Options, IReadOnlyList<double> Weights) Of(CallTerm call, Site site)
    {
        if (call.Arguments is not [_, .., WeightsTerm written])
        {
            site.Report(Catalogue.WrongArguments, call.Span,
                "'ppick' takes options and then their weights, as in 'ppick(X, Y, {0.3, 0.7})'.");
            return ([.. call.Arguments.Where(argument => argument is not WeightsTerm)], []);
        }

        var options = call.Arguments.SkipLast(1).ToList();
        var weights = written.Weights.Select(weight => double.Parse(weight.Digits, CultureInfo.InvariantCulture)).ToList();
        var sum = weights.Sum();
        if (weights.Count != options.Count)
        {
            site.Report(Catalogue.WrongArguments, written.Span,
                $"Expected {Wording.Count(options.Count, "weight")}, one for each option, not {weights.Count}.");
        }
        else if (sum == 0 || !double.IsFinite(sum))
        {
            site.Report(Catalogue.WrongArguments, written.Span, "The weights must add up to 1.");
        }
        else if (Math.Abs(sum - 1) > Tolerance)
        {
            site.Report(
                Catalogue.UnevenWeights, written.Span, $"The weights add up to {sum:G6}, not 1, so each is divided by that.");
        }

        return (options, weights.ConvertAll(weight => weight / sum));
    }
}

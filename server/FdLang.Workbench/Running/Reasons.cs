using FdLang.Language;
using FdLang.Language.Text;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Programs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;
using FdLang.Workbench.Requests;

namespace FdLang.Workbench.Running;

/// <summary>The options or settings by which a user raises the limits of a run.</summary>
public sealed record LimitNames(string Steps, string Time, string Memory);

/// <summary>Why a run stopped, failed or applied nothing.</summary>
public static class Reasons
{
    private const int ListedAtMost = 3;
    private const int LeavesExamined = 20;

    /// <summary>Empty for a run that succeeded with some step.</summary>
    public static IReadOnlyList<Problem> For(Run run, LimitNames limits)
    {
        var derivation = run.Derivation;
        if (derivation.Stop is { } stop)
        {
            return [.. Stopped(run, stop, limits)];
        }

        if (derivation.Status == RunStatus.Failed)
        {
            var leaves = derivation.FailedLeaves.Take(LeavesExamined)
                .Select(state => (State: state, Failure: derivation.FailureAt(state)!));
            return
            [
                .. leaves
                    .DistinctBy(leaf => leaf.Failure.Construct.Origin)
                    .Take(ListedAtMost)
                    .SelectMany(leaf => Explain(leaf.Failure, leaf.State)),
            ];
        }

        if (derivation.Steps > 0)
        {
            return [];
        }

        // For the library this is an answer, not a fault to look for among its rules.
        return run.Strategy.IsLibrary && run.Schema is not null
            ? [new Problem($"'{run.Strategy.Name}' finds nothing to add or remove.")]
            : derivation.WhyNothingApplied() is { Count: > 0 } failures ? [.. failures.SelectMany(failure => Explain(failure, 0))]
            : [new Problem(
                $"'{run.Strategy.Name}' ended without applying a rule outside a test.",
                Location.Of(run.Strategy.Definition.Origin))];
    }

    private static IEnumerable<Problem> Stopped(Run run, Stop stop, LimitNames limits)
    {
        var (derivation, options, place) = (run.Derivation, run.Options, stop.Origin as Location);
        var idle = derivation.Steps < options.MaxSteps ? " Loop rounds and recursive calls that apply no rule count too." : "";
        var culprit = place is null ? "" : $" in '{place.Excerpt}'";
        var message = stop.Reason switch
        {
            StopReason.StepLimit =>
                $"The run reached the limit of {Wording.Count(options.MaxSteps, "step")}.{idle} Raise it with {limits.Steps}.",
            StopReason.TimeLimit =>
                $"The run reached the time limit of {options.Timeout.TotalSeconds:0.###} s. Raise it with {limits.Time}.",
            StopReason.MemoryLimit =>
                $"The run reached the memory limit of {Size(options.MaxMemory)}. Raise it with {limits.Memory}.",
            StopReason.Cancelled => "The run was interrupted.",
            StopReason.IntegerTooLarge => $"An integer passed the limit of {Value.MaxIntegerBits:N0} bits{culprit}.",
            StopReason.StringTooLong => $"A string passed the limit of {Stop.MaxStringLength:N0} characters{culprit}.",
            StopReason.RealOutOfRange => $"A real number is out of range{culprit}.",
            _ => $"Division by zero{culprit}.",
        };

        // Where the library happened to be when a limit came is no help.
        var isChance = stop.Match is null && place is not null && StandardLibrary.Contains(place.Source);
        yield return new Problem(message + MatchText(run, stop), isChance ? null : place);

        if (derivation.RuleCounts() is { Count: > 0 } counts)
        {
            var most = counts.Take(ListedAtMost).Select(count => $"{count.Rule.Name} ({Wording.Count(count.Count, "time")})");
            yield return new Problem($"Fired most: {Wording.List(most)}.");
        }

        if (stop.Reason == StopReason.StepLimit && derivation.EarlierTwinOf(stop.State) is not null)
        {
            var first = run.PathTo(stop.State).First(state => derivation.EarlierTwinOf(state) is not null);
            var twin = derivation.EarlierTwinOf(first);
            yield return new Problem(
                "The strategy goes round in a circle: "
                + $"step {first:N0} gives the same state as {(twin == 0 ? "the start" : $"step {twin:N0}")}.");
        }
    }

    private static string Size(long bytes) => bytes % (1L << 30) == 0 ? $"{bytes >> 30} GiB" : $"{bytes >> 20:N0} MiB";

    private static string MatchText(Run run, Stop stop)
    {
        if (stop.Match is not { } match)
        {
            return "";
        }

        var narrator = new Narrator(run, asSource: true);
        var nodes = match.Rule.Match.Nodes.Select(variable =>
            $"{variable.Name} = {narrator.LabelOf(match.Bindings[variable], stop.State)}");
        return match.Rule.Match.Nodes.Count == 0
            ? $" The rule is '{match.Rule.Name}'."
            : $" '{match.Rule.Name}' had matched {string.Join("; ", nodes)}.";
    }

    private static IEnumerable<Problem> Explain(Failure failure, int state)
    {
        var place = Location.Of(failure.Construct.Origin);
        var overlap = failure.Rules.Count > 0 && failure.Rules.All(report => report.Accepted > 0)
            ? " Each rule has a match, but no choice of them is disjoint."
            : "";
        var failed = new Problem($"'{place.Excerpt}' failed{(state > 0 ? $" after step {state:N0}" : "")}.{overlap}", place);
        return [failed, .. failure.Rules.Where(report => report.Accepted == 0).SelectMany(Explain)];
    }

    private static IEnumerable<Problem> Explain(RuleReport report)
    {
        var (name, more) = (report.Rule.Name, report.IsComplete ? "" : "at least ");
        if (report.Places == 0)
        {
            return [new Problem(
                $"'{name}' has no match: the graph has no such pattern of nodes and edges.", Location.Of(report.Rule.Origin))];
        }

        var matches = $"The pattern of '{name}' has {more}{Wording.Count(report.Places, "match", "matches")}";
        return report.Rejections is [var only]
            ? [new Problem($"{matches}, {(report.Places == 1 ? "" : "all ")}rejected {Cause(only)}.", Location.Of(only.Origin))]
            : report.Rejections.Select(rejection =>
                new Problem(
                    $"{matches}, of which {rejection.Count:N0} rejected {Cause(rejection)}.", Location.Of(rejection.Origin)));
    }

    private static string Cause(Rejection rejection) => rejection.Obstacle switch
    {
        Obstacle.AttributeTest => $"by the test '{Location.Of(rejection.Origin).Excerpt}'",
        Obstacle.Where => $"by 'where {Location.Of(rejection.Origin).Excerpt}'",
        Obstacle.Unless => "by this 'unless'",
        Obstacle.UnsaturatedPort =>
            $"because the port '{rejection.Port}' is not saturated: its node is deleted, so its other edges need a bridge, "
            + "wire or blackhole",
        Obstacle.Ban => "by the ban",
        _ => "for lying outside the position",
    };
}

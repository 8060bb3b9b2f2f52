using FdLang.Rewriting.Evaluation;

namespace FdLang.Rewriting.Searching;

/// <summary>Fills some slots in every possible way, and goes on with each. True from anywhere ends the whole search.</summary>
internal abstract class SearchStep
{
    public abstract bool Run();
}

internal sealed class FinalStep(Func<bool> found) : SearchStep
{
    public override bool Run() => found();
}

/// <summary>
/// Stands after a step: tests the conditions that have just become testable, then plans the rest when first needed.
/// </summary>
internal sealed class Gate(Frame frame, Func<long>[] conditions, bool changesMatch, Func<SearchStep> planRest)
{
    private readonly int _epochs = changesMatch ? 1 : 0;
    private SearchStep? _rest;

    public bool Pass()
    {
        frame.Epoch += _epochs;
        if (conditions.Length == 0)
        {
            return (_rest ??= planRest()).Run();
        }

        var fault = frame.Fault;
        var isDone = frame.Passes(conditions) && (_rest ??= planRest()).Run();
        frame.Fault = fault;
        return isDone;
    }
}

/// <summary>
/// Follows the pattern edge that has the fewest candidates here, so that a hub is not walked when a leaf would do.
/// </summary>
internal sealed class CheapestStep(FollowStep[] options) : SearchStep
{
    public override bool Run()
    {
        var (best, lowest) = (options[0], options[0].Cost());
        for (var index = 1; index < options.Length && lowest > 0; index++)
        {
            var cost = options[index].Cost();
            (best, lowest) = cost < lowest ? (options[index], cost) : (best, lowest);
        }

        return lowest > 0 && best.Run();
    }
}

using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>A search that was broken off. <paramref name="Time"/> tells the round of searching that it was part of.</summary>
internal sealed record PostponedSearch(Pivot Pivot, int Element, int EdgeLimit, int NodeLimit, long Time, long Version);

/// <summary>
/// For <c>first</c>, lets one entry of the agenda stand for the rest of a search that finds very many matches.
/// </summary>
/// <remarks>
/// When the root of a walk comes back to a hub, there is a match for each of its edges. One is applied, the root moves on, and
/// the others lapse. So only a few are listed, and then a placeholder. When its turn comes the search runs again, as far as its
/// first match. That is the one that a full list would give, as long as none of them has lapsed and come back meanwhile, which is
/// a <see cref="Guess"/>.
/// </remarks>
internal sealed class Postponement(CompiledMatch match, SearchPlan plan, Agenda agenda)
{
    public const int Placeholder = -1;

    private const int WorkOfAShortSearch = 32;

    private readonly Machine _machine = match.Frame.Machine;
    private readonly Guess _guess = new(GuessKind.SteadyHub, match.Whole);
    private long _foundAtHubs;
    private long _credit;
    private bool _hasBrokenOff;
    private bool _hasGivenWay;

    /// <summary>There is at most one at a time.</summary>
    public PostponedSearch? Pending { get; set; }

    // Goes up with all that the order of a search can depend on.
    private long Version => _machine.Graph.EdgeVersion + plan.OrdersChanged;

    /// <summary>Rules this shortcut out. If it has been taken, the run has to start again for that.</summary>
    public void GiveWay()
    {
        _hasGivenWay = true;
        if (_hasBrokenOff)
        {
            throw new WrongGuessException(_guess);
        }
    }

    /// <summary>Is told of each match of a search. True if a placeholder now stands for this one and the rest.</summary>
    public bool TryBreakOff(Pivot pivot, int found, long time)
    {
        if (found <= _machine.MatchesOfAHub)
        {
            return false;
        }

        var graph = _machine.Graph;
        _foundAtHubs++;
        if (_foundAtHubs <= _machine.Allowance || Pending is not null || _hasGivenWay || !_machine.MayGuess(_guess))
        {
            return false;
        }

        Pending = new PostponedSearch(pivot, pivot.Element, plan.EdgeLimit, plan.NodeLimit, time, Version);
        _hasBrokenOff = true;
        pivot.ChecksPlace = true;
        _credit = 4L * (graph.NodeCount + graph.EdgeCount);
        var key = new int[match.KeyWidth];
        key[0] = Placeholder;
        agenda.Add(key);
        return true;
    }

    /// <summary>Whether the placeholder stands for the match in the frame, which has this key and no new element.</summary>
    public bool Covers(ReadOnlySpan<int> key, long time)
    {
        if (Pending is not { } search || search.Pivot.Element != search.Element || !IsWithinLimits(search, key))
        {
            return false;
        }

        return time == search.Time || agenda.Contains(key) ? true : throw new WrongGuessException(_guess);
    }

    /// <summary>Searches again. The plan must be set to end at its first match.</summary>
    public bool Resume()
    {
        var search = Pending!;
        var before = _machine.Budget.Spent;
        plan.Limit(search.EdgeLimit, search.NodeLimit);
        if (!search.Pivot.SearchFrom(search.Element))
        {
            Pending = null;
            return false;
        }

        _credit += WorkOfAShortSearch - (_machine.Budget.Spent - before);
        var isInOrder = plan.HasFixedOrder || search.Version == Version;
        return isInOrder && _credit >= 0 ? true : throw new WrongGuessException(_guess);
    }

    private bool IsWithinLimits(PostponedSearch search, ReadOnlySpan<int> key)
    {
        var edgeCount = match.Rule.Match.Edges.Count;
        var pivotIndex = match.Rule.Match.Edges.Concat<Variable>(match.Isolated).ToList().IndexOf(search.Pivot.Variable);
        for (var index = 0; index < key.Length; index++)
        {
            var isTooNew = index < edgeCount ? PortGraph.EdgeOf(key[index]) >= search.EdgeLimit : key[index] >= search.NodeLimit;
            if (isTooNew && index != pivotIndex)
            {
                return false;
            }
        }

        return true;
    }
}

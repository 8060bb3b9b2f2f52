using System.Runtime.InteropServices;
using FdLang.Rewriting.Fans;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Notes the matches that a step may set free, while their blockers can still be followed to them, and tests them after the step.
/// </summary>
/// <remarks>
/// When a resource is released, <c>unless { r.held -> q.held }</c> no longer blocks any of its requests. The blocker has nothing
/// to do with the request, so once listing those has become costly, just r is noted. The rule's own search goes on from there
/// later.
/// </remarks>
internal sealed class BlockedMatches(CompiledMatch match, MatchConditions conditions, SearchPlan plan)
{
    private readonly int[] _key = new int[match.KeyWidth];

    // Keys, one after another. One that starts with the complement of an index stands for that of the stems.
    private readonly List<int> _keys = [];
    private readonly List<(FanShape Shape, int[] Stem)> _stems = [];

    public bool IsEmpty => _keys.Count == 0;

    public Triggers Watch(CompiledUnless unless, Causes causes)
    {
        var joined = new SearchPlan(unless.Joined(match.Query), OnFound)
        {
            OnCostlyStep = match.MayTakeShortcuts ? (step, _) => NoteStemsOnly(step, unless) : null,
        };
        var triggers = new Triggers(joined, causes, (pivot, element) => pivot.SearchFrom(element));
        var blocker = unless.Query;
        triggers.WatchReads(unless.Conjunct, [.. blocker.Nodes, .. blocker.Edges]);
        foreach (var variable in blocker.Edges.Concat<Variable>(blocker.Nodes.Where(blocker.IsIsolated)))
        {
            triggers.WatchRemoval(variable);
        }

        return triggers;
    }

    public void Clear()
    {
        _keys.Clear();
        _stems.Clear();
    }

    /// <summary>Adds the matches that waited for an answer of <c>NotNode</c> which has changed.</summary>
    public void Release(SuspendedMatches suspended)
    {
        foreach (var question in match.Frame.Machine.ChangedAnswers)
        {
            suspended.Release(question, _keys);
        }
    }

    /// <summary>Loads each that holds now, and calls back. Those of a stem go where the plan's matches do.</summary>
    public void Recheck(Action found)
    {
        for (var start = 0; start < _keys.Count; start += _key.Length)
        {
            match.Frame.Machine.Budget.Spend();
            var key = CollectionsMarshal.AsSpan(_keys).Slice(start, _key.Length);
            if (key[0] < 0)
            {
                var (shape, stem) = _stems[~key[0]];
                _ = shape.Holds(stem) && shape.Step.Run();
            }
            else if (match.TryLoad(key) && match.HasShape() && conditions.Passes())
            {
                found();
            }
        }
    }

    private void NoteStemsOnly(NodeStep step, CompiledUnless unless)
    {
        var isApartFromBlocker = match.Query.Nodes.Contains(step.Filter.Node)
            && !unless.Conjunct.Uses(match.Frame, step.Filter.Node) && !unless.Conjunct.Uses(match.Frame, step.Variable);
        if (isApartFromBlocker && step is { IsLast: true, HasFixedOrder: true })
        {
            var shape = new FanShape(match, plan.LastStepLike(step));
            step.StandIn = () =>
            {
                _key[0] = ~_stems.Count;
                _keys.AddRange(_key);
                _stems.Add((shape, shape.ReadStem()));
                return false;
            };
        }
    }

    private bool OnFound()
    {
        match.WriteKey(_key);
        _keys.AddRange(_key);
        return false;
    }
}

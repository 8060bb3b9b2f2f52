using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>Starts a search from each existing element that a delta changes in a way that some condition can notice.</summary>
/// <remarks>
/// With <c>where c.count &lt; 100</c>, each step that counts would search from c and find only what is listed already. So once
/// such searches have cost much, one is left out if the node passed its own tests before the step, and nothing else reads what
/// changed. Any new match then has another cause, which finds it.
/// </remarks>
/// <param name="search">Searches from an element.</param>
internal sealed class Triggers(SearchPlan plan, Causes causes, Action<Pivot, int> search)
{
    private const int CostOfAHub = 64;

    private readonly Frame _frame = plan.Query.Frame;
    private readonly Machine _machine = plan.Query.Frame.Machine;
    private readonly List<Start> _starts = [];
    private readonly List<Trigger> _triggers = [];

    // Each is an element in the high half, then the index of a start, then a bit for "may be left out". So sorting brings
    // repeats together, with one that may not be left out first.
    private readonly List<long> _fired = [];

    /// <summary>The bits of the causes that it watches.</summary>
    public ulong Mask { get; private set; }

    /// <summary>All those of the rule, if searches may be left out.</summary>
    public List<Conjunct>? Conjuncts { get; init; }

    /// <summary>Whether the last <see cref="Fire"/> left out a search that might have found something.</summary>
    public bool HasLeftOut { get; private set; }

    /// <summary>Watches what a conjunct reads of these variables.</summary>
    public void WatchReads(Conjunct conjunct, IReadOnlyCollection<Variable> owners)
    {
        var layout = _machine.Graph.Layout;
        foreach (var read in conjunct.Reads.Attributes.Where(read => owners.Contains(read.Owner)))
        {
            Add(layout[read.Attribute].Index, read.Owner, read.Owner is NodeVariable && conjunct.IsOnlyAbout(read.Owner));
        }

        foreach (var port in conjunct.Reads.Ports.Where(port => owners.Contains(port.Node)))
        {
            Add(Causes.OfPort(layout.KindOf(port)), port.Node, conjunct.IsOnlyAbout(port.Node));
        }
    }

    public void WatchRemoval(Variable variable) =>
        Add(variable is EdgeVariable ? Change.EdgeRemoval : Change.NodeRemoval, variable, isOwn: false);

    /// <summary>Watches for a node that enters the position or leaves the ban.</summary>
    public void WatchLocation(NodeVariable node) => Add(Change.Position, node, isOwn: false);

    /// <summary>Works out where to search from, before the delta is applied, and tells whether there is any such place.</summary>
    public bool Prepare()
    {
        _fired.Clear();
        foreach (var (cause, element) in (causes.Mask & Mask) == 0 ? [] : causes.Events)
        {
            foreach (var trigger in (Causes.BitOf(cause) & Mask) == 0 ? [] : CollectionsMarshal.AsSpan(_triggers))
            {
                if (trigger.Cause == cause)
                {
                    var isNeedless = trigger.IsOwn && trigger.Start.IsCostly && PassesOwnTests(trigger.Start, element);
                    _fired.Add(Firing(element, trigger.Start) | (isNeedless ? 1L : 0));
                }
            }
        }

        return _fired.Count > 0;
    }

    public void Fire()
    {
        HasLeftOut = false;
        if (_fired.Count > 1)
        {
            Sorting.SortFew(CollectionsMarshal.AsSpan(_fired));
        }

        var last = -1L;
        foreach (var firing in CollectionsMarshal.AsSpan(_fired))
        {
            if (firing >> 1 != last)
            {
                last = firing >> 1;
                var start = _starts[(int)firing >> 1];
                var isNeedless = (firing & 1) != 0;
                if (isNeedless && PassesOwnTests(start, (int)(firing >> 32)))
                {
                    HasLeftOut = true;
                }
                else if (!isNeedless || start.AsksOfWholeGraph)
                {
                    Search(start, (int)(firing >> 32));
                }
            }
        }
    }

    /// <summary>Sorts the match in the frame among others as they would have been found with no search left out.</summary>
    public List<long> RankOfMatch()
    {
        var first = long.MaxValue;
        foreach (var start in _starts)
        {
            var firing = Firing(start.Pivot.Element, start);
            first = Math.Min(first, _fired.BinarySearch(firing) >= 0 ? firing
                : _fired.BinarySearch(firing | 1) >= 0 ? firing | 1
                : long.MaxValue);
        }

        List<long> rank = [first];
        if (first != long.MaxValue && (first & 1) != 0)
        {
            _starts[(int)first >> 1].Pivot.Gate.Rest.Trace(rank);
        }

        return rank;
    }

    private static long Firing(int element, Start start) => ((long)element << 32) | (uint)(start.Index << 1);

    private void Search(Start start, int element)
    {
        var before = _machine.Budget.Spent;
        search(start.Pivot, element);
        var cost = _machine.Budget.Spent - before;
        if (start.MayBeLeftOut && (cost > CostOfAHub || _machine.Patience == 0))
        {
            start.CostAtHubs += cost;
            start.IsCostly = start.CostAtHubs >= _machine.Patience;
            start.Pivot.ChecksPlace |= start.IsCostly;
        }
    }

    private bool PassesOwnTests(Start start, int node)
    {
        var variable = start.Pivot.Variable;
        start.OwnTests ??= Conjunct.TestsOf([.. Conjuncts!.Where(conjunct => conjunct.IsOnlyAbout(variable))]);
        var fault = _frame.Fault;
        _frame.Slots[start.Pivot.Slot] = node;
        var passes = _frame.Passes(start.OwnTests);
        _frame.Fault = fault;
        _frame.Asked.Clear();
        return passes;
    }

    private void Add(int cause, Variable variable, bool isOwn)
    {
        var start = _starts.Find(known => known.Pivot.Variable == variable);
        if (start is null)
        {
            start = new Start(_starts.Count, plan.PivotAt(variable))
            {
                MayBeLeftOut = Conjuncts?.TrueForAll(conjunct => conjunct.IsLocal || conjunct.IsOnlyAbout(variable)) == true,
                AsksOfWholeGraph = Conjuncts?.Exists(conjunct => !conjunct.IsLocal) == true,
            };
            _starts.Add(start);
        }

        _triggers.Add(new Trigger(cause, start, isOwn));
        Mask |= Causes.BitOf(cause);
        causes.Watch(cause);
    }

    /// <param name="IsOwn">What watches is a condition on that node alone.</param>
    private readonly record struct Trigger(int Cause, Start Start, bool IsOwn);

    private sealed record Start(int Index, Pivot Pivot)
    {
        public bool MayBeLeftOut { get; init; }

        /// <summary>
        /// Then a search from a node that fails is still needed, to keep the matches that <c>NotNode</c> rejects.
        /// </summary>
        public bool AsksOfWholeGraph { get; init; }

        public long CostAtHubs { get; set; }

        public bool IsCostly { get; set; }

        public Scalar[]? OwnTests { get; set; }
    }
}

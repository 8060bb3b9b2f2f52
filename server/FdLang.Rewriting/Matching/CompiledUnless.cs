using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>The search for what blocks a match.</summary>
internal sealed class CompiledUnless
{
    private readonly Frame _frame;
    private readonly SearchPlan _plan;
    private int _doubt;

    public CompiledUnless(Unless unless, Query outer)
    {
        _frame = outer.Frame;
        var pattern = unless.Pattern;
        var compiler = new ExpressionCompiler(_frame, pattern, outer.Compiler);
        var wheres = pattern.Clauses.OfType<Where>().ToList();
        var conjuncts = wheres.SelectMany(where => Conjunct.Of(where, _frame, compiler)).ToList();
        Query = new Query(_frame, compiler, pattern.Nodes, pattern.Edges, conjuncts)
        {
            DistinctGroups = [[.. pattern.Nodes, .. unless.Named, .. pattern.Edges]],
            Given = [.. outer.Nodes, .. outer.Edges],
        };
        _plan = new SearchPlan(Query, IsCertain);

        var reads = new Footprint();
        wheres.ForEach(where => reads.Add(where.Condition, compiler.Edges));
        var used =
            reads.Variables.Concat(unless.Named).Concat(pattern.Edges.SelectMany(edge => new[] { edge.From.Node, edge.To.Node }));
        var test = pattern is { Nodes: [], Clauses: [], Edges: [{ IsDirected: true } edge] } ? Absence(edge) : IsFree;
        Conjunct = new Conjunct(unless, null, reads, Conjunct.MaskOf(_frame, used.Intersect(Query.Given)), test);
    }

    public Query Query { get; }

    public Conjunct Conjunct { get; }

    /// <summary>Looks for a match together with a blocker of it. It may find too much, but misses nothing.</summary>
    public Query Joined(Query outer) => new(
        _frame,
        Query.Compiler,
        [.. outer.Nodes, .. Query.Nodes],
        [.. outer.Edges, .. Query.Edges],
        [.. outer.Conjuncts.Concat(Query.Conjuncts).Where(conjunct => conjunct.IsLocal && conjunct.Condition is not null)])
    {
        DistinctGroups = [.. outer.DistinctGroups, .. Query.DistinctGroups],
    };

    // The commonest kind of unless needs no search.
    private Func<long> Absence(EdgeVariable edge)
    {
        var (graph, slots) = (_frame.Machine.Graph, _frame.Slots);
        var (from, fromIndex) = (_frame.SlotOf(edge.From.Node), edge.From.Port);
        var (to, toIndex) = (_frame.SlotOf(edge.To.Node), edge.To.Port);
        return () =>
            graph.FindEdge(graph.PortOf(slots[from], fromIndex), graph.PortOf(slots[to], toIndex)) == PortGraph.None ? 1 : 0;
    }

    private long IsFree()
    {
        _doubt = Frame.NoFault;
        return _plan.SearchAll() ? 0 : _frame.Raise(_doubt, 1);
    }

    // A blocker whose condition faulted may or may not be one, so the search goes on for a better.
    private bool IsCertain()
    {
        _doubt = _doubt == Frame.NoFault ? _frame.Fault : _doubt;
        return _frame.Fault == Frame.NoFault;
    }
}

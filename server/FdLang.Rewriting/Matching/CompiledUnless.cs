using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>The search for what blocks a match.</summary>
internal sealed class CompiledUnless
{
    private readonly Frame frame;
    private readonly SearchPlan plan;
    private int doubt;

    public CompiledUnless(Unless unless, Query outer)
    {
        frame = outer.Frame;
        var pattern = unless.Pattern;
        var compiler = new ExpressionCompiler(frame, pattern, outer.Compiler);
        var wheres = pattern.Clauses.OfType<Where>().ToList();
        Query = new Query(frame, compiler, pattern.Nodes, pattern.Edges, [.. wheres.SelectMany(where => Conjunct.Of(where, frame, compiler))])
        {
            DistinctGroups = [[.. pattern.Nodes, .. unless.Named, .. pattern.Edges]],
            Given = [.. outer.Nodes, .. outer.Edges],
        };
        plan = new SearchPlan(Query, IsCertain);

        var reads = new Footprint();
        wheres.ForEach(where => reads.Add(where.Condition, compiler.Edges));
        var used = reads.Variables.Concat(unless.Named).Concat(pattern.Edges.SelectMany(edge => new[] { edge.From.Node, edge.To.Node }));
        var test = pattern is { Nodes: [], Clauses: [], Edges: [{ IsDirected: true } edge] } ? Absence(edge) : IsFree;
        Conjunct = new Conjunct(unless, null, reads, Conjunct.MaskOf(frame, used.Intersect(Query.Given)), test);
    }

    public Query Query { get; }

    public Conjunct Conjunct { get; }

    /// <summary>Looks for a match together with a blocker of it. It may find too much, but misses nothing.</summary>
    public Query Joined(Query outer) => new(
        frame,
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
        var (graph, slots) = (frame.Machine.Graph, frame.Slots);
        var (from, to, fromIndex, toIndex) = (frame.SlotOf(edge.From.Node), frame.SlotOf(edge.To.Node), edge.From.Port, edge.To.Port);
        return () => graph.FindEdge(graph.PortOf(slots[from], fromIndex), graph.PortOf(slots[to], toIndex)) == PortGraph.None ? 1 : 0;
    }

    private long IsFree()
    {
        doubt = Frame.NoFault;
        return plan.SearchAll() ? 0 : frame.Raise(doubt, 1);
    }

    // A blocker whose condition faulted may or may not be one, so the search goes on for a better.
    private bool IsCertain()
    {
        doubt = doubt == Frame.NoFault ? frame.Fault : doubt;
        return frame.Fault == Frame.NoFault;
    }
}

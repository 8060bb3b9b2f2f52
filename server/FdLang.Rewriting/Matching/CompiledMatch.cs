using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// The left side of a rule, ready to run. A match is stored as its key: its edges, then the nodes that have no edge in the
/// pattern. The other nodes follow from the edges.
/// </summary>
internal sealed class CompiledMatch
{
    private readonly PortGraph graph;
    private readonly EdgeSlots[] edges;
    private readonly NodeVariable[] isolated;
    private readonly int[] keySlots;
    private readonly int[] atSlots;

    public CompiledMatch(Rule rule, Machine machine)
    {
        (Rule, graph) = (rule, machine.Graph);
        var pattern = rule.Match;
        var patterns = pattern.Clauses.OfType<Unless>().Select(unless => unless.Pattern).Prepend(pattern);
        Frame = new Frame(machine, patterns.SelectMany(part => part.Nodes.Concat<Variable>(part.Edges)).Concat(rule.Rewrite.NewNodes));
        Compiler = new ExpressionCompiler(Frame, pattern);
        Shape = new Query(Frame, Compiler, pattern.Nodes, pattern.Edges, []) { DistinctGroups = [[.. pattern.Nodes, .. pattern.Edges]] };
        foreach (var clause in pattern.Clauses)
        {
            if (clause is Unless unless)
            {
                Unlesses.Add(new CompiledUnless(unless, Shape));
            }

            Conjuncts.AddRange(clause is Where where ? Conjunct.Of(where, Frame, Compiler) : [Unlesses[^1].Conjunct]);
        }

        foreach (var port in rule.Rewrite.MustBeSaturated)
        {
            Conjuncts.AddRange(Conjunct.Of(new Where(new Saturated(port), port.Node.Origin), Frame, Compiler));
        }

        edges = [.. pattern.Edges.Select(edge => new EdgeSlots(Frame, edge))];
        isolated = [.. pattern.Nodes.Where(Shape.IsIsolated)];
        keySlots = [.. pattern.Edges.Concat<Variable>(isolated).Select(Frame.SlotOf)];
        NodeSlots = [.. pattern.Nodes.Select(Frame.SlotOf)];
        atSlots = [.. rule.At.Select(Frame.SlotOf)];
    }

    public Rule Rule { get; }

    public Frame Frame { get; }

    public ExpressionCompiler Compiler { get; }

    /// <summary>The nodes and edges alone, without conditions.</summary>
    public Query Shape { get; }

    /// <summary>In the order of the source, and then the ports that must be saturated.</summary>
    public List<Conjunct> Conjuncts { get; } = [];

    public List<CompiledUnless> Unlesses { get; } = [];

    public int[] NodeSlots { get; }

    public IReadOnlyList<NodeVariable> Isolated => isolated;

    /// <summary>An empty pattern has one match, whose key is a single zero.</summary>
    public int KeyWidth => Math.Max(1, keySlots.Length);

    public bool IsInPosition
    {
        get
        {
            if (graph.Outside.WordCount == 0)
            {
                return true;
            }

            var outside = CountIn(graph.Outside, NodeSlots);
            return outside == 0 || (outside < NodeSlots.Length && CountIn(graph.Outside, atSlots) == 0);
        }
    }

    public bool IsBanned => graph.Banned.WordCount > 0 && CountIn(graph.Banned, NodeSlots) > 0;

    public void WriteKey(Span<int> key)
    {
        for (var index = 0; index < keySlots.Length; index++)
        {
            key[index] = Frame.Slots[keySlots[index]];
        }
    }

    public bool IsInGraph(ReadOnlySpan<int> key)
    {
        for (var index = 0; index < keySlots.Length; index++)
        {
            if (!(index < edges.Length ? graph.HasEdge(key[index] >> 1) : graph.Nodes[key[index]]))
            {
                return false;
            }
        }

        return true;
    }

    public void Load(ReadOnlySpan<int> key)
    {
        for (var index = 0; index < edges.Length; index++)
        {
            edges[index].Fill(key[index]);
        }

        for (var index = edges.Length; index < keySlots.Length; index++)
        {
            Frame.Slots[keySlots[index]] = key[index];
        }

        Frame.Epoch++;
        Frame.Fault = Frame.NoFault;
    }

    /// <summary>For a loaded key that was kept across an undo, after which its ids may have gone to other elements.</summary>
    public bool HasShape()
    {
        var slots = Frame.Slots;
        var fits = Array.TrueForAll(edges, edge => edge.Fits(edge.End) && edge.IsConsistent)
            && Array.TrueForAll(isolated, node => graph.TypeOf(slots[Frame.SlotOf(node)]).Type == node.Type);
        for (var index = 1; index < NodeSlots.Length; index++)
        {
            for (var other = 0; other < index; other++)
            {
                fits &= slots[NodeSlots[index]] != slots[NodeSlots[other]];
            }
        }

        return fits;
    }

    /// <summary>Orders keys by their newest edge, then by their newest other node.</summary>
    public long AgeOf(ReadOnlySpan<int> key)
    {
        var (edge, node) = (0, 0);
        for (var index = 0; index < keySlots.Length; index++)
        {
            (edge, node) = index < edges.Length ? (Math.Max(edge, key[index] >> 1), node) : (edge, Math.Max(node, key[index]));
        }

        return ((long)edge << 32) | (uint)node;
    }

    public Match Describe(IEnumerable<NodeVariable> newNodes)
    {
        var bindings = new Dictionary<Variable, int>();
        foreach (var variable in Rule.Match.Nodes.Concat<Variable>(Rule.Match.Edges).Concat(newNodes))
        {
            bindings[variable] = Frame.Slots[Frame.SlotOf(variable)] >> (variable is EdgeVariable ? 1 : 0);
        }

        return new Match(Rule, bindings);
    }

    public void StopOnFault()
    {
        if (Frame.Fault != Frame.NoFault)
        {
            throw new StopException(Frame.DescribeFault() with { Match = Describe([]) });
        }
    }

    private int CountIn(BitSet set, int[] slots)
    {
        var count = 0;
        foreach (var slot in slots)
        {
            count += set[Frame.Slots[slot]] ? 1 : 0;
        }

        return count;
    }
}

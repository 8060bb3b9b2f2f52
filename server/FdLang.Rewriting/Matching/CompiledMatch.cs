using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using FdLang.Rewriting.Compiling;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// The left side of a rule, ready to run. A match is stored as its key: its edges, then the nodes that have no edge in the
/// pattern. The other nodes follow from the edges. So the key of <c>a.out -> b.in; c: N</c> is two integers: the edge's end at
/// <c>a.out</c>, and the node <c>c</c>.
/// </summary>
internal sealed class CompiledMatch
{
    private readonly PortGraph _graph;
    private readonly EdgeSlots[] _edges;
    private readonly NodeVariable[] _isolated;
    private readonly int[] _keySlots;
    private readonly int[] _atSlots;

    public CompiledMatch(Rule rule, Machine machine)
    {
        Rule = rule;
        Whole = rule;
        _graph = machine.Graph;
        var pattern = rule.Match;
        var patterns = pattern.Clauses.OfType<Unless>().Select(unless => unless.Pattern).Prepend(pattern);
        var variables = patterns.SelectMany(part => part.Variables);
        Frame = new Frame(machine, variables.Concat(rule.Rewrite.NewNodes));
        Compiler = new ExpressionCompiler(Frame, pattern);
        Shape = new Query(Frame, Compiler, pattern.Nodes, pattern.Edges, [])
        {
            DistinctGroups = [[.. pattern.Nodes, .. pattern.Edges]],
        };
        foreach (var clause in pattern.Clauses)
        {
            if (clause is Unless unless)
            {
                Unlesses.Add(new CompiledUnless(unless, Shape));
                Conjuncts.Add(Unlesses[^1].Conjunct);
            }
            else
            {
                Conjuncts.AddRange(Conjunct.Of((Where)clause, Frame, Compiler));
            }
        }

        foreach (var port in rule.Rewrite.MustBeSaturated)
        {
            Conjuncts.AddRange(Conjunct.Of(new Where(new Saturated(port), port.Node.Origin), Frame, Compiler));
        }

        _edges = [.. pattern.Edges.Select(edge => new EdgeSlots(Frame, edge))];
        _isolated = [.. pattern.Nodes.Where(Shape.IsIsolated)];
        _keySlots = [.. pattern.Edges.Concat<Variable>(_isolated).Select(Frame.SlotOf)];
        NodeSlots = [.. pattern.Nodes.Select(Frame.SlotOf)];
        _atSlots = [.. rule.At.Select(Frame.SlotOf)];
    }

    public Rule Rule { get; }

    public Frame Frame { get; }

    /// <summary>The rule in the program, of whose pattern this may be just one part.</summary>
    public Rule Whole { get; init; }

    /// <summary>A part need not touch the position, since another may.</summary>
    public bool IsPart => Whole != Rule;

    public ExpressionCompiler Compiler { get; }

    /// <summary>The nodes and edges alone, without conditions.</summary>
    public Query Shape { get; }

    /// <summary>In the order of the source, and then the ports that must be saturated.</summary>
    public List<Conjunct> Conjuncts { get; } = [];

    /// <summary>The search for whole matches. It leaves out the tests that need more than the match.</summary>
    public Query Query => field ??= Shape with { Conjuncts = Conjuncts.FindAll(conjunct => conjunct.IsLocal), At = Rule.At };

    /// <summary>Whether no condition uses <c>NotNode</c> or <c>random</c>.</summary>
    public bool IsLocal => Query.Conjuncts.Count == Conjuncts.Count;

    /// <summary>Whether a search that is spared can change nothing else: no match waits, and no trie is swept.</summary>
    public bool MayTakeShortcuts => IsLocal && !MayReadTrie;

    public bool MayReadTrie => Query.ComparesSets || Unlesses.Exists(unless => unless.Query.ComparesSets);

    public List<CompiledUnless> Unlesses { get; } = [];

    public int[] NodeSlots { get; }

    public IReadOnlyList<NodeVariable> Isolated => _isolated;

    /// <summary>An empty pattern has one match, whose key is a single zero.</summary>
    public int KeyWidth => Math.Max(1, _keySlots.Length);

    public bool IsInPosition
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _graph.Outside.WordCount == 0 || TouchesPosition();
    }

    public bool IsBanned
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _graph.Banned.WordCount > 0 && CountIn(_graph.Banned, NodeSlots) > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteKey(Span<int> key)
    {
        var slots = Frame.Slots;
        var keySlots = _keySlots;
        for (var index = 0; index < keySlots.Length; index++)
        {
            key[index] = slots[keySlots[index]];
        }
    }

    /// <summary>Loads a key, unless one of its elements is out of the graph.</summary>
    public bool TryLoad(ReadOnlySpan<int> key)
    {
        for (var index = 0; index < _keySlots.Length; index++)
        {
            var isInGraph = index < _edges.Length ? _graph.HasEdge(PortGraph.EdgeOf(key[index])) : _graph.Nodes[key[index]];
            if (!isInGraph)
            {
                return false;
            }
        }

        Load(key);
        return true;
    }

    public void Load(ReadOnlySpan<int> key)
    {
        for (var index = 0; index < _edges.Length; index++)
        {
            _edges[index].Fill(key[index]);
        }

        for (var index = _edges.Length; index < _keySlots.Length; index++)
        {
            Frame.Slots[_keySlots[index]] = key[index];
        }

        Frame.Epoch++;
        Frame.Fault = Frame.NoFault;
    }

    /// <summary>Does in IL what <see cref="TryLoad"/> does with the key in this array.</summary>
    public void EmitLoad(Emitter code, int[] key, Label no)
    {
        for (var index = 0; index < _keySlots.Length; index++)
        {
            var held = code.Object(key).Int(index).Op(OpCodes.Ldelem_I4).Keep<int>();
            if (index < _edges.Length)
            {
                code.Graph().Get(held).Int(1).Op(OpCodes.Shr).Call<PortGraph>(nameof(PortGraph.HasEdge));
                _edges[index].EmitFill(code.Jump(OpCodes.Brfalse, no), held);
            }
            else
            {
                code.Object(_graph.Nodes).Get(held).Read<BitSet>("Item").Jump(OpCodes.Brfalse, no);
                code.SetSlot(_keySlots[index], held);
            }
        }

        code.Frame().Call<Frame>(nameof(Frame.ChangeMatch)).Frame().Int(Frame.NoFault).Write<Frame>(nameof(Frame.Fault));
    }

    /// <summary>For a loaded key that was kept across an undo, after which its ids may have gone to other elements.</summary>
    public bool HasShape()
    {
        var slots = Frame.Slots;
        return Array.TrueForAll(_edges, edge => edge.Fits(edge.End) && edge.IsConsistent)
            && Array.TrueForAll(_isolated, node => _graph.TypeOf(slots[Frame.SlotOf(node)]).Type == node.Type)
            && AreDistinct(NodeSlots);
    }

    public bool AreDistinct(int[] nodeSlots)
    {
        var slots = Frame.Slots;
        var differ = true;
        for (var index = 1; index < nodeSlots.Length; index++)
        {
            for (var other = 0; other < index; other++)
            {
                differ &= slots[nodeSlots[index]] != slots[nodeSlots[other]];
            }
        }

        return differ;
    }

    /// <summary>Orders keys by their newest edge, then by their newest other node.</summary>
    public long AgeOf(ReadOnlySpan<int> key)
    {
        var edge = 0;
        var node = 0;
        for (var index = 0; index < _keySlots.Length; index++)
        {
            if (index < _edges.Length)
            {
                edge = Math.Max(edge, PortGraph.EdgeOf(key[index]));
            }
            else
            {
                node = Math.Max(node, key[index]);
            }
        }

        return ((long)edge << 32) | (uint)node;
    }

    public Match Describe(IEnumerable<NodeVariable> newNodes)
    {
        var bindings = new Dictionary<Variable, int>();
        foreach (var variable in Rule.Match.Variables.Concat(newNodes))
        {
            var held = Frame.Slots[Frame.SlotOf(variable)];
            bindings[variable] = variable is EdgeVariable ? PortGraph.EdgeOf(held) : held;
        }

        return new Match(Rule, bindings);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StopOnFault()
    {
        if (Frame.Fault != Frame.NoFault)
        {
            throw FaultStop();
        }
    }

    private bool TouchesPosition()
    {
        var outside = CountIn(_graph.Outside, NodeSlots);
        return outside == 0 || ((outside < NodeSlots.Length || IsPart) && CountIn(_graph.Outside, _atSlots) == 0);
    }

    private StopException FaultStop() => new(Frame.DescribeFault() with { Match = Describe([]) });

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

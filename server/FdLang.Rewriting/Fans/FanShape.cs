using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Fans;

/// <summary>
/// Splits a rule's matches at a step of a search. The <i>stem</i> is what is matched before that step, and the <i>spoke</i> is
/// the rest. The matches with one stem are a <i>fan</i>.
/// </summary>
/// <remarks>
/// For <c>match { w: Walker; a, b: V; w.at -> a.here; a.p -- b.p } where a.on &amp;&amp; a.colour != b.colour</c>, the stem is w,
/// a and their edge. <c>a.on</c> is a test of the stem. The spokes depend on just the node a and the value <c>a.colour</c>, which
/// are the <i>context</i>. So they are the same for the next walker that comes there.
/// </remarks>
internal sealed class FanShape
{
    private readonly CompiledMatch _match;
    private readonly PortGraph _graph;
    private readonly int[] _slots;
    private readonly int[] _stemSlots;
    private readonly int[] _spokeSlots;
    private readonly Scalar[] _stemTests;
    private readonly Reading[] _context;

    public FanShape(CompiledMatch match, NodeStep step)
    {
        var frame = match.Frame;
        _match = match;
        _graph = frame.Machine.Graph;
        _slots = frame.Slots;
        Step = step;
        Variable[] variables = [.. match.Rule.Match.Variables];
        Stem = Array.FindAll(variables, step.ComesAfter);
        var rest = variables.Except(Stem).ToList();
        var path = PathFrom(step, [.. rest.OfType<EdgeVariable>()]);
        Spoke = [.. path.Union(rest)];
        IsPath = Spoke.Length == path.Count;
        _stemSlots = Array.ConvertAll(Stem, frame.SlotOf);
        _spokeSlots = Array.ConvertAll(Spoke, frame.SlotOf);
        StemNodes = new PlacedNodes(match.Query, Stem);
        SpokeTests = match.Conjuncts.FindAll(conjunct => Array.Exists(Spoke, variable => conjunct.Uses(frame, variable)));
        _stemTests = Conjunct.TestsOf(match.Conjuncts.Except(SpokeTests));
        var values = SpokeTests.SelectMany(conjunct => conjunct.Reads.Attributes).Where(read => Stem.Contains(read.Owner));
        var joined = Spoke.OfType<EdgeVariable>().SelectMany(edge => (Variable[])[edge.From.Node, edge.To.Node]);
        var named = SpokeTests.SelectMany(NamedIn).Concat(joined).Intersect(Stem);
        _context =
        [
            .. values.Select(read => new Reading(frame.SlotOf(read.Owner), _graph.Layout[read.Attribute])),
            .. named.Select(variable => new Reading(frame.SlotOf(variable), Column: null)),
        ];
    }

    public NodeStep Step { get; }

    public Variable[] Stem { get; }

    /// <summary>The step's own variable comes first.</summary>
    public Variable[] Spoke { get; }

    /// <summary>Then a search has just one way to go on, and matches the variables of a spoke in their order.</summary>
    public bool IsPath { get; }

    public List<Conjunct> SpokeTests { get; }

    public PlacedNodes StemNodes { get; }

    public int[] ReadStem() => Read(_stemSlots);

    public Spoke ReadSpoke(bool isRanked) => new(isRanked ? Step.Rank : _slots[_spokeSlots[0]], Read(_spokeSlots));

    public int[] ReadContext()
    {
        var context = new int[2 + (2 * _context.Length)];
        context[^1] = Step.Order;
        context[^2] = StemNodes.AreAllOutside ? 1 : 0;
        for (var index = 0; index < _context.Length; index++)
        {
            var (slot, column) = _context[index];
            var code = column?[column.IsOfEdges ? PortGraph.EdgeOf(_slots[slot]) : _slots[slot]] ?? _slots[slot];
            context[2 * index] = (int)code;
            context[(2 * index) + 1] = (int)(code >> 32);
        }

        return context;
    }

    public void WriteKey(int[] stem, Spoke spoke, int[] key)
    {
        Load(stem, _stemSlots);
        Load(spoke.Slots, _spokeSlots);
        _match.WriteKey(key);
    }

    public bool IsInGraph(int[] stem)
    {
        for (var index = 0; index < stem.Length; index++)
        {
            if (!(Stem[index] is EdgeVariable ? _graph.HasEdge(PortGraph.EdgeOf(stem[index])) : _graph.Nodes[stem[index]]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Loads a stem, and tells whether it is in the graph, is in its place and passes its tests.</summary>
    public bool Holds(int[] stem)
    {
        Load(stem, _stemSlots);
        _match.Frame.ChangeMatch();
        return IsInGraph(stem) && StemNodes.AreInPlace() && _match.Frame.Passes(_stemTests);
    }

    private static List<Variable> PathFrom(NodeStep step, List<EdgeVariable> edges)
    {
        var node = step.Filter.Node;
        List<Variable> path = [.. new[] { step.Variable, node }.Distinct()];
        while (edges.FindAll(edge => edge.Touches(node) && !path.Contains(edge)) is [var next])
        {
            node = next.Opposite(node);
            if (path.Contains(node) || step.ComesAfter(node))
            {
                break;
            }

            path.AddRange(next, node);
        }

        return path;
    }

    private int[] Read(int[] slots)
    {
        var held = new int[slots.Length];
        for (var index = 0; index < slots.Length; index++)
        {
            held[index] = _slots[slots[index]];
        }

        return held;
    }

    private void Load(int[] held, int[] slots)
    {
        for (var index = 0; index < slots.Length; index++)
        {
            _slots[slots[index]] = held[index];
        }
    }

    // The variables of which it matters what they stand for, and not just what values that has.
    private IEnumerable<Variable> NamedIn(Conjunct conjunct) => conjunct.Clause is Unless
        ? Stem.Where(variable => conjunct.Uses(_match.Frame, variable))
        : conjunct.Reads.Named.Concat(conjunct.Reads.Ports.Select(port => port.Node));

    /// <summary>An attribute of what a slot holds, or else that itself.</summary>
    private sealed record Reading(int Slot, Column? Column);
}

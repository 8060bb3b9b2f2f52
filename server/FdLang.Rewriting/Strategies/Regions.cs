using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Strategies;

/// <summary>Works out the sets of nodes that a strategy describes.</summary>
internal sealed class Regions(Machine machine, SplitMix random)
{
    private readonly PortGraph _graph = machine.Graph;

    public bool Holds(CompareRegions comparison)
    {
        var (left, right) = (Evaluate(comparison.Left), Evaluate(comparison.Right));
        var isSubset = left.IsSubsetOf(right);
        return comparison.Relation == RegionRelation.Subset
            ? isSubset
            : (isSubset && right.IsSubsetOf(left)) == (comparison.Relation == RegionRelation.Equal);
    }

    public void PlanRelocation(SetLocation location, Delta delta)
    {
        var wanted = Evaluate(location.Region);
        var current = Evaluate(new NamedRegion(location.IsBan ? RegionName.Ban : RegionName.Position));
        var difference = wanted.Combine(current, (a, b) => a ^ b);
        for (var word = 0; word < difference.WordCount; word++)
        {
            if (difference.Word(word) != 0)
            {
                delta.Flips.Add(new Change(location.IsBan ? Change.Ban : Change.Position, word, (long)difference.Word(word)));
            }
        }
    }

    private BitSet Evaluate(Region region)
    {
        machine.Budget.Spend(1 + (_graph.Nodes.WordCount >> 2));
        return region switch
        {
            NamedRegion { Name: RegionName.Graph } => _graph.Nodes,
            NamedRegion { Name: RegionName.Position } => _graph.Nodes.Except(_graph.Outside),
            NamedRegion { Name: RegionName.Ban } => _graph.Nodes.Combine(_graph.Banned, (a, b) => a & b),
            CombinedRegion combined => Evaluate(combined.Left).Combine(Evaluate(combined.Right), combined.Operator switch
            {
                RegionOperator.Union => (a, b) => a | b,
                RegionOperator.Intersection => (a, b) => a & b,
                _ => (a, b) => a & ~b,
            }),
            OneOfRegion one => OneOf(Evaluate(one.Source)),
            PickRegion pick => Evaluate(pick.Options[random.Pick(pick.Weights)]),
            PropertyRegion property => Having(Evaluate(property.Source), property.Filter),
            NeighbourRegion neighbours => Around(Evaluate(neighbours.Source), neighbours.Direction, neighbours.Filter),
            _ => new BitSet(),
        };
    }

    private BitSet OneOf(BitSet source)
    {
        var result = new BitSet();
        if (source.Count is > 0 and var count)
        {
            result.Add(source.MemberAt(random.Below(count)));
        }

        return result;
    }

    private BitSet Having(BitSet source, ElementFilter filter)
    {
        var result = new BitSet();
        foreach (var node in source.Members())
        {
            machine.Budget.Spend();
            if (filter.Kind switch
            {
                ElementKind.Node => NodePasses(node, filter),
                ElementKind.Port => PortsPassing(node, filter).Any(),
                _ => NeighboursOf(node, Direction.Both, filter).Any(neighbour => source[neighbour]),
            })
            {
                result.Add(node);
            }
        }

        return result;
    }

    private BitSet Around(BitSet source, Direction direction, ElementFilter filter)
    {
        var result = new BitSet();
        foreach (var node in source.Members().Where(node => filter.Kind != ElementKind.Node || NodePasses(node, filter)))
        {
            foreach (var neighbour in NeighboursOf(node, direction, filter))
            {
                result.Add(neighbour);
            }
        }

        return result.Except(source);
    }

    private IEnumerable<int> NeighboursOf(int node, Direction direction, ElementFilter filter)
    {
        foreach (var port in PortsPassing(node, filter))
        {
            foreach (var end in _graph.EndsAt(port, direction))
            {
                machine.Budget.Spend();
                if (filter.Kind != ElementKind.Edge || Passes(filter, _graph.Layout.EdgeAttributes, end >> 1))
                {
                    yield return _graph.NodeOf(_graph.PortAt(end ^ 1));
                }
            }
        }
    }

    private IEnumerable<int> PortsPassing(int node, ElementFilter filter)
    {
        var ports = _graph.TypeOf(node).Type.Ports;
        for (var index = 0; index < ports.Count; index++)
        {
            var port = _graph.PortOf(node, index);
            if (filter.Kind != ElementKind.Port || Passes(filter, ports[index].Attributes, node, port))
            {
                yield return port;
            }
        }
    }

    private bool NodePasses(int node, ElementFilter filter) => Passes(filter, _graph.TypeOf(node).Type.Attributes, node);

    private bool Passes(ElementFilter filter, IReadOnlyList<AttributeDefinition> attributes, int id, int port = PortGraph.None)
    {
        for (var index = 0; index < filter.Tests.Count; index++)
        {
            var test = filter.Tests[index];
            var passes = port != PortGraph.None && Operators.ArityNamed(test.Attribute) is { } direction
                && Passes(test, ValueKind.Integer, ValuePool.Small(_graph.Arity(port, direction)));
            for (var at = 0; at < attributes.Count && !passes; at++)
            {
                passes = attributes[at].Name == test.Attribute
                    && Passes(test, attributes[at].Kind, _graph.Layout[attributes[at]][id]);
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }

    private bool Passes(AttributeTest test, ValueKind kind, long code) => Operators.AreComparable(kind, test.Value.Kind)
        && test.Comparison.Accepts(machine.Values.Compare(kind, code, test.Value.Kind, machine.Values.Encode(test.Value)));
}

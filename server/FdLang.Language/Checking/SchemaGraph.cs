using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Builds the Functional Dependency Port Graph that a schema denotes.</summary>
internal static class SchemaGraph
{
    public static Rewrite Of(CheckedSchema schema)
    {
        var (attributeType, dependencyType) = (StandardLibrary.NodeType("ATTR"), StandardLibrary.NodeType("FD"));
        var (pFD, lhs, rhs) = (Port(attributeType, "pFD"), Port(dependencyType, "LHS"), Port(dependencyType, "RHS"));
        var (nodes, edges, assignments) = (new List<NodeVariable>(), new List<EdgeVariable>(), new List<Assignment>());

        // A negative UID is never a product of primes.
        foreach (var column in schema.ColumnSymbols)
        {
            Add(column.Name, attributeType, -(column.Index + 1), column.Location);
        }

        for (var i = 0; i < schema.Written.Count; i++)
        {
            var (_, location, left, right) = schema.Written[i];
            var node = Add($"FD{i + 1}", dependencyType, schema.Uids[i], location);
            Set(node, "given", new BooleanValue(true));
            foreach (var column in left.Attributes)
            {
                edges.Add(
                    new EdgeVariable("", new PortReference(nodes[column], pFD), new PortReference(node, lhs), true, location));
            }

            edges.Add(
                new EdgeVariable("", new PortReference(node, rhs), new PortReference(nodes[right.Column], pFD), true, location));
        }

        return new Rewrite { NewNodes = nodes, NewEdges = edges, Assignments = assignments };

        NodeVariable Add(string label, NodeType type, int uid, Location location)
        {
            nodes.Add(new NodeVariable(label, type, location));
            Set(nodes[^1], "viewLabel", new StringValue(label));
            Set(nodes[^1], "UID", new IntegerValue(uid));
            return nodes[^1];
        }

        void Set(NodeVariable node, string name, Value value) =>
            assignments.Add(new Assignment(
                node, node.Type.Attributes.First(attribute => attribute.Name == name), new Constant(value), node.Origin));
    }

    public static List<int> Primes(int count)
    {
        // Rosser's bound on the n-th prime holds from the sixth on.
        var bound = count < 6 ? 12 : (int)(count * (Math.Log(count) + Math.Log(Math.Log(count)))) + 1;
        var isComposite = new bool[bound];
        var primes = new List<int>(count);
        for (var number = 2; primes.Count < count; number++)
        {
            if (!isComposite[number])
            {
                primes.Add(number);
                for (var multiple = (long)number * number; multiple < bound; multiple += number)
                {
                    isComposite[multiple] = true;
                }
            }
        }

        return primes;
    }

    private static int Port(NodeType type, string name) => type.Ports.TakeWhile(port => port.Name != name).Count();
}

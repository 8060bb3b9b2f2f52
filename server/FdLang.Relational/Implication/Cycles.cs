using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

public static class Cycles
{
    /// <summary>
    /// Attributes of which each is on the left of a dependency of the next, ending with the first again (A, B, A); or null
    /// if the schema is acyclic. A trivial dependency is the cycle A, A.
    /// </summary>
    public static IReadOnlyList<int>? Find(Schema schema)
    {
        var successors = schema.Dependencies
            .SelectMany(dependency => dependency.Left.Select(from => (From: from, To: dependency.Right)))
            .ToLookup(edge => edge.From, edge => edge.To);
        var unvisited = schema.AllAttributes.Select(attribute => new Queue<int>(successors[attribute])).ToArray();
        var isOnPath = new bool[schema.Columns.Count];
        var path = new List<int>();
        foreach (var start in schema.AllAttributes)
        {
            path.Add(start);
            while (path.Count > 0)
            {
                isOnPath[path[^1]] = true;
                if (!unvisited[path[^1]].TryDequeue(out var next))
                {
                    isOnPath[path[^1]] = false;
                    path.RemoveAt(path.Count - 1);
                }
                else if (isOnPath[next])
                {
                    return [.. path[path.IndexOf(next)..], next];
                }
                else
                {
                    path.Add(next);
                }
            }
        }

        return null;
    }
}

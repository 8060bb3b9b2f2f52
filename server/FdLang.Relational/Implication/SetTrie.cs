using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

/// <summary>A family of sets that says quickly whether one of them lies inside a given set.</summary>
internal sealed class SetTrie(int attributeCount)
{
    private readonly Node _root = new();
    private readonly int[] _query = new int[attributeCount];
    private readonly Stack<(Node Node, int From)> _pending = new();

    public void Add(AttributeSet set)
    {
        var node = _root;
        foreach (var attribute in set)
        {
            node.Children ??= [];
            node = node.Children.TryGetValue(attribute, out var child) ? child : node.Children[attribute] = new Node();
        }

        node.EndsASet = true;
    }

    public bool HasSubsetOf(AttributeSet set)
    {
        var count = set.CopyTo(_query);
        _pending.Clear();
        _pending.Push((_root, 0));
        while (_pending.TryPop(out var next))
        {
            if (next.Node.EndsASet)
            {
                return true;
            }

            for (var i = count - 1; i >= next.From && next.Node.Children is { } children; i--)
            {
                if (children.TryGetValue(_query[i], out var child))
                {
                    _pending.Push((child, i + 1));
                }
            }
        }

        return false;
    }

    private sealed class Node
    {
        public Dictionary<int, Node>? Children { get; set; }

        public bool EndsASet { get; set; }
    }
}

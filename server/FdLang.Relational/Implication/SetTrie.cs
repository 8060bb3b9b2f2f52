using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

/// <summary>A family of sets that says quickly whether one of them lies inside a given set.</summary>
internal sealed class SetTrie
{
    private readonly Node _root = new();
    private readonly Stack<Node> _pending = new();

    public void Add(AttributeSet set)
    {
        var node = _root;
        foreach (var attribute in set)
        {
            var place = Array.IndexOf(node.Attributes, attribute);
            if (place < 0)
            {
                place = node.Attributes.Length;
                node.Attributes = [.. node.Attributes, attribute];
                node.Children = [.. node.Children, new Node()];
            }

            node = node.Children[place];
        }

        node.EndsASet = true;
    }

    public bool HasSubsetOf(AttributeSet set)
    {
        _pending.Clear();
        _pending.Push(_root);
        while (_pending.TryPop(out var node))
        {
            if (node.EndsASet)
            {
                return true;
            }

            for (var i = 0; i < node.Attributes.Length; i++)
            {
                if (set.Contains(node.Attributes[i]))
                {
                    _pending.Push(node.Children[i]);
                }
            }
        }

        return false;
    }

    private sealed class Node
    {
        public int[] Attributes { get; set; } = [];

        public Node[] Children { get; set; } = [];

        public bool EndsASet { get; set; }
    }
}

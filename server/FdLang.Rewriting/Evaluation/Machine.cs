using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>What all the compiled rules of one run share.</summary>
internal sealed class Machine
{
    private readonly Dictionary<string, Census[]> _censuses = [];
    private readonly Dictionary<string, GraphObserver> _indexes = [];

    public Machine(Signature signature, int longestScan)
    {
        Graph = new PortGraph(new Layout(signature, Values));
        LongestScan = longestScan;
    }

    public ValuePool Values { get; } = new();

    public PortGraph Graph { get; }

    public Budget Budget { get; } = new();

    public int LongestScan { get; }

    /// <summary>Drawn afresh each time that a rule with <c>random</c> is tried.</summary>
    public ulong Salt { get; set; }

    /// <summary>The questions whose answers may have changed since this was last cleared.</summary>
    public HashSet<Question> ChangedAnswers { get; } = [];

    /// <summary>The one index of this description.</summary>
    public T Shared<T>(string description, Func<T> create)
        where T : GraphObserver =>
            (T)(_indexes.TryGetValue(description, out var index) ? index : _indexes[description] = create());

    /// <summary>One census for each kind that an attribute of this name has on some node or port.</summary>
    public Census[] CensusesOf(string attribute)
    {
        if (!_censuses.TryGetValue(attribute, out var found))
        {
            _censuses[attribute] = found = Operators.ArityNamed(attribute) is { } direction
                ? [new ArityCensus(this, direction)]
                : [.. Graph.Layout.Columns
                    .Where(column => !column.IsOfEdges && column.Attribute.Name == attribute)
                    .GroupBy(column => column.Attribute.Kind)
                    .Select(columns => new AttributeCensus(this, columns.Key, [.. columns]))];
        }

        return found;
    }
}

using FdLang.Rewriting.Compiling;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>What all the compiled rules of one run share.</summary>
internal sealed class Machine
{
    private readonly Dictionary<string, Histogram[]> _histograms = [];
    private readonly Dictionary<string, GraphObserver> _indexes = [];

    public Machine(Signature signature, RunOptions options)
    {
        Graph = new PortGraph(new Layout(signature, Values));
        LongestScan = options.LongestScan;
        Patience = options.Patience;
        MostListed = options.MostListed;
        MostListedPerEdge = options.MostListedPerEdge;
        Compiler = new BackgroundCompiler(options.UsesBeforeCompiling);
    }

    public ValuePool Values { get; } = new();

    public PortGraph Graph { get; }

    public Budget Budget { get; } = new();

    public int LongestScan { get; }

    public int Patience { get; }

    /// <summary>To go through the whole graph a few times is no waste.</summary>
    public long Allowance => Patience == 0 ? 0 : Patience + (2L * (Graph.NodeIdEnd + Graph.EdgeIdEnd));

    /// <summary>A search that finds more has met a hub.</summary>
    public int MatchesOfAHub => Math.Min(32, Patience);

    public int MostListed { get; }

    public int MostListedPerEdge { get; }

    public BackgroundCompiler Compiler { get; }

    /// <summary>The guesses that earlier tries at this run found wrong. Null if it cannot start again.</summary>
    public IReadOnlySet<Guess>? WrongGuesses { get; set; }

    /// <summary>The changes of state that the agendas have heard of, undone or not.</summary>
    public long Steps { get; set; }

    /// <summary>Drawn afresh each time that a rule with <c>random</c> is tried.</summary>
    public ulong Salt { get; set; }

    /// <summary>The questions whose answers may have changed since this was last cleared.</summary>
    public HashSet<NotNodeQuestion> ChangedAnswers { get; } = [];

    public bool MayGuess(Guess guess) => WrongGuesses?.Contains(guess) == false;

    /// <summary>The one index of this description.</summary>
    public T Shared<T>(string description, Func<T> create)
        where T : GraphObserver
    {
        if (!_indexes.TryGetValue(description, out var index))
        {
            index = create();
            _indexes[description] = index;
        }

        return (T)index;
    }

    /// <summary>One histogram for each kind that an attribute of this name has on some node or port.</summary>
    public Histogram[] HistogramsOf(string attribute)
    {
        if (!_histograms.TryGetValue(attribute, out var found))
        {
            found = Operators.ArityNamed(attribute) is { } direction
                ? [new ArityHistogram(this, direction)]
                : [.. Graph.Layout.Columns
                    .Where(column => !column.IsOfEdges && column.Attribute.Name == attribute)
                    .GroupBy(column => column.Attribute.Kind)
                    .Select(columns => new AttributeHistogram(this, columns.Key, [.. columns]))];
            _histograms[attribute] = found;
        }

        return found;
    }
}

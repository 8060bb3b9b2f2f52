using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Fans;

/// <summary>The way from a node of a spoke, or of a blocker of one, back to the node that the fan's step matches.</summary>
/// <param name="Next">Null at that node.</param>
internal sealed record Route(NodeVariable Node, bool IsBlocker, EdgeVariable? Edge = null, Route? Next = null)
{
    public int Length => Next is null ? 0 : Next.Length + 1;
}

/// <summary>A node that may now stand, or no longer stand, for the start of a route. Without one, an edge of the step.</summary>
internal readonly record struct Note(Route? Route, int Element);

/// <summary>
/// Notes each change that may make or break a spoke, undoing included. One that has no route, such as a new counter for a pattern
/// with an unconnected counter, concerns every spoke. Then the journal starts again, and so must whoever reads it.
/// </summary>
internal sealed class FanJournal : GraphObserver
{
    private readonly PortGraph _graph;
    private readonly Variable _ownVariable;
    private readonly Dictionary<NodeVariable, Route> _routes = [];
    private readonly NodeVariable[] _nodes;
    private readonly NodeVariable[] _isolated;
    private readonly EdgeVariable[] _edges;
    private readonly PortReference[] _ports;
    private readonly ILookup<Column, Variable> _readers;

    public FanJournal(FanShape shape, PortGraph graph)
    {
        _graph = graph;
        _ownVariable = shape.Step.Variable;
        _nodes = [.. shape.Spoke.OfType<NodeVariable>()];
        var clauses = shape.SpokeTests.Select(conjunct => conjunct.Clause);
        var blockers = clauses.OfType<Unless>().Select(unless => unless.Pattern).ToList();
        var spoke = new Pattern(_nodes, [.. shape.Spoke.OfType<EdgeVariable>()], []);
        _edges = [.. blockers.Prepend(spoke).SelectMany(pattern => pattern.Edges)];
        _isolated =
        [
            .. blockers.Prepend(spoke).SelectMany(pattern =>
                pattern.Nodes.Where(node => !pattern.Edges.Any(edge => edge.Touches(node)))),
        ];
        _ports = [.. shape.SpokeTests.SelectMany(conjunct => conjunct.Reads.Ports).Distinct()];
        _readers = shape.SpokeTests
            .SelectMany(conjunct => conjunct.Reads.Attributes)
            .Where(read => !shape.Stem.Contains(read.Owner))
            .Select(read => (read.Attribute, read.Owner))
            .Distinct()
            .ToLookup(read => graph.Layout[read.Attribute], read => read.Owner);
        _routes[shape.Step.Filter.Node] = new Route(shape.Step.Filter.Node, IsBlocker: false);
        AddRoutes(spoke, isBlocker: false);
        blockers.ForEach(blocker => AddRoutes(blocker, isBlocker: true));
    }

    public List<Note> Notes { get; } = [];

    /// <summary>Goes up when it starts again.</summary>
    public int Volume { get; private set; }

    /// <summary>To start again past this many notes keeps the memory in proportion to the graph.</summary>
    public long Room => 1024 + (4L * (_graph.NodeIdEnd + _graph.EdgeIdEnd));

    public override void NodeToggled(int node) => NoteAs(_isolated, node);

    /// <summary>For a node that may have become or ceased to be a spoke's, whatever its edges and values are.</summary>
    public void NoteAvailability(int node) => NoteAs(_nodes, node);

    public override void EdgeToggled(int edge)
    {
        foreach (var variable in _edges)
        {
            NoteAs(variable, edge);
        }

        foreach (var port in _ports)
        {
            NoteAt(port, 2 * edge);
            NoteAt(port, (2 * edge) + 1);
        }
    }

    public override void ValueChanged(Column column, int id, long before)
    {
        foreach (var reader in _readers[column])
        {
            if (reader is EdgeVariable edge)
            {
                NoteAs(edge, id);
            }
            else
            {
                NoteAs([(NodeVariable)reader], id);
            }
        }
    }

    public override void Relocated(int word, ulong nodes)
    {
        foreach (var node in BitSet.MembersOfWord(word, nodes))
        {
            NoteAvailability(node);
        }
    }

    public override void Detached() => StartAgain();

    private void StartAgain()
    {
        Notes.Clear();
        Volume++;
    }

    private void AddRoutes(Pattern pattern, bool isBlocker)
    {
        for (var pending = new Queue<Route>(_routes.Values); pending.TryDequeue(out var route);)
        {
            foreach (var edge in pattern.Edges.Where(edge => edge.Touches(route.Node)))
            {
                var other = edge.Opposite(route.Node);
                if (pattern.Nodes.Contains(other) && _routes.TryAdd(other, new Route(other, isBlocker, edge, route)))
                {
                    pending.Enqueue(_routes[other]);
                }
            }
        }
    }

    private void NoteAs(ReadOnlySpan<NodeVariable> variables, int node)
    {
        foreach (var variable in variables)
        {
            if (node < _graph.NodeIdEnd && _graph.TypeOf(node).Type == variable.Type)
            {
                Add(_routes.GetValueOrDefault(variable), node);
            }
        }
    }

    // The route from the nearer end does not need the edge, which may be gone.
    private void NoteAs(EdgeVariable variable, int edge)
    {
        var from = _routes.GetValueOrDefault(variable.From.Node);
        var to = _routes.GetValueOrDefault(variable.To.Node);
        var isFromNearer = from is not null && (to is null || from.Length <= to.Length);
        for (var end = 2 * edge; end <= (2 * edge) + (variable.IsDirected ? 0 : 1); end++)
        {
            if (!IsAt(variable.From, end) || !IsAt(variable.To, end ^ 1))
            {
                continue;
            }

            if (variable == _ownVariable)
            {
                Add(new Note(Route: null, edge));
            }
            else
            {
                Add(isFromNearer ? from : to, _graph.SocketAt(isFromNearer ? end : end ^ 1).Node);
            }
        }
    }

    private void NoteAt(PortReference port, int end)
    {
        if (IsAt(port, end))
        {
            Add(_routes.GetValueOrDefault(port.Node), _graph.SocketAt(end).Node);
        }
    }

    private bool IsAt(PortReference port, int end) => _graph.SocketAt(end).Kind == _graph.Layout.KindOf(port);

    private void Add(Route? route, int node)
    {
        if (route is null)
        {
            StartAgain();
        }
        else
        {
            Add(new Note(route, node));
        }
    }

    private void Add(Note note)
    {
        Notes.Add(note);
        if (Notes.Count > Room)
        {
            StartAgain();
        }
    }
}

using System.Runtime.InteropServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>Starts a search from each existing element that a delta changes in a way that some condition can notice.</summary>
internal sealed class Triggers(SearchPlan plan)
{
    private readonly PortGraph _graph = plan.Query.Frame.Machine.Graph;
    private readonly List<Variable> _variables = [];
    private readonly List<Seed> _seeds = [];
    private readonly List<Trigger> _onChange = [];
    private readonly List<Trigger> _onPort = [];
    private readonly List<long> _fired = [];

    /// <summary>Watches what the footprint reads of these variables.</summary>
    public void WatchReads(Footprint reads, IReadOnlyCollection<Variable> owners)
    {
        foreach (var read in reads.Attributes.Where(read => owners.Contains(read.Owner)))
        {
            Add(_onChange, _graph.Layout[read.Attribute].Index, read.Owner);
        }

        foreach (var port in reads.Ports.Where(port => owners.Contains(port.Node)))
        {
            Add(_onPort, _graph.Layout.KindOf(port), port.Node);
        }
    }

    public void WatchRemoval(Variable variable) =>
        Add(_onChange, variable is EdgeVariable ? Change.EdgeRemoval : Change.NodeRemoval, variable);

    /// <summary>Watches for a node that enters the position or leaves the ban.</summary>
    public void WatchLocation(NodeVariable node) => Add(_onChange, Change.Position, node);

    /// <summary>Works out where to search from, before the delta is applied, and tells whether there is any such place.</summary>
    public bool Notices(Delta delta)
    {
        _fired.Clear();
        foreach (var flip in CollectionsMarshal.AsSpan(delta.Flips))
        {
            if (flip.IsOfLocation)
            {
                NoteRelocation(flip, delta);
            }
            else
            {
                Note(_onChange, flip.Target, flip.Id);
            }
        }

        foreach (var node in CollectionsMarshal.AsSpan(delta.RemovedNodes))
        {
            Note(_onChange, Change.NodeRemoval, node);
        }

        foreach (var edge in CollectionsMarshal.AsSpan(delta.RemovedEdges))
        {
            Note(_onChange, Change.EdgeRemoval, edge);
            NotePorts(_graph.PortAt(2 * edge), _graph.PortAt((2 * edge) + 1), delta);
        }

        foreach (var edge in _onPort.Count == 0 ? [] : CollectionsMarshal.AsSpan(delta.NewEdges))
        {
            NotePorts(edge.Source, edge.Target, delta);
        }

        return _fired.Count > 0;
    }

    public void Fire()
    {
        if (_fired.Count > 1)
        {
            _fired.Sort();
        }

        for (var index = 0; index < _fired.Count; index++)
        {
            if (index == 0 || _fired[index] != _fired[index - 1])
            {
                _seeds[(int)_fired[index]].SearchFrom((int)(_fired[index] >> 32));
            }
        }
    }

    private void Add(List<Trigger> triggers, int cause, Variable variable)
    {
        if (!_variables.Contains(variable))
        {
            _variables.Add(variable);
            _seeds.Add(plan.SeedAt(variable));
        }

        triggers.Add(new Trigger(cause, _variables.IndexOf(variable)));
    }

    private void NoteRelocation(Change flip, Delta delta)
    {
        var excluded = flip.Target == Change.Ban ? _graph.Banned : _graph.Outside;
        foreach (var node in flip.RelocatedNodes)
        {
            if (node < delta.FirstNode && excluded[node])
            {
                Note(_onChange, Change.Position, node);
            }
        }
    }

    private void NotePorts(int source, int target, Delta delta)
    {
        foreach (var port in _onPort.Count == 0 ? [] : (ReadOnlySpan<int>)[source, target])
        {
            if (_graph.NodeOf(port) < delta.FirstNode)
            {
                Note(_onPort, _graph.KindOf(port), _graph.NodeOf(port));
            }
        }
    }

    private void Note(List<Trigger> triggers, int cause, int element)
    {
        foreach (var trigger in CollectionsMarshal.AsSpan(triggers))
        {
            if (trigger.Cause == cause)
            {
                _fired.Add(((long)element << 32) | (uint)trigger.Seed);
            }
        }
    }

    /// <summary>The cause is a change's target, or a port's kind.</summary>
    private readonly record struct Trigger(int Cause, int Seed);
}

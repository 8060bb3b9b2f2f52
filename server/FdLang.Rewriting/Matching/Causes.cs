using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

/// <summary>Something that a step does to an element which was there before.</summary>
/// <param name="Cause">A change's target, or what <see cref="Causes.OfPort"/> gives.</param>
internal readonly record struct Event(int Cause, int Element);

/// <summary>What a delta does that some rule watches, worked out once for all of them.</summary>
internal sealed class Causes(PortGraph graph)
{
    private readonly List<Event> _events = [];
    private ulong _watched;
    private bool _watchesPorts;

    /// <summary>The bits of the events' causes.</summary>
    public ulong Mask { get; private set; }

    public ReadOnlySpan<Event> Events => CollectionsMarshal.AsSpan(_events);

    /// <summary>The cause for an edge that comes or goes at a port of this kind.</summary>
    public static int OfPort(int kind) => Change.Ban - 1 - kind;

    /// <summary>Causes may share a bit.</summary>
    public static ulong BitOf(int cause) => 1UL << cause;

    public void Watch(int cause)
    {
        _watched |= BitOf(cause);
        _watchesPorts |= cause < Change.Ban;
    }

    /// <summary>Is called before the delta is applied.</summary>
    /// <param name="flips">Those of the delta, or the ones among them that matter.</param>
    public void Read(Delta delta, List<Change> flips)
    {
        _events.Clear();
        Mask = 0;
        foreach (var flip in CollectionsMarshal.AsSpan(flips))
        {
            if (flip.IsOfLocation)
            {
                NoteRelocation(flip, delta);
            }
            else
            {
                Note(flip.Target, flip.Id);
            }
        }

        foreach (var node in CollectionsMarshal.AsSpan(delta.RemovedNodes))
        {
            Note(Change.NodeRemoval, node);
        }

        foreach (var edge in CollectionsMarshal.AsSpan(delta.RemovedEdges))
        {
            Note(Change.EdgeRemoval, edge);
            if (_watchesPorts)
            {
                NotePort(graph.SourceOf(edge), delta);
                NotePort(graph.TargetOf(edge), delta);
            }
        }

        foreach (var edge in _watchesPorts ? CollectionsMarshal.AsSpan(delta.NewEdges) : [])
        {
            NotePort(edge.Source, delta);
            NotePort(edge.Target, delta);
        }
    }

    // Only a node that enters the position or leaves the ban can give a match.
    private void NoteRelocation(Change flip, Delta delta)
    {
        var excluded = flip.Target == Change.Ban ? graph.Banned : graph.Outside;
        foreach (var node in BitSet.MembersOfWord(flip.Id, (ulong)flip.Bits & excluded.Word(flip.Id)))
        {
            if (node < delta.FirstNode)
            {
                Note(Change.Position, node);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NotePort(int port, Delta delta)
    {
        var node = graph.NodeOf(port);
        if (node < delta.FirstNode)
        {
            Note(OfPort(graph.KindOf(port)), node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int cause, int element)
    {
        if ((_watched & BitOf(cause)) != 0)
        {
            Mask |= BitOf(cause);
            _events.Add(new Event(cause, element));
        }
    }
}

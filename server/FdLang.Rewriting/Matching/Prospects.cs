using System.Numerics;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Graphs;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Tells which of the many nodes that enter the position are worth a search. Once such searches have cost much, each rule gets a
/// twin that ignores the position. While the twins have few matches, only the nodes of those can give a rule a new one.
/// </summary>
internal sealed class Prospects(Machine machine, Matcher matcher)
{
    private const int FewMatches = 64;

    private readonly Dictionary<Tracker, Tracker> _twins = [];
    private readonly Dictionary<Tracker, long> _missesSeen = [];
    private readonly PortGraph _graph = machine.Graph;
    private long _entered;

    /// <summary>
    /// The part of a change of the position that the rules must hear of. Its flips are in the order of their words.
    /// </summary>
    public List<Change> Narrow(List<Change> flips, ulong needed)
    {
        var entering = flips.Sum(flip => BitOperations.PopCount(Entering(flip)));
        var isMany = entering > machine.MatchesOfAHub;
        _entered += isMany ? entering : 0;
        if (!isMany || _entered < machine.Allowance)
        {
            return flips;
        }

        // A rule that hears of a node first makes the searches that it has put off. So it must hear of at least one.
        var first = flips.Find(flip => Entering(flip) != 0);
        List<int> nodes = [BitSet.MembersOfWord(first.Id, Entering(first)).First()];
        foreach (var tracker in matcher.Trackers)
        {
            var isListening = tracker.IsTracking && (tracker.Bit & needed) != 0 && !_twins.ContainsValue(tracker);
            if (isListening && !TryAddNodesOfTwin(tracker, nodes, most: entering))
            {
                return flips;
            }
        }

        var byWord = Comparer<Change>.Create((one, other) => one.Id.CompareTo(other.Id));
        return
        [
            .. from node in nodes
               let flip = Change.Relocating(Change.Position, node)
               let place = flips.BinarySearch(flip, byWord)
               where place >= 0 && (flips[place].Bits & flip.Bits) != 0
               select flip,
        ];
    }

    private ulong Entering(Change flip) => flip.Target == Change.Position ? (ulong)flip.Bits & _graph.Outside.Word(flip.Id) : 0;

    private bool TryAddNodesOfTwin(Tracker tracker, List<int> nodes, int most)
    {
        // The searches from other nodes find nothing, but those that pass stray edges still decide the order of later ones.
        var passesStrays = _missesSeen.GetValueOrDefault(tracker) != tracker.UndirectedMisses;
        _missesSeen[tracker] = tracker.UndirectedMisses;
        if (passesStrays || !tracker.Match.MayTakeShortcuts)
        {
            return false;
        }

        var twin = TwinOf(tracker);
        twin.MostMatches = FewMatches + (_graph.NodeCount / 8);
        twin.Start();
        if (twin.IsRetired)
        {
            return false;
        }

        twin.Agenda.Compact();
        twin.Agenda.Retain(position =>
        {
            var holds = twin.Holds(position);
            nodes.AddRange(holds ? twin.Match.NodeSlots.Select(slot => twin.Match.Frame.Slots[slot]) : []);
            return holds;
        });
        return nodes.Count <= FewMatches + most;
    }

    // As a part without 'at', it passes wherever the position is.
    private Tracker TwinOf(Tracker tracker)
    {
        if (!_twins.TryGetValue(tracker, out var twin))
        {
            var rule = tracker.Match.Rule;
            var anywhere = new Rule("", rule.Match, rule.Rewrite, rule.Origin);
            var match = new CompiledMatch(anywhere, machine) { Whole = tracker.Match.Whole };
            twin = matcher.Track(match, _ => true, AgendaOrder.Shuffled, tracker.Bit);
            _twins[tracker] = twin;
        }

        return twin;
    }
}

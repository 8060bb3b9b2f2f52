using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// The matches of a pattern, as one agenda for each of its <see cref="PatternParts"/>. For <c>match { a: A; b: B }</c> that is n
/// entries twice, in place of n² pairs. A combination is then tested as a whole: for the nodes that its parts have in common,
/// for the position, and for the conditions on several parts. To draw each part's entry at random, until all that holds, gives
/// each match the same chance.
/// </summary>
internal sealed class Product
{
    private const int RejectionsForFree = 4;

    private readonly Tracker _whole;
    private readonly Tracker[] _parts;
    private readonly Stage[] _stages;

    public Product(Tracker whole, Matcher matcher)
    {
        var match = whole.Match;
        _whole = whole;
        var parts = PatternParts.Of(match, whole.MostMatches);
        _parts = [.. parts.Select(part => matcher.Track(part, _ => true, whole.Order, whole.Bit))];
        Array.ForEach(_parts, part => part.AllowShortcutsAtHubs());
        var chosen = new HashSet<Variable>();
        _stages = Array.ConvertAll(_parts, part =>
        {
            Copy[] copies =
            [
                .. part.Match.Rule.Match.Variables.Select(variable =>
                    new Copy(part.Match.Frame.SlotOf(variable), match.Frame.SlotOf(variable), IsShared: !chosen.Add(variable))),
            ];
            var filled = Conjunct.MaskOf(match.Frame, chosen);
            var tests = Conjunct.TestsOf(match.Query.Conjuncts.Where(conjunct => (conjunct.Needs & filled) == conjunct.Needs));
            return new Stage(copies, [.. chosen.OfType<NodeVariable>().Select(match.Frame.SlotOf)], tests);
        });
    }

    /// <summary>The combinations that were tried in vain, beyond a few for each match that was found.</summary>
    public long Waste { get; private set; }

    /// <summary>Once it has wasted as much as listing that many matches would take, a list may well be the better way.</summary>
    public bool IsWasteful => Waste > _whole.MostMatches;

    /// <summary>When the newest part of the last <see cref="LoadFirst"/> came. It needs dated agendas.</summary>
    public long TimeOfFirst { get; private set; }

    public void Stop() => Array.ForEach(_parts, part => part.Stop());

    /// <summary>The combinations of entries, whether they hold or not.</summary>
    public double Count()
    {
        var count = 1.0;
        foreach (var part in _parts)
        {
            part.Start();
            part.Agenda.Compact();
            count *= part.Count;
        }

        return count;
    }

    public bool TryDraw(SplitMix random)
    {
        foreach (var part in _parts)
        {
            if (!part.TryDraw(random))
            {
                return false;
            }
        }

        return Combines();
    }

    /// <summary>Loads the oldest matches of the parts that go together. It gives up when it becomes wasteful.</summary>
    public bool LoadFirst()
    {
        Count();
        TimeOfFirst = 0;
        foreach (var part in _parts)
        {
            if (!part.LoadFirst())
            {
                return false;
            }

            TimeOfFirst = Math.Max(TimeOfFirst, part.TimeOfFirst());
        }

        if (Combines())
        {
            return true;
        }

        Array.ForEach(_parts, part => part.DemandEveryEntry());
        return Combine(0);
    }

    private bool Combine(int index)
    {
        if (index == _parts.Length)
        {
            return Combines();
        }

        var part = _parts[index];
        for (var position = part.Agenda.Head; !IsWasteful && part.Reaches(position); position++)
        {
            if (!part.Holds(position))
            {
                part.Agenda.DropInOrder(position);
            }
            else if (index > 0 && index + 1 < _parts.Length && !FitsSoFar(index))
            {
                Waste++;
            }
            else if (Combine(index + 1))
            {
                TimeOfFirst = Math.Max(TimeOfFirst, part.Arrivals?.TimeOf(position) ?? 0);
                return true;
            }
        }

        return false;
    }

    // Without this, two parts that do not go together would be tried with every match of the third.
    private bool FitsSoFar(int last)
    {
        _whole.Match.Frame.ChangeMatch();
        return Load(last) && _whole.Match.Frame.Passes(_stages[last].Tests);
    }

    // False if the parts up to this one disagree on a node that they share, or share one that they should not.
    private bool Load(int last)
    {
        var slots = _whole.Match.Frame.Slots;
        for (var index = 0; index <= last; index++)
        {
            foreach (var copy in _stages[index].Copies)
            {
                var held = _parts[index].Match.Frame.Slots[copy.From];
                if (copy.IsShared && slots[copy.To] != held)
                {
                    return false;
                }

                slots[copy.To] = held;
            }
        }

        return _whole.Match.AreDistinct(_stages[last].NodeSlots);
    }

    private bool Combines()
    {
        var holds = Load(_parts.Length - 1);
        _whole.Match.WriteKey(_whole.Conditions.Key);
        holds = holds && _whole.Conditions.Holds();
        Waste = holds ? Math.Max(0, Waste - RejectionsForFree) : Waste + 1;
        return holds;
    }

    /// <summary>From a slot of a part to that of the whole, which an earlier part has filled if the node is shared.</summary>
    private sealed record Copy(int From, int To, bool IsShared);

    /// <summary>What a part adds, and the nodes and conditions that there are once it and those before it are chosen.</summary>
    private sealed record Stage(Copy[] Copies, int[] NodeSlots, Scalar[] Tests);
}

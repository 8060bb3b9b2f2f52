using System.Runtime.InteropServices;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Draws matches for a rule, or disjoint ones for several rules at once. A choice is their keys, one after another.
/// </summary>
internal sealed class Chooser(Tracker[] parts, SplitMix random)
{
    private const int DrawsBeforeListing = 32;
    private readonly List<int> _takenNodes = [];
    private readonly int[] _choice = new int[parts.Sum(part => part.Match.KeyWidth)];

    public ReadOnlySpan<int> Choice => _choice;

    public bool ChooseFirst()
    {
        Prepare();
        return Combine(0, 0, null);
    }

    /// <summary>Rejecting lapsed and overlapping draws leaves every choice equally likely.</summary>
    public bool ChooseOne()
    {
        Prepare();
        for (var draw = 0; draw < DrawsBeforeListing; draw++)
        {
            _takenNodes.Clear();
            var (offset, isTaken) = (0, true);
            for (var index = 0; index < parts.Length && isTaken; offset += parts[index++].Match.KeyWidth)
            {
                if (!DrawHolding(parts[index]))
                {
                    return false;
                }

                isTaken = Take(parts[index], offset);
            }

            if (isTaken)
            {
                return true;
            }
        }

        var all = ChooseAll();
        if (all.Count > 0)
        {
            all.CopyTo(random.Below(all.Count / _choice.Length) * _choice.Length, _choice, 0, _choice.Length);
        }

        return all.Count > 0;
    }

    public List<int> ChooseAll()
    {
        Prepare();
        foreach (var part in parts)
        {
            part.CatchUp();
            part.Agenda.Retain(part.Holds);
        }

        var all = new List<int>();
        Combine(0, 0, all);
        return all;
    }

    private void Prepare()
    {
        _takenNodes.Clear();
        foreach (var part in parts)
        {
            part.Start();
            part.Agenda.Compact();
        }
    }

    private bool DrawHolding(Tracker part)
    {
        var agenda = part.Agenda;
        while (agenda.Count > 0)
        {
            var position = agenda.Head + random.Below(agenda.Count);
            if (part.Holds(position))
            {
                return true;
            }

            agenda.Drop(position);
        }

        return false;
    }

    // Stops at the first choice, unless there is a list to add them all to.
    private bool Combine(int index, int offset, List<int>? all)
    {
        if (index == parts.Length)
        {
            all?.AddRange(_choice);
            return all is null;
        }

        var (part, agenda, taken) = (parts[index], parts[index].Agenda, _takenNodes.Count);
        for (var position = agenda.Head; position < agenda.Tail || part.SearchFurther(); position++)
        {
            if (!part.Holds(position))
            {
                if (position == agenda.Head)
                {
                    agenda.Drop(position);
                }
            }
            else if (Take(part, offset) && Combine(index + 1, offset + part.Match.KeyWidth, all))
            {
                return true;
            }

            CollectionsMarshal.SetCount(_takenNodes, taken);
        }

        return false;
    }

    private bool Take(Tracker part, int offset)
    {
        foreach (var slot in parts.Length == 1 ? [] : part.Match.NodeSlots)
        {
            if (_takenNodes.Contains(part.Match.Frame.Slots[slot]))
            {
                return false;
            }

            _takenNodes.Add(part.Match.Frame.Slots[slot]);
        }

        part.Match.WriteKey(_choice.AsSpan(offset));
        return part.Judge.Accepts();
    }
}

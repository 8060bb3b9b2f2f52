using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Matching;

internal enum Draw
{
    Taken,
    Lapsed,

    /// <summary>The matches hold, but they overlap or fail a test with <c>random</c>.</summary>
    Rejected,
}

/// <summary>
/// Draws matches for a rule, or disjoint ones for several rules at once. A choice is their keys, one after another.
/// </summary>
internal sealed class Chooser(MatchSource[] parts, SplitMix random)
{
    public const int DrawsBeforeListing = 32;
    private readonly int[] _positions = new int[parts.Length];
    private readonly List<int> _takenNodes = [];
    private readonly int[] _choice = new int[parts.Sum(part => part.Match.KeyWidth)];

    public ReadOnlySpan<int> Choice => _choice;

    /// <summary>Whether it looks at no other match than the one that it takes, which then is in its rule's frame.</summary>
    public bool IsSimple { get; } = parts is [{ Tracker.Conditions.HasRandom: false }];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ChooseFirst()
    {
        if (IsSimple)
        {
            return parts[0].LoadFirst() && Accept(parts[0].Tracker, offset: 0);
        }

        PrepareLists();
        return Combine(index: 0, offset: 0, all: null);
    }

    /// <summary>Rejecting lapsed and overlapping draws leaves every choice equally likely.</summary>
    public bool ChooseOne()
    {
        for (var index = 0; !IsSimple && index < parts.Length; index++)
        {
            parts[index].Count();
        }

        for (var draw = 0; draw < DrawsBeforeListing; draw++)
        {
            _takenNodes.Clear();
            var offset = 0;
            var isTaken = true;
            for (var index = 0; index < parts.Length && isTaken; index++)
            {
                if (!parts[index].DrawHolding())
                {
                    return false;
                }

                isTaken = Take(parts[index].Tracker, offset);
                offset += parts[index].Match.KeyWidth;
            }

            if (isTaken)
            {
                return true;
            }
        }

        return ChooseAmong(ChooseAll());
    }

    /// <summary>Takes one of the choices in a list, each with the same chance.</summary>
    public bool ChooseAmong(List<int> all)
    {
        if (all.Count == 0)
        {
            return false;
        }

        var chosen = random.Below(all.Count / _choice.Length);
        all.CopyTo(chosen * _choice.Length, _choice, 0, _choice.Length);
        return true;
    }

    public List<int> ChooseAll()
    {
        PrepareLists();
        foreach (var part in parts)
        {
            part.Tracker.CatchUp();
            part.Tracker.Agenda.Retain(part.Tracker.Holds);
        }

        var all = new List<int>();
        Combine(index: 0, offset: 0, all);
        return all;
    }

    /// <summary>The ways to take one entry of each agenda, whether they hold or not.</summary>
    public double CountEntries()
    {
        _takenNodes.Clear();
        var count = 1.0;
        foreach (var part in parts)
        {
            count *= part.Count();
        }

        return count;
    }

    /// <summary>Tries one of the ways that were just counted.</summary>
    public Draw DrawOnce()
    {
        var offset = 0;
        foreach (var part in parts)
        {
            if (!part.TryDraw())
            {
                return Draw.Lapsed;
            }

            if (!Take(part.Tracker, offset))
            {
                return Draw.Rejected;
            }

            offset += part.Match.KeyWidth;
        }

        return Draw.Taken;
    }

    /// <summary>
    /// When the choice of <see cref="ChooseFirst"/> appeared, and how new its elements are. It needs dated agendas.
    /// </summary>
    public (long Time, long Elements) AgeOfFirst()
    {
        var time = 0L;
        var elements = 0L;
        var offset = 0;
        foreach (var (index, part) in parts.Index())
        {
            time = Math.Max(time, IsSimple ? part.TimeOfFirst() : part.Tracker.Arrivals!.TimeOf(_positions[index]));
            elements = Math.Max(elements, part.Match.AgeOf(_choice.AsSpan(offset)));
            offset += part.Match.KeyWidth;
        }

        return (time, elements);
    }

    private void PrepareLists()
    {
        _takenNodes.Clear();
        foreach (var part in parts)
        {
            part.Listed();
        }
    }

    // Stops at the first choice, unless there is a list to add them all to.
    private bool Combine(int index, int offset, List<int>? all)
    {
        if (index == parts.Length)
        {
            all?.AddRange(_choice);
            return all is null;
        }

        var part = parts[index].Tracker;
        var agenda = part.Agenda;
        var taken = _takenNodes.Count;
        for (var position = agenda.Head; part.Reaches(position); position++)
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
                _positions[index] = position;
                return true;
            }

            CollectionsMarshal.SetCount(_takenNodes, taken);
        }

        return false;
    }

    // Adds the loaded match to the choice, unless it overlaps an earlier part or fails a test with random.
    private bool Take(Tracker part, int offset)
    {
        if (parts.Length == 1)
        {
            return Accept(part, offset);
        }

        foreach (var slot in part.Match.NodeSlots)
        {
            if (_takenNodes.Contains(part.Match.Frame.Slots[slot]))
            {
                return false;
            }

            _takenNodes.Add(part.Match.Frame.Slots[slot]);
        }

        return Accept(part, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accept(Tracker part, int offset)
    {
        part.Match.WriteKey(_choice.AsSpan(offset));
        return part.Conditions.Accepts();
    }
}

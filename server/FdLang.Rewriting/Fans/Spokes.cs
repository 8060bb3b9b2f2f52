using System.Collections.Immutable;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Fans;

/// <summary>What one match of a fan has besides the stem.</summary>
/// <param name="rank">That of its candidate: see <see cref="NodeStep.Rank"/>.</param>
internal sealed class Spoke(long rank, int[] slots) : IComparable<Spoke>
{
    public long Rank => rank;

    public int[] Slots => slots;

    /// <summary>What the fan's own step has matched.</summary>
    public int Candidate => slots[0];

    public int CompareTo(Spoke? other) =>
        rank != other!.Rank ? rank.CompareTo(other.Rank) : slots.AsSpan().SequenceCompareTo(other.Slots);
}

/// <summary>
/// Spokes in the order of a search. A change makes a new set that shares most of the old one, so to keep a set as it was costs
/// nothing. Two spokes that differ only in being <see cref="NodeStep.Late"/> count as one.
/// </summary>
internal readonly struct Spokes(ImmutableSortedSet<Spoke> spokes)
{
    public static Spokes None => new([]);

    public int Count => spokes.Count;

    public IEnumerable<Spoke> All => spokes;

    public Spoke this[int index] => spokes[index];

    /// <summary>The spoke as it is ranked here, if it is here.</summary>
    public Spoke? Find(Spoke spoke)
    {
        var mayBeLate = spoke.Rank >= NodeStep.Late || spokes.Max?.Rank >= NodeStep.Late;
        return spokes.TryGetValue(spoke, out var found)
            || (mayBeLate && spokes.TryGetValue(new Spoke(spoke.Rank ^ NodeStep.Late, spoke.Slots), out found)) ? found : null;
    }

    public List<Spoke> Of(int candidate)
    {
        var found = new List<Spoke>();
        for (long rank = candidate; rank <= spokes.Max?.Rank; rank += NodeStep.Late)
        {
            var first = ~spokes.IndexOf(new Spoke(rank, []));
            for (var index = first; index < Count && spokes[index] is var next && next.Rank == rank; index++)
            {
                found.Add(next);
            }
        }

        return found;
    }

    /// <summary>For a spoke that is not here.</summary>
    public Spokes With(Spoke spoke) => new(spokes.Add(spoke));

    public Spokes Without(Spoke spoke) => Find(spoke) is { } found ? new(spokes.Remove(found)) : this;
}

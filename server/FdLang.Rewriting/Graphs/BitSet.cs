using System.Numerics;
using System.Runtime.CompilerServices;

namespace FdLang.Rewriting.Graphs;

/// <summary>A set of ids that grows as needed.</summary>
internal sealed class BitSet
{
    private ulong[] words = [];

    public int WordCount => words.Length;

    public int Count => words.Sum(BitOperations.PopCount);

    public bool this[int id]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((Word(id >> 6) >> id) & 1) != 0;
    }

    public static IEnumerable<int> MembersOfWord(int index, ulong bits)
    {
        for (; bits != 0; bits &= bits - 1)
        {
            yield return (index << 6) + BitOperations.TrailingZeroCount(bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Word(int index) => (uint)index < (uint)words.Length ? words[index] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FlipWord(int index, ulong bits)
    {
        Growth.Reserve(ref words, index + 1);
        words[index] ^= bits;
    }

    public void Flip(int id) => FlipWord(id >> 6, 1UL << id);

    public void Add(int id) => FlipWord(id >> 6, (1UL << id) & ~Word(id >> 6));

    public IEnumerable<int> Members()
    {
        for (var index = 0; index < words.Length; index++)
        {
            if (words[index] == 0)
            {
                continue;
            }

            foreach (var id in MembersOfWord(index, words[index]))
            {
                yield return id;
            }
        }
    }

    /// <summary>The member that has this many smaller ones.</summary>
    public int MemberAt(int rank)
    {
        var index = 0;
        while (rank >= BitOperations.PopCount(words[index]))
        {
            rank -= BitOperations.PopCount(words[index++]);
        }

        return MembersOfWord(index, words[index]).ElementAt(rank);
    }

    public BitSet Combine(BitSet other, Func<ulong, ulong, ulong> combine)
    {
        var result = new BitSet { words = new ulong[Math.Max(WordCount, other.WordCount)] };
        for (var index = 0; index < result.words.Length; index++)
        {
            result.words[index] = combine(Word(index), other.Word(index));
        }

        return result;
    }

    public BitSet Except(BitSet other) => Combine(other, (mine, theirs) => mine & ~theirs);

    public bool IsSubsetOf(BitSet other) => !Except(other).words.AsSpan().ContainsAnyExcept(0UL);
}

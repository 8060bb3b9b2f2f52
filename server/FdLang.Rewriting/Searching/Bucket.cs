using System.Runtime.Intrinsics;

namespace FdLang.Rewriting.Searching;

/// <summary>Candidates in order of id, each with the signature of its set. A search strikes out those that no longer belong.</summary>
internal sealed class Bucket(ulong first)
{
    public const ulong StruckOut = 1UL << 32;
    private ulong[] entries = [first, 0];
    private int start;
    private int end = 1;

    public int Count => end - start;

    public Span<ulong> Entries => entries.AsSpan(start, Count);

    public static int CandidateOf(ulong entry) => (int)(entry >> 33);

    public static ulong EntryOf(int candidate, uint signature) => ((ulong)candidate << 33) | signature;

    /// <summary>The first place from the start on whose signature has the wanted bits under the mask, or else the length.</summary>
    public static int NextWith(ReadOnlySpan<ulong> entries, int start, ulong mask, ulong wanted)
    {
        var at = start;
        while (at + Vector128<ulong>.Count <= entries.Length
            && !Vector128.EqualsAny(Vector128.Create(entries[at..]) & Vector128.Create(mask), Vector128.Create(wanted)))
        {
            at += Vector128<ulong>.Count;
        }

        while (at < entries.Length && (entries[at] & mask) != wanted)
        {
            at++;
        }

        return at;
    }

    public void Put(int candidate, uint signature)
    {
        var key = EntryOf(candidate, 0);
        var at = Count == 0 || entries[end - 1] < key ? Count : Entries.BinarySearch(key);
        at = start + (at < 0 ? ~at : at);
        if (at == end || CandidateOf(entries[at]) != candidate)
        {
            at = OpenGap(at);
        }

        entries[at] = key | signature;
    }

    /// <summary>Removes what is struck out among the first entries, at a cost that does not depend on the rest.</summary>
    public void Sweep(int count)
    {
        var kept = start + count;
        for (var at = kept - 1; at >= start; at--)
        {
            if ((entries[at] & StruckOut) == 0)
            {
                entries[--kept] = entries[at];
            }
        }

        start = kept;
    }

    private int OpenGap(int at)
    {
        if (start > 0 && at - start < end - at)
        {
            Array.Copy(entries, start, entries, start - 1, at - start);
            start--;
            return at - 1;
        }

        if (end == entries.Length)
        {
            var moved = 2 * Count < entries.Length ? entries : new ulong[2 * entries.Length];
            Entries.CopyTo(moved);
            (entries, at, start, end) = (moved, at - start, 0, Count);
        }

        Array.Copy(entries, at, entries, at + 1, end++ - at);
        return at;
    }
}

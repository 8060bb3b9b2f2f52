using System.Runtime.InteropServices;

namespace FdLang.Rewriting.Searching;

/// <summary>Which list of an index: that of an anchor, and with a set test that of one member of the set.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct BucketKey(long Anchor, int Member)
{
    public override int GetHashCode() => (Anchor.GetHashCode() * 0x1E35A7BD) + Member;
}

/// <summary>
/// An index's lists. Most never get a second entry, so the first lies in the map and costs the collector nothing.
/// </summary>
internal sealed class BucketMap
{
    private const ulong IsBucket = Bucket.StruckOut;
    private readonly Dictionary<BucketKey, ulong> _slots = [];
    private readonly List<Bucket> _buckets = [];

    public void Put(BucketKey key, int candidate, uint signature)
    {
        ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(_slots, key, out var exists);
        if (!exists || ((slot & IsBucket) == 0 && Bucket.CandidateOf(slot) == candidate))
        {
            slot = Bucket.EntryOf(candidate, signature);
            return;
        }

        if ((slot & IsBucket) == 0)
        {
            _buckets.Add(new Bucket(slot));
            slot = IsBucket | (uint)(_buckets.Count - 1);
        }

        _buckets[(int)slot].Put(candidate, signature);
    }

    /// <summary>The key's entries. <paramref name="single"/> is room for a lone one, which has no bucket.</summary>
    public Span<ulong> Find(BucketKey key, ref ulong single, out Bucket? bucket)
    {
        var exists = _slots.TryGetValue(key, out single);
        bucket = exists && (single & IsBucket) != 0 ? _buckets[(int)single] : null;
        return bucket is not null ? bucket.Entries : exists ? new Span<ulong>(ref single) : [];
    }
}

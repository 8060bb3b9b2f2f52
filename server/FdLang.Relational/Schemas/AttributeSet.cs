using System.Collections;
using System.Numerics;

namespace FdLang.Relational.Schemas;

/// <summary>An immutable set of attribute indexes, enumerated in rising order.</summary>
public readonly struct AttributeSet : IEquatable<AttributeSet>, IEnumerable<int>
{
    // The last word is never zero, so equal sets have equal words.
    private readonly ulong[]? _words;

    private AttributeSet(ulong[] words)
    {
        var length = words.AsSpan().LastIndexOfAnyExcept(0UL) + 1;
        _words = length == words.Length ? words : words[..length];
    }

    public static AttributeSet Empty => default;

    public bool IsEmpty => Words.IsEmpty;

    public int Count
    {
        get
        {
            var count = 0;
            foreach (var word in Words)
            {
                count += BitOperations.PopCount(word);
            }

            return count;
        }
    }

    private ReadOnlySpan<ulong> Words => _words;

    public static AttributeSet Of(params IEnumerable<int> attributes)
    {
        var words = Array.Empty<ulong>();
        foreach (var attribute in attributes)
        {
            if (attribute >> 6 >= words.Length)
            {
                Array.Resize(ref words, Math.Max((attribute >> 6) + 1, words.Length * 2));
            }

            words[attribute >> 6] |= 1UL << attribute;
        }

        return new AttributeSet(words);
    }

    public static bool operator ==(AttributeSet left, AttributeSet right) => left.Equals(right);

    public static bool operator !=(AttributeSet left, AttributeSet right) => !left.Equals(right);

    public bool Contains(int attribute) => (WordAt(attribute >> 6) & (1UL << attribute)) != 0;

    public bool IsSubsetOf(AttributeSet other)
    {
        for (var i = 0; i < Words.Length; i++)
        {
            if ((Words[i] & ~other.WordAt(i)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public AttributeSet With(int attribute) => Union(Of(attribute));

    public AttributeSet Without(int attribute) => Except(Of(attribute));

    public AttributeSet Union(AttributeSet other) => Combine(other, static (a, b) => a | b);

    public AttributeSet Intersect(AttributeSet other) => Combine(other, static (a, b) => a & b);

    public AttributeSet Except(AttributeSet other) => Combine(other, static (a, b) => a & ~b);

    public bool Equals(AttributeSet other) => Words.SequenceEqual(other.Words);

    public override bool Equals(object? obj) => obj is AttributeSet other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var word in Words)
        {
            hash.Add((uint)word);
            hash.Add((uint)(word >> 32));
        }

        return hash.ToHashCode();
    }

    public IEnumerator<int> GetEnumerator()
    {
        var words = _words ?? [];
        for (var i = 0; i < words.Length; i++)
        {
            for (var rest = words[i]; rest != 0; rest &= rest - 1)
            {
                yield return (i << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private ulong WordAt(int index) => index < Words.Length ? Words[index] : 0;

    private AttributeSet Combine(AttributeSet other, Func<ulong, ulong, ulong> combine)
    {
        var words = new ulong[Math.Max(Words.Length, other.Words.Length)];
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = combine(WordAt(i), other.WordAt(i));
        }

        return new AttributeSet(words);
    }
}

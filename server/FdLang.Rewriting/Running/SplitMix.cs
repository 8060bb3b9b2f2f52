using System.Runtime.CompilerServices;

namespace FdLang.Rewriting.Running;

/// <summary>The SplitMix64 generator. <see cref="Random"/> does not promise the same sequence in every version of .NET.</summary>
internal sealed class SplitMix(long seed)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;
    private const ulong GammaInverse = 0xF1DE83E19937733D;
    private ulong _state = (ulong)seed;

    // Up to this bound, no number is rejected before that many have been made.
    private long _safeBound;
    private ulong _safeCount;

    /// <summary>Set once a shortcut has passed over an unknown number of draws. Then only a forced choice can be made.</summary>
    public bool HasLostCount { get; set; }

    private ulong Count => CountAt(_state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong hash, long value)
    {
        hash = (hash ^ (ulong)value) + Gamma;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }

    /// <summary>The state that gives these bits next.</summary>
    public static ulong Unmix(ulong bits)
    {
        bits = (bits ^ (bits >> 31) ^ (bits >> 62)) * 0x319642B2D24D8EC3;
        bits = (bits ^ (bits >> 27) ^ (bits >> 54)) * 0x96DE1B173F119089;
        return (bits ^ (bits >> 30) ^ (bits >> 60)) - Gamma;
    }

    /// <summary>A real in [0, 1).</summary>
    public static double Fraction(ulong bits) => (bits >> 11) / (double)(1UL << 53);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next() => HasLostCount ? throw new WrongGuessException(new Guess(GuessKind.NoChance)) : Advance();

    public int Below(int bound) => (int)Below((long)bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Below(long bound)
    {
        // The last, partial run of remainders is rejected, so each result is exactly as likely.
        ulong bits;
        do
        {
            bits = bound == 1 ? Advance() : Next();
        }
        while (bits > ulong.MaxValue - (ulong)bound && bits >= ulong.MaxValue - (ulong.MaxValue % (ulong)bound));
        return (long)(bits % (ulong)bound);
    }

    /// <summary>
    /// Draws below a bound until the result is not before an end, or it has passed over the most that it may. Each draw that it
    /// passes over lowers both by one, and is counted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Count, long Result) DrawWhileBefore(long end, long bound, int most)
    {
        for (var count = 0; ; count++)
        {
            var result = Below(bound - count);
            if (result >= end - count || count == most)
            {
                return (count, result);
            }
        }
    }

    /// <summary>Has the effect of <see cref="Below(long)"/> with this bound and then with each lower one.</summary>
    /// <remarks>
    /// Each takes one number, unless that is rejected. Only the few greatest can be, and unmixing those tells when they will
    /// come.
    /// </remarks>
    public void SkipDraws(long bound, Budget budget)
    {
        if (bound > _safeBound)
        {
            _safeBound = bound + (bound / 4);
            _safeCount = ulong.MaxValue;
            for (var fromTop = 0UL; fromTop < (ulong)_safeBound; fromTop++)
            {
                budget.Spend();
                var count = CountAt(Unmix(ulong.MaxValue - fromTop));
                _safeCount = count >= Count ? Math.Min(_safeCount, count) : _safeCount;
            }
        }

        if (Count + (ulong)bound <= _safeCount)
        {
            _state += (ulong)bound * Gamma;
            return;
        }

        for (_safeBound = 0; bound > 0; bound--)
        {
            budget.Spend();
            Below(bound);
        }
    }

    public int Pick(IReadOnlyList<double> weights)
    {
        var isForced = HasLostCount && weights.Count(weight => weight > 0) == 1;
        var left = Fraction(isForced ? Advance() : Next()) * weights.Sum();
        var chosen = 0;
        for (var index = 0; index < weights.Count && left >= 0; index++)
        {
            chosen = weights[index] > 0 ? index : chosen;
            left -= weights[index];
        }

        return chosen;
    }

    private ulong CountAt(ulong state) => (state - (ulong)seed) * GammaInverse;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Advance()
    {
        var bits = Mix(_state, 0);
        _state += Gamma;
        return bits;
    }
}

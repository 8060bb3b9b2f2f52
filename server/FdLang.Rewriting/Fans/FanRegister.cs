using System.Collections.Immutable;
using FdLang.Rewriting.Matching;

namespace FdLang.Rewriting.Fans;

/// <param name="Listed">The spokes of the fan's matches that are on the agenda.</param>
internal sealed record FanState(Spokes Listed)
{
    /// <summary>The list that it last had all of, when that had made so many <see cref="Gains"/>.</summary>
    public FanList? Source { get; init; }

    public int Gains { get; init; }

    /// <summary>What it has lost since then.</summary>
    public ImmutableStack<Spoke> Dropped { get; init; } = [];

    public int DropCount { get; init; }

    /// <summary>All its matches have lapsed, and their entries have become blanks.</summary>
    public bool IsWrittenOff { get; init; }
}

internal sealed class Fan(int[] stem)
{
    public int[] Stem => stem;

    public FanState State { get; set; } = new(Spokes.None);

    public long SavedIn { get; set; } = UndoLog.BeforeAll;
}

/// <summary>Knows which matches an agenda has, fan by fan.</summary>
internal sealed class FanRegister(UndoLog log, long madeIn)
{
    private readonly Dictionary<int[], Fan> _fans = new(new KeyComparer());
    private HashSet<int[]> _writtenOff = new(new KeyComparer());

    public long MadeIn { get; } = madeIn;

    /// <summary>The fans that have a match listed.</summary>
    public IReadOnlyCollection<Fan> Fans => _fans.Values;

    /// <summary>The matches of those fans.</summary>
    public long Count { get; private set; }

    public Fan FanOf(int[] stem) => _fans.GetValueOrDefault(stem) ?? new Fan(stem);

    public bool HasWrittenOff(int[] stem) => _writtenOff.Contains(stem);

    public void Change(Fan fan, FanState state)
    {
        var before = (Register: this, fan, fan.State, fan.SavedIn);
        log.Note(Math.Max(MadeIn, fan.SavedIn), before, static old => old.Register.Set(old.fan, old.State, old.SavedIn));
        Set(fan, state, log.Epoch);
    }

    public void WriteOff(Fan fan)
    {
        Change(fan, new FanState(Spokes.None) { IsWrittenOff = true });
        if (_writtenOff.Add(fan.Stem))
        {
            log.Note(MadeIn, (Stems: _writtenOff, fan.Stem), static old => old.Stems.Remove(old.Stem));
        }
    }

    /// <summary>For when the last blank has left the agenda.</summary>
    public void ForgetWrittenOff()
    {
        if (_writtenOff.Count > 0)
        {
            log.Note(MadeIn, _writtenOff, old => _writtenOff = old);
            _writtenOff = new HashSet<int[]>(_writtenOff.Comparer);
        }
    }

    private void Set(Fan fan, FanState state, long savedIn)
    {
        Count += state.Listed.Count - fan.State.Listed.Count;
        fan.State = state;
        fan.SavedIn = savedIn;
        if (state.Listed.Count > 0)
        {
            _fans[fan.Stem] = fan;
        }
        else if (_fans.GetValueOrDefault(fan.Stem) == fan)
        {
            _fans.Remove(fan.Stem);
        }
    }
}

using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Fans;

/// <summary>That fans save work is part of their guess. The unit is what one match costs on a plain agenda.</summary>
internal sealed class FanCredit(Guess guess, Machine machine, int entries)
{
    /// <summary>A match that a fan handles by itself costs this much.</summary>
    public const int SingleMatch = 32;

    private long _balance = 3L * SingleMatch * (1024L + entries + machine.Graph.NodeIdEnd + machine.Graph.EdgeIdEnd);

    public void Earn(long amount) => _balance += amount;

    public void Spend(long amount)
    {
        _balance -= amount;
        if (_balance + (3L * SingleMatch * machine.Steps) < 0)
        {
            GiveUp();
        }
    }

    public void GiveUp() => throw new WrongGuessException(guess);
}

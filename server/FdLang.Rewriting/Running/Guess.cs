namespace FdLang.Rewriting.Running;

internal enum GuessKind
{
    /// <summary>The rule never has two matches when it is tried, so it needs no agenda.</summary>
    OneMatch,

    /// <summary>No match that was left unlisted at a hub lapses and comes back before its turn.</summary>
    SteadyHub,

    /// <summary>No fan of matches that was written off comes back while its blanks are listed, and fans save work.</summary>
    Fans,

    /// <summary>No random choice is left to make, so it does not matter how many numbers were drawn.</summary>
    NoChance,
}

/// <summary>
/// What a shortcut takes for granted. It notices when that is wrong, before it has made any difference to the tree, and the run
/// starts again without it.
/// </summary>
internal readonly record struct Guess(GuessKind Kind, Rule? Rule = null, Variable? Variable = null);

/// <summary>Unwinds a run. It never leaves the engine.</summary>
internal sealed class WrongGuessException(Guess guess) : Exception
{
    public Guess Guess => guess;
}

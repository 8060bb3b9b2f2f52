namespace FdLang.Rewriting.Running;

public sealed record RunOptions
{
    public const long DefaultMaxSteps = 2_000_000;
    public const int DefaultTimeoutSeconds = 60;
    public const long DefaultMaxMemory = 2L << 30;

    public long Seed { get; init; }

    /// <summary>A loop round or a repeated call that applies no rule counts as a step.</summary>
    public long MaxSteps { get; init; } = DefaultMaxSteps;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(DefaultTimeoutSeconds);

    /// <summary>The bytes by which the heap may grow.</summary>
    public long MaxMemory { get; init; } = DefaultMaxMemory;

    /// <summary>Is told the steps so far, ten times a second, on the run's thread.</summary>
    public Action<int>? Progress { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>
    /// The most candidates that a search tries one by one. Tests lower it, to reach the indexes on small graphs.
    /// </summary>
    internal int LongestScan { get; init; } = 16;

    /// <summary>The work that is wasted on hubs before a search looks for a shortcut. No shortcut changes the tree.</summary>
    internal int Patience { get; init; } = 32_768;

    /// <summary>The most matches that are listed for a rule whose parts could be kept apart.</summary>
    internal int MostListed { get; init; } = 100_000;

    /// <summary>Nor is a connected pattern cut into parts while it has no more matches than this for each edge.</summary>
    internal int MostListedPerEdge { get; init; } = 16;

    /// <summary>How often a piece of a rule runs before it is compiled. At 0 the run waits for the compiler.</summary>
    internal int UsesBeforeCompiling { get; init; } = 1000;

    /// <summary>Whether one move of the interpreter may make many steps.</summary>
    internal bool FusesSteps { get; init; } = true;
}

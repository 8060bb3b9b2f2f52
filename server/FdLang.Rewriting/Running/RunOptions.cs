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
}

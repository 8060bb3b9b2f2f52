using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Steps;

namespace FdLang.Rewriting.Strategies;

/// <summary>
/// A construct of a strategy, with what the interpreter needs to know about it. A call's one part is the callee's body.
/// </summary>
internal sealed class Instruction(Strategy source, int site)
{
    public Strategy Source => source;

    /// <summary>Its index in the compiled strategy.</summary>
    public int Site => site;

    public Instruction[] Parts { get; set; } = [];

    /// <summary>A mask of the trackers that it can draw from.</summary>
    public ulong Needs { get; set; }

    /// <summary>For a step of a sequence, the same for it and the steps after it.</summary>
    public ulong NeedsFromHere { get; set; }

    public CompiledRewrite[] Rules { get; set; } = [];

    public Chooser? Chooser { get; set; }

    /// <summary>Whether its rules use <c>random</c>. If so the log keeps the salt, after the keys.</summary>
    public bool IsSalted { get; set; }

    /// <summary>For a call, the run's steps when it was last made.</summary>
    public int StepsAtLastCall { get; set; } = -1;
}

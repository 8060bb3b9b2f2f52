namespace FdLang.Rewriting.Running;

public enum StopReason
{
    StepLimit,
    TimeLimit,
    MemoryLimit,
    Cancelled,
    IntegerTooLarge,
    StringTooLong,
    RealOutOfRange,
    DivisionByZero,
}

/// <summary>Why a run ended early. The place is the operator at fault, or else the construct that was running.</summary>
public sealed record Stop(StopReason Reason, Origin? Origin = null, Match? Match = null)
{
    public const int MaxStringLength = 1 << 20;

    /// <summary>The state that the run had reached, which <see cref="Match"/> is a match in.</summary>
    public int State { get; init; }
}

/// <summary>The id of the node or edge that each variable stands for. In a step, the rule's new nodes are there too.</summary>
public sealed record Match(Rule Rule, IReadOnlyDictionary<Variable, int> Bindings);

/// <summary>Unwinds a search. It never leaves the engine.</summary>
internal sealed class StopException(Stop stop) : Exception
{
    public Stop Stop => stop;
}

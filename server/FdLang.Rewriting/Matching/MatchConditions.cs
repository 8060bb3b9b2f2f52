using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using FdLang.Rewriting.Compiling;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Decides whether the match in a rule's frame passes its conditions, and keeps those that <c>NotNode</c> rejects.
/// </summary>
internal sealed class MatchConditions : HotCode
{
    private readonly CompiledMatch _match;
    private readonly Frame _frame;
    private readonly Scalar[] _localTests;
    private readonly Scalar[] _globalTests;
    private readonly Scalar[] _randomTests;
    private readonly int[] _key;

    /// <param name="canVanish">Tells whether any step can take away a value of the attribute of that name.</param>
    public MatchConditions(CompiledMatch match, Func<string, bool> canVanish)
        : base(match.Frame)
    {
        _match = match;
        _frame = match.Frame;
        _key = new int[match.KeyWidth];
        var global = match.Conjuncts.FindAll(conjunct => conjunct.Reads is { ReadsWholeGraph: true, IsRandom: false });
        _localTests = Conjunct.TestsOf(match.Conjuncts.FindAll(conjunct => conjunct.IsLocal));
        _globalTests = Conjunct.TestsOf(global);
        _randomTests = Conjunct.TestsOf(match.Conjuncts.FindAll(conjunct => conjunct.Reads.IsRandom));
        var areRejectionsFinal = global.TrueForAll(conjunct => conjunct.Condition is NotNode test && !canVanish(test.Attribute));
        Suspended = areRejectionsFinal ? null : new SuspendedMatches();
    }

    /// <summary>Null if <c>NotNode</c> can never take a rejection back.</summary>
    public SuspendedMatches? Suspended { get; }

    /// <summary>The key that <see cref="Holds"/> is about.</summary>
    public int[] Key => _key;

    public bool HasRandom => _randomTests.Length > 0;

    /// <summary>Loads the key, and tells whether it is a match, leaving <c>random</c> aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds() => Run() && PassesAfterSearch();

    /// <summary>
    /// The same for any key, but one that <c>NotNode</c> rejects is not kept, which would change the order of those.
    /// </summary>
    public bool WouldHold(ReadOnlySpan<int> key)
    {
        _frame.Machine.Budget.Spend();
        key.CopyTo(_key);
        var holds = Run() && _match.IsInPosition && !_match.IsBanned && _frame.Passes(_globalTests);
        _frame.Asked.Clear();
        return holds;
    }

    public override bool Interpret() => _match.TryLoad(_key) && _frame.Passes(_localTests);

    public override void Emit(Emitter code, Label yes)
    {
        var no = code.NewLabel();
        _match.EmitLoad(code, _key, no);
        Frame.EmitPasses(code, _localTests, no);
        code.Jump(OpCodes.Br, yes).Mark(no);
    }

    /// <summary>All the tests but those with <c>random</c>.</summary>
    public bool Passes() => _frame.Passes(_localTests) && PassesAfterSearch();

    /// <summary>The tests that a search leaves out, because they need the whole match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesAfterSearch() =>
        _match.IsInPosition && !_match.IsBanned && (_globalTests.Length == 0 || PassesGlobalTests());

    /// <summary>The last word on a match that has just passed. Only now does a fault stop the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts()
    {
        var passes = !HasRandom || _frame.Passes(_randomTests);
        _frame.Asked.Clear();
        if (passes)
        {
            _match.StopOnFault();
        }

        return passes;
    }

    private bool PassesGlobalTests()
    {
        _frame.Asked.Clear();
        var fault = _frame.Fault;
        if (_frame.Passes(_globalTests))
        {
            return true;
        }

        _frame.Fault = fault;
        _match.WriteKey(_key);
        foreach (var question in _frame.Asked)
        {
            Suspended?.Add(question, _key);
        }

        return false;
    }
}

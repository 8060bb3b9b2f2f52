using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>
/// The registers of one rule. A node variable's slot holds a node. An edge variable's holds the end of the edge that lies at the
/// variable's first port, which also tells which way an undirected one was matched.
/// </summary>
internal sealed class Frame
{
    public const int NoFault = 0;

    private readonly Dictionary<Variable, int> _slotsByVariable = [];
    private readonly List<Stop> _faults = [];

    public Frame(Machine machine, IEnumerable<Variable> variables)
    {
        Machine = machine;
        foreach (var variable in variables)
        {
            _slotsByVariable.TryAdd(variable, _slotsByVariable.Count);
        }

        Slots = new int[_slotsByVariable.Count];
    }

    public Machine Machine { get; }

    public int[] Slots { get; }

    /// <summary>Goes up when the match changes, which voids the values of its lets.</summary>
    public long Epoch { get; set; }

    /// <summary>
    /// The first fault met. It stops the run only if no other condition rejects the match, so order does not matter.
    /// </summary>
    public int Fault { get; set; }

    /// <summary>What <c>NotNode</c> has asked about the current match.</summary>
    public List<Question> Asked { get; } = [];

    public int SlotOf(Variable variable) => _slotsByVariable[variable];

    public int DeclareFault(StopReason reason, Origin origin)
    {
        _faults.Add(new Stop(reason, origin));
        return _faults.Count;
    }

    public Stop DescribeFault() => _faults[Fault - 1];

    /// <summary>Notes a fault, and gives the result to go on with.</summary>
    public long Raise(int fault, long result = 0)
    {
        Fault = Fault == NoFault ? fault : Fault;
        return result;
    }

    /// <summary>False if a condition is plainly false. One that faults passes, and leaves its fault.</summary>
    public bool Passes(Func<long>[] conditions)
    {
        var first = Fault;
        foreach (var condition in conditions)
        {
            Fault = NoFault;
            if (condition() == 0 && Fault == NoFault)
            {
                return false;
            }

            first = first == NoFault ? Fault : first;
        }

        Fault = first;
        return true;
    }
}

using System.Runtime.CompilerServices;
using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Searching;

namespace FdLang.Rewriting.Fans;

/// <summary>
/// Notices that a step of a rule's searches does the same long search again and again, and takes that step over. From then
/// on the plain agenda is only an inbox: it keeps what is found in order, with one entry for each fan, until
/// <see cref="Deliver"/> moves all that to the <see cref="FanAgenda"/>.
/// </summary>
internal sealed class FanFinder(CompiledMatch match, MatchConditions conditions, SearchPlan plan, Agenda inbox)
{
    private const int WorkForAStep = 64;

    // A plain agenda cannot be longer, so there is no tree to keep.
    private const int LongestAgenda = int.MaxValue;

    private readonly Machine _machine = match.Frame.Machine;
    private readonly Dictionary<NodeStep, Samples> _samplesByStep = [];

    // The inbox has the complement of an index in here, which no key starts with.
    private readonly List<Parcel> _parcels = [];
    private Takeover? _takeover;

    public required bool IsShuffled { get; init; }

    public required Arrivals? Arrivals { get; init; }

    /// <summary>The cheaper shortcut, which the rule has as long as that does the job.</summary>
    public required Postponement? Postponement { get; init; }

    public UndoLog Log { get; } = new();

    /// <summary>Null until a step is taken over.</summary>
    public FanAgenda? Agenda { get; private set; }

    /// <summary>For a search whose matches have to be counted or sorted.</summary>
    public bool ListsOneByOne { get; set; }

    /// <summary>Takes a sample of where a costly step searches.</summary>
    public void Consider(NodeStep step, long work)
    {
        if (_takeover is not null || !_machine.MayGuess(GuessAt(step)))
        {
            return;
        }

        if (!_samplesByStep.TryGetValue(step, out var samples))
        {
            samples = new Samples(new FanShape(match, step));
            _samplesByStep[step] = samples;
        }

        var steps = _machine.Steps - samples.LastStep;
        samples.LastStep = _machine.Steps;
        if (samples.Contexts.Add(samples.Shape.ReadContext()))
        {
            return;
        }

        samples.Repeats++;
        samples.Waste = Math.Max(0, samples.Waste + work - (WorkForAStep * steps));
        var isMuch = samples.Waste > (Postponement is null ? 2L * _machine.Patience : _machine.Allowance);
        if ((isMuch && samples.Repeats > samples.Contexts.All.Count) || _machine.Patience == 0)
        {
            TakeOver(samples.Shape);
        }
    }

    /// <summary>Is told of each match of a search. True if the match goes into a list of spokes, and no further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Collects() => _takeover?.Lists.Collects() == true;

    /// <summary>Rules this shortcut out. If it has been taken, the run has to start again for that.</summary>
    public void GiveWay()
    {
        plan.OnCostlyStep = null;
        _takeover?.Credit.GiveUp();
    }

    /// <summary>For a caller that has to sort the inbox, which a fan has no single place in.</summary>
    public void DemandNoFans()
    {
        if (_parcels.Count > 0)
        {
            _takeover!.Credit.GiveUp();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver()
    {
        if (Agenda is not null)
        {
            EmptyInbox(_takeover!.Shape, Agenda);
        }
    }

    public void Stop()
    {
        _parcels.Clear();
        Agenda?.Clear();
    }

    private void EmptyInbox(FanShape shape, FanAgenda agenda)
    {
        for (; inbox.Count > 0; inbox.Drop(inbox.Head))
        {
            var time = Arrivals?.TimeOf(inbox.Head) ?? 0;
            var key = inbox[inbox.Head];
            if (key[0] < 0)
            {
                var parcel = _parcels[~key[0]];
                agenda.MayDrawAnew |= IsShuffled && (parcel.Spokes.Count > _machine.MostListed || agenda.Count > LongestAgenda);
                agenda.Add(parcel.Stem, parcel.Spokes, parcel.Source, parcel.Gains, time);
            }
            else
            {
                match.Load(key);
                agenda.Add(shape.ReadStem(), shape.ReadSpoke(isRanked: false), time);
            }
        }

        _parcels.Clear();
        inbox.Compact();
    }

    private Guess GuessAt(NodeStep step) => new(GuessKind.Fans, match.Whole, step.Filter.Node);

    private void TakeOver(FanShape shape)
    {
        Postponement?.GiveWay();
        var credit = new FanCredit(GuessAt(shape.Step), _machine, inbox.Count);
        var journal = new FanJournal(shape, _machine.Graph);
        var lists = new FanLists(shape, plan, journal, credit);
        Agenda = new FanAgenda(shape, conditions, credit, Log, HasLapsed) { MayDrawAnew = IsShuffled && match.IsPart };

        // What it has from now on is then newer than any mark, so that an undo to one of those leaves it empty.
        Agenda.Clear();
        _machine.Graph.Attach(journal);
        _takeover = new Takeover(shape, lists, credit);
        shape.Step.StandIn = () => shape.StemNodes.AreInPlace() && Post(shape, lists.Find(), credit);
    }

    // True if a match ended the search.
    private bool Post(FanShape shape, FanList list, FanCredit credit)
    {
        credit.Earn(list.Cost);
        if (ListsOneByOne)
        {
            return list.Spokes.All.Select(spoke => spoke.Candidate).Distinct().Any(shape.Step.Retry);
        }

        if (list.Spokes.Count > 0)
        {
            var key = new int[match.KeyWidth];
            key[0] = ~_parcels.Count;
            _parcels.Add(new Parcel(shape.ReadStem(), list.Spokes, list, list.Gains.Count));
            inbox.Add(key);
        }

        return false;
    }

    private bool HasLapsed(Fan fan)
    {
        plan.Limit();
        plan.IsRepeating = true;
        var hasLapsed = !_takeover!.Shape.Holds(fan.Stem) || _takeover.Lists.Find().Spokes.Count == 0;
        plan.IsRepeating = false;
        return hasLapsed;
    }

    private sealed record Samples(FanShape Shape)
    {
        public KeySet Contexts { get; } = new();

        public long Repeats { get; set; }

        public long LastStep { get; set; }

        /// <summary>The work in repeated contexts, beyond what the steps in between are worth.</summary>
        public long Waste { get; set; }
    }

    private sealed record Takeover(FanShape Shape, FanLists Lists, FanCredit Credit);

    private sealed record Parcel(int[] Stem, Spokes Spokes, FanList Source, int Gains);
}

using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Fans;

/// <summary>
/// An agenda on which a whole fan comes and lapses at once. It draws just what a plain agenda would, and uses up as
/// many random numbers, so the tree is the same.
/// </summary>
/// <remarks>
/// The root of a walk comes to a hub with 30,000 leaves, and a fan of as many matches is appended. One is applied and the root
/// moves on. The next draw finds that the stem has lapsed, so the fan is <i>written off</i>: its entries become blanks. With
/// nothing else left, a plain agenda would now draw and drop them all, so the random numbers skip that many draws.
/// <para>
/// A plain agenda would not list a match again that a blank still stands for. That none comes back so soon is a
/// <see cref="Guess"/>.
/// </para>
/// </remarks>
internal sealed class FanAgenda(
    FanShape shape, MatchConditions conditions, FanCredit credit, UndoLog log, Func<Fan, bool> hasLapsed)
{
    private readonly Machine _machine = conditions.Frame.Machine;
    private FanRegister _register = new(log, UndoLog.BeforeAll);
    private FanQueue _queue = new(log, UndoLog.BeforeAll, conditions.Frame.Machine.Budget, credit);
    private int _blanksDrawn;

    /// <summary>
    /// Set once there have been so many matches that the draws need not be a plain agenda's. Then blanks are swept out.
    /// </summary>
    public bool MayDrawAnew { get; set; }

    public long Count => _queue.Count;

    /// <summary>When the match of <see cref="LoadFirst"/> came.</summary>
    public long TimeOfFirst => _queue[_queue.Head].Time;

    public void Add(int[] stem, Spoke spoke, long time) => Add(FanOf(stem), spoke, time);

    /// <summary>Adds those that are not here yet of the spokes that a list had after so many gains.</summary>
    public void Add(int[] stem, Spokes spokes, FanList source, int gains, long time)
    {
        var fan = FanOf(stem);
        var state = fan.State;
        if (state.Source == source)
        {
            var mayBeMissing = source.Gains[state.Gains..gains].Concat(state.Dropped);
            foreach (var spoke in mayBeMissing.Select(spokes.Find).OfType<Spoke>().Order())
            {
                Add(fan, spoke, time);
            }

            _register.Change(fan, new FanState(fan.State.Listed) { Source = source, Gains = gains });
            return;
        }

        var missing = spokes;
        credit.Spend((long)FanCredit.SingleMatch * state.Listed.Count);
        foreach (var listed in state.Listed.All)
        {
            _machine.Budget.Spend();
            missing = missing.Without(listed);
            spokes = spokes.Find(listed) is null ? spokes.With(listed) : spokes;
        }

        _queue.Append(fan, missing, time);
        _register.Change(fan, new FanState(spokes) { Source = source, Gains = gains });
    }

    public void Clear()
    {
        log.Note(_register.MadeIn, _register, old => _register = old);
        _register = new FanRegister(log, log.Epoch);
        RenewQueue();
    }

    public bool TryDraw(SplitMix random) => LoadOrDrop(_queue.Draw(random));

    /// <summary>Does what drawing does until a match holds or none is left.</summary>
    public bool DrawHolding(SplitMix random)
    {
        // To look through all the fans costs about as much as that many draws.
        var drawsBeforeLooking = _register.Fans.Count;
        for (var draws = 0L; Count > 0; draws++)
        {
            if (_register.Count == 0 || (draws == drawsBeforeLooking && !LookForMatch()))
            {
                random.SkipDraws(MayDrawAnew ? 0 : Count, _machine.Budget);
                Clear();
            }
            else if (LoadOrDrop(draws < drawsBeforeLooking || MayDrawAnew ? _queue.Draw(random) : _queue.DrawPastBlanks(random)))
            {
                return true;
            }
        }

        return false;
    }

    public bool LoadFirst()
    {
        for (_queue.DropLeadingBlanks(); Count > 0; _queue.DropLeadingBlanks())
        {
            if (LoadOrDrop(_queue.Head))
            {
                return true;
            }
        }

        return false;
    }

    public bool HasMoreMatchesThan(long count) => _register.Fans
        .Where(fan => !IsLarge(fan) || !hasLapsed(fan))
        .SelectMany(fan => fan.State.Listed.All.Where(spoke => Holds(fan, spoke)))
        .Any(_ => --count < 0);

    // False if there certainly is none. A stem that has lost an element cannot come back, so its fan goes however small it is.
    private bool LookForMatch()
    {
        _register.Fans.Where(fan => !shape.IsInGraph(fan.Stem)).ToList().ForEach(_register.WriteOff);
        return _register.Fans.Any(MayHold);
    }

    private bool IsLarge(Fan fan) => fan.State.Listed.Count > _machine.MatchesOfAHub;

    private bool MayHold(Fan fan) => IsLarge(fan) ? !hasLapsed(fan) : fan.State.Listed.All.Any(spoke => Holds(fan, spoke));

    private bool Holds(Fan fan, Spoke spoke)
    {
        _machine.Budget.Spend();
        shape.WriteKey(fan.Stem, spoke, conditions.Key);
        return conditions.Holds();
    }

    private Fan FanOf(int[] stem)
    {
        if (Count == _register.Count || MayDrawAnew)
        {
            _register.ForgetWrittenOff();
        }
        else if (_register.HasWrittenOff(stem))
        {
            credit.GiveUp();
        }

        return _register.FanOf(stem);
    }

    private void Add(Fan fan, Spoke spoke, long time)
    {
        if (fan.State.Listed.Find(spoke) is null)
        {
            credit.Spend(FanCredit.SingleMatch);
            _queue.Append(new Entry(fan, spoke, time));
            _register.Change(fan, fan.State with { Listed = fan.State.Listed.With(spoke) });
        }
    }

    private bool LoadOrDrop(long position)
    {
        var entry = _queue[position];
        if (!entry.IsBlank && Holds(entry.Fan!, entry.Spoke!))
        {
            return true;
        }

        _machine.Budget.Spend();
        _queue.Drop(position);
        if (!entry.IsBlank)
        {
            Unlist(entry.Fan!, entry.Spoke!);
        }
        else if (MayDrawAnew && ++_blanksDrawn > _register.Fans.Count)
        {
            SweepOutBlanks();
        }

        return false;
    }

    // A fan that is seldom drawn is not written off, since it may well come back before its entries have left.
    private void Unlist(Fan fan, Spoke spoke)
    {
        var state = fan.State;
        var isOftenDrawn = state.DropCount >= _machine.MatchesOfAHub || 2L * state.Listed.Count >= _register.Count;
        if (!shape.IsInGraph(fan.Stem) || ((isOftenDrawn || MayDrawAnew) && IsLarge(fan) && hasLapsed(fan)))
        {
            _register.WriteOff(fan);
            return;
        }

        credit.Spend(FanCredit.SingleMatch);
        _register.Change(fan, state with
        {
            Listed = state.Listed.Without(spoke),
            Dropped = state.Source is null ? state.Dropped : state.Dropped.Push(spoke),
            DropCount = state.DropCount + 1,
        });
    }

    private void SweepOutBlanks()
    {
        _blanksDrawn = 0;
        RenewQueue();
        foreach (var fan in _register.Fans)
        {
            _queue.Append(fan, fan.State.Listed, time: 0);
        }
    }

    private void RenewQueue()
    {
        log.Note(_queue.MadeIn, _queue, old => _queue = old);
        _queue = new FanQueue(log, log.Epoch, _machine.Budget, credit);
    }
}

using System.Runtime.CompilerServices;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Matching;

/// <summary>
/// Where a rule's matches come from. At first that is its <see cref="Tracker"/>. It gives way to a <see cref="Product"/> if there
/// are too many to list, and to a <see cref="RootedSearch"/> if there is never more than one.
/// </summary>
internal sealed class MatchSource(Tracker tracker, Matcher matcher, SplitMix random)
{
    private Product? _product;
    private RootedSearch? _rooted;
    private int _reviews;

    public Tracker Tracker => tracker;

    public CompiledMatch Match => tracker.Match;

    /// <summary>Whether some construct goes through the matches one by one, as <c>all</c> does.</summary>
    public bool IsListed { get; set; }

    /// <summary>Whether some construct draws for it together with other rules.</summary>
    public bool IsCombined { get; set; }

    private Product Product => _product ??= new Product(tracker, matcher);

    /// <summary>Is called once all its uses are known.</summary>
    public void Settle()
    {
        if (IsListed)
        {
            return;
        }

        tracker.AllowShortcutsAtHubs();
        var isConnected = PatternParts.IsConnected(Match.Rule.Match);
        if (!isConnected || (Match.MayTakeShortcuts && PatternParts.CanBeCut(Match.Rule.Match)))
        {
            tracker.MostMatches = Match.Frame.Machine.MostListed;
            tracker.MatchesPerEdge = isConnected ? Match.Frame.Machine.MostListedPerEdge : 0;
        }
    }

    /// <summary>Looks whether the rule can do without an agenda, ever more seldom.</summary>
    public void Review()
    {
        var machine = Match.Frame.Machine;
        var isCandidate = tracker.IsTracking && _product is null && !IsListed && !IsCombined && Match.IsLocal
            && machine.MayGuess(new Guess(GuessKind.OneMatch, Match.Rule))
            && (tracker.Order != AgendaOrder.Shuffled || machine.MayGuess(new Guess(GuessKind.NoChance)));
        if (isCandidate && int.IsPow2(++_reviews) && RootedSearch.Try(Match) is { } rooted)
        {
            _rooted = rooted;
            tracker.Retire();
        }
    }

    /// <summary>The tracker, with an agenda however long that is.</summary>
    public Tracker Listed()
    {
        if (_rooted is not null)
        {
            throw new WrongGuessException(new Guess(GuessKind.OneMatch, Match.Rule));
        }

        tracker.DemandEveryEntry();
        Relist(long.MaxValue);
        tracker.Agenda.Compact();
        return tracker;
    }

    /// <summary>Loads the oldest match.</summary>
    public bool LoadFirst()
    {
        if (_rooted is not null)
        {
            // 'match' shares the agenda of 'one', and to drop an entry from that would change the number of later draws.
            random.HasLostCount |= tracker.Order == AgendaOrder.Shuffled;
            return _rooted.Load();
        }

        while (true)
        {
            Prepare();
            var isFactored = tracker.IsRetired;
            var isFound = isFactored ? Product.LoadFirst() : tracker.LoadFirst();
            if (isFound || (isFactored ? !Product.IsWasteful : !tracker.IsRetired))
            {
                return isFound;
            }
        }
    }

    /// <summary>When the match of <see cref="LoadFirst"/> appeared. It needs a dated agenda.</summary>
    public long TimeOfFirst() => _rooted is not null ? throw new WrongGuessException(new Guess(GuessKind.OneMatch, Match.Rule))
        : tracker.IsRetired ? Product.TimeOfFirst
        : tracker.TimeOfFirst();

    /// <summary>The entries that there are to draw from, whether they hold or not.</summary>
    public double Count()
    {
        if (_rooted is not null)
        {
            return LoadFirst() ? 1 : 0;
        }

        Prepare();
        return tracker.IsRetired ? Product.Count() : tracker.Count;
    }

    /// <summary>Loads one of the entries that were just counted, each with the same chance, and tells whether it holds.</summary>
    public bool TryDraw() => _rooted?.Reload() ?? (tracker.IsRetired ? Product.TryDraw(random) : tracker.TryDraw(random));

    /// <summary>Draws until an entry holds. False if none does.</summary>
    public bool DrawHolding()
    {
        while (Count() > 0)
        {
            if (tracker is { IsRetired: false, Fans: { } fans } ? fans.DrawHolding(random) : TryDraw())
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare()
    {
        if (tracker.IsRetired && Product.IsWasteful)
        {
            Relist(2 * Product.Waste);
        }

        tracker.Start();
        tracker.Agenda.Compact();
    }

    private void Relist(long mostMatches)
    {
        tracker.MostMatches = mostMatches;
        tracker.IsRetired = false;
        tracker.Start();
        if (!tracker.IsRetired)
        {
            _product?.Stop();
        }
    }
}

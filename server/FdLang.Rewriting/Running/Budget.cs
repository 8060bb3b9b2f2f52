namespace FdLang.Rewriting.Running;

/// <summary>Every loop of the engine spends from this, and now and then it looks at the clock, the heap and the token.</summary>
internal sealed class Budget
{
    private const int WorkBetweenChecks = 8192;
    private int _left = WorkBetweenChecks;
    private Action _check = () => { };

    public void Spend(int work = 1)
    {
        if ((_left -= work) < 0)
        {
            _left = WorkBetweenChecks;
            _check();
        }
    }

    public void Enforce(RunOptions options, Func<int> steps, CancellationToken cancellation)
    {
        var started = options.Clock.GetTimestamp();
        var heapAtStart = GC.GetTotalMemory(false);
        var collectAbove = options.MaxMemory;
        var nextReport = TimeSpan.FromMilliseconds(100);
        _left = 0;
        _check = () =>
        {
            var elapsed = options.Clock.GetElapsedTime(started);
            if (cancellation.IsCancellationRequested || elapsed > options.Timeout)
            {
                var reason = cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;
                throw new StopException(new Stop(reason));
            }

            if (GC.GetTotalMemory(false) - heapAtStart > collectAbove)
            {
                // Garbage does not count. The margin keeps a run just under the limit from collecting at every check.
                var used = GC.GetTotalMemory(true) - heapAtStart;
                collectAbove = used <= options.MaxMemory
                    ? Math.Max(options.MaxMemory, used + (options.MaxMemory / 8))
                    : throw new StopException(new Stop(StopReason.MemoryLimit));
            }

            if (elapsed >= nextReport)
            {
                nextReport = elapsed + TimeSpan.FromMilliseconds(100);
                options.Progress?.Invoke(steps());
            }
        };
    }

    public void Lift() => _check = () => { };

    /// <summary>Runs a search of its own allowance. False if that ran out, or else the search's answer.</summary>
    public bool TryWithin(int work, Func<bool> search)
    {
        var outer = _check;
        (_left, _check) = (work, () => throw new StopException(new Stop(StopReason.TimeLimit)));
        try
        {
            return search();
        }
        catch (StopException)
        {
            return false;
        }
        finally
        {
            (_left, _check) = (0, outer);
        }
    }
}

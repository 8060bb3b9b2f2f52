using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;

namespace FdLang.Rewriting.Derivations;

public static class Engine
{
    /// <summary>
    /// Runs a strategy on a graph, whose nodes get the ids from 0 in order. A limit, a fault or cancellation is no exception: it
    /// gives the derivation so far.
    /// </summary>
    public static Derivation Run(
        Signature signature, Rewrite graph, StrategyDefinition strategy, RunOptions options, CancellationToken cancellation)
    {
        var execution = new Execution(signature, strategy, options);
        var (record, machine, interpreter) = (execution.Record, execution.Record.Machine, execution.Interpreter);
        Stop? stop = null;
        try
        {
            execution.Begin(graph);
            machine.Budget.Enforce(options, () => record.Steps, cancellation);
            while (!interpreter.IsFinished)
            {
                interpreter.Advance();
            }
        }
        catch (StopException stopped)
        {
            stop = stopped.Stop;
        }
        catch (OutOfMemoryException)
        {
            stop = new Stop(StopReason.MemoryLimit);
        }

        machine.Budget.Lift();
        machine.Graph.DropIndexes();
        return new Derivation(record, stop is null ? null : stop with
        {
            Origin = stop.Origin ?? interpreter.Running.Source.Origin,
            State = record.History.Current,
        });
    }
}

using FdLang.Rewriting.Running;
using FdLang.Rewriting.Strategies;

namespace FdLang.Rewriting.Derivations;

public static class Engine
{
    private const long MostWorkOnWrongGuesses = 1_000_000;
    private const long MoreForEachElement = 128;
    private const long WorkOfBuildingAnElement = 8;

    /// <summary>
    /// Runs a strategy on a graph, whose nodes get the ids from 0 in order. A limit, a fault or cancellation is no exception: it
    /// gives the derivation so far.
    /// </summary>
    public static Derivation Run(
        Signature signature, Rewrite graph, StrategyDefinition strategy, RunOptions options, CancellationToken cancellation)
    {
        var wrongGuesses = new HashSet<Guess>();
        var size = graph.NewNodes.Count + graph.NewEdges.Count;
        var workLeft = MostWorkOnWrongGuesses + (MoreForEachElement * size);
        long? started = null;
        while (true)
        {
            var execution = new Execution(signature, strategy, options);
            var machine = execution.Record.Machine;
            machine.WrongGuesses = workLeft > 0 || wrongGuesses.Count < 2 ? wrongGuesses : null;
            try
            {
                var stop = Finish(execution, options, Begin, cancellation);
                machine.WrongGuesses = null;
                return new Derivation(execution.Record, stop);
            }
            catch (WrongGuessException wrong)
            {
                wrongGuesses.Add(wrong.Guess);
                workLeft -= machine.Budget.Spent + (WorkOfBuildingAnElement * size);
            }

            long Begin()
            {
                execution.Begin(graph);
                return started ??= options.Clock.GetTimestamp();
            }
        }
    }

    /// <summary>Gives the reason, if it stopped early. No limit holds while it begins.</summary>
    /// <param name="begin">Gives the moment from which time counts.</param>
    internal static Stop? Finish(Execution execution, RunOptions options, Func<long> begin, CancellationToken cancellation)
    {
        var record = execution.Record;
        var machine = record.Machine;
        var interpreter = execution.Interpreter;
        Stop? stop = null;
        try
        {
            machine.Budget.Enforce(options, begin(), () => record.Steps + (int)record.Explored.Transitions, cancellation);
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
        finally
        {
            machine.Compiler.DropWaiting();
        }

        machine.Budget.Lift();
        machine.Graph.DropIndexes();
        return stop is null ? null : stop with
        {
            Origin = stop.Origin ?? interpreter.Running.Source.Origin,
            State = record.History.Current,
        };
    }
}

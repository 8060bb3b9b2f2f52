using FdLang.Rewriting.Evaluation;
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
        var machine = new Machine(signature, options.LongestScan);
        var (record, random) = (new Record(machine), new SplitMix(options.Seed));
        var compiled = new CompiledStrategy(strategy, machine, random);
        record.Sites.AddRange(compiled.Instructions.Select(site => new Site(site.Source, site.Rules, site.IsSalted)));
        var stepper = new Stepper(record, compiled.Matcher);
        var interpreter = new Interpreter(compiled, record, stepper, random, Math.Min(options.MaxSteps, int.MaxValue - 1));
        Stop? stop = null;
        try
        {
            stepper.Begin(graph, strategy.Origin, random);
            machine.Budget.Enforce(options, () => record.Steps, cancellation);
            interpreter.Run();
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
        machine.Graph.DetachAll();
        return new Derivation(record, stop is null ? null : stop with
        {
            Origin = stop.Origin ?? interpreter.Running.Source.Origin,
            State = record.History.Current,
        });
    }
}

using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Strategies;

/// <summary>The parts of one run, put together.</summary>
internal sealed class Execution
{
    private readonly SplitMix random;
    private readonly Stepper stepper;

    public Execution(Signature signature, StrategyDefinition strategy, RunOptions options)
    {
        var machine = new Machine(signature, options.LongestScan);
        (Record, random) = (new Record(machine), new SplitMix(options.Seed));
        Strategy = new CompiledStrategy(strategy, machine, random);
        Record.Sites.AddRange(Strategy.Instructions.Select(site => new Site(site.Source, site.Rules, site.IsSalted)));
        stepper = new Stepper(Record, Strategy.Matcher);
        Interpreter = new Interpreter(Strategy, Record, stepper, random, Math.Min(options.MaxSteps, int.MaxValue - 1));
    }

    public Record Record { get; }

    public CompiledStrategy Strategy { get; }

    public Interpreter Interpreter { get; }

    public void Begin(Rewrite graph) => stepper.Begin(graph, Strategy.Root.Source.Origin, random);
}

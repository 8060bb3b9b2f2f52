using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Strategies;

/// <summary>The parts of one run, put together.</summary>
internal sealed class Execution
{
    private readonly SplitMix _random;
    private readonly Stepper _stepper;

    public Execution(Signature signature, StrategyDefinition strategy, RunOptions options)
    {
        var machine = new Machine(signature, options.LongestScan);
        (Record, _random) = (new Record(machine), new SplitMix(options.Seed));
        Strategy = new CompiledStrategy(strategy, machine, _random);
        Record.Sites.AddRange(Strategy.Instructions.Select(site => new Site(site.Source, site.Rules, site.IsSalted)));
        _stepper = new Stepper(Record, Strategy.Matcher);
        Interpreter = new Interpreter(Strategy, Record, _stepper, _random, Math.Min(options.MaxSteps, int.MaxValue - 1));
    }

    public Record Record { get; }

    public CompiledStrategy Strategy { get; }

    public Interpreter Interpreter { get; }

    public void Begin(Rewrite graph) => _stepper.Begin(graph, Strategy.Root.Source.Origin, _random);
}

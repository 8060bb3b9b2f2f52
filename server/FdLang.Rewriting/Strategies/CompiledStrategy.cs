using FdLang.Rewriting.Evaluation;
using FdLang.Rewriting.Matching;
using FdLang.Rewriting.Running;
using FdLang.Rewriting.Steps;

namespace FdLang.Rewriting.Strategies;

/// <summary>A strategy with all that it calls, and trackers for just the rules that they use.</summary>
internal sealed class CompiledStrategy
{
    private readonly Dictionary<StrategyDefinition, Instruction> _bodies = [];
    private readonly Dictionary<Rule, RuleUse> _rules = [];

    public CompiledStrategy(StrategyDefinition strategy, Machine machine, SplitMix random)
    {
        Matcher = new Matcher(machine);
        Root = BodyOf(strategy);

        // The list grows as it is read, so a long chain of calls needs no deep recursion.
        for (var site = 0; site < Instructions.Count; site++)
        {
            var source = Instructions[site].Source;
            Instructions[site].Parts = source is Call call ? [BodyOf(call.Callee)] : [.. source.Parts.Select(Add)];
            foreach (var rule in (source as Apply)?.Rules ?? [])
            {
                var use = _rules.TryGetValue(rule, out var known)
                    ? known
                    : _rules[rule] = new RuleUse(new(new CompiledMatch(rule, machine)));
                use.IsDrawnAtRandom |= ((Apply)source).Selection == Selection.One;
            }
        }

        foreach (var instruction in Instructions)
        {
            if (instruction.Source is Apply apply)
            {
                Equip(instruction, apply, random);
            }
        }

        SpreadNeeds();
    }

    public Matcher Matcher { get; }

    public Instruction Root { get; }

    public List<Instruction> Instructions { get; } = [];

    private Instruction Add(Strategy source)
    {
        Instructions.Add(new Instruction(source, Instructions.Count));
        return Instructions[^1];
    }

    private Instruction BodyOf(StrategyDefinition definition) =>
        _bodies.TryGetValue(definition, out var body) ? body : _bodies[definition] = Add(definition.Body);

    private void Equip(Instruction instruction, Apply apply, SplitMix random)
    {
        var trackers = new List<Tracker>();
        foreach (var use in apply.Rules.Select(rule => _rules[rule]))
        {
            // Drawing at random shuffles an agenda, so 'first' and 'all' keep one of their own.
            var order = apply.Selection == Selection.One || (apply.Selection == Selection.Match && use.IsDrawnAtRandom) ? 1 : 0;
            if (use.Trackers[order] is not { } tracker)
            {
                var match = use.Rewrite.Match;
                use.Trackers[order] = tracker = new Tracker(match, new Judge(match, CanVanish), keepsOrder: order == 0);
                use.Bits[order] = Matcher.Add(tracker);
            }

            trackers.Add(tracker);
            instruction.Needs |= use.Bits[order];
            instruction.IsSalted |= use.IsRandom;
        }

        instruction.Rules = [.. apply.Rules.Select(rule => _rules[rule].Rewrite)];
        instruction.Chooser = new Chooser([.. trackers], random);
    }

    private bool CanVanish(string attribute) => Operators.ArityNamed(attribute) is not null || _rules.Keys.Any(rule =>
        rule.Rewrite.Deleted.OfType<NodeVariable>().Any(node => node.Type.AllAttributes.Any(held => held.Name == attribute))
        || rule.Rewrite.Assignments.Any(set => set.Attribute.Name == attribute && rule.Match.Nodes.Contains(set.Owner)));

    private void SpreadNeeds()
    {
        for (var isGrowing = true; isGrowing;)
        {
            isGrowing = false;
            for (var site = Instructions.Count - 1; site >= 0; site--)
            {
                var (instruction, needs) = (Instructions[site], 0UL);
                for (var part = instruction.Parts.Length - 1; part >= 0; part--)
                {
                    instruction.Parts[part].NeedsFromHere = needs |= instruction.Parts[part].Needs;
                }

                isGrowing |= (needs & ~instruction.Needs) != 0;
                instruction.Needs |= needs;
            }
        }
    }

    private sealed class RuleUse(CompiledRewrite rewrite)
    {
        public CompiledRewrite Rewrite => rewrite;

        public bool IsDrawnAtRandom { get; set; }

        public bool IsRandom { get; } = rewrite.Match.Conjuncts.Exists(conjunct => conjunct.Reads.IsRandom)
            || rewrite.Match.Rule.Rewrite.Assignments.Any(set => rewrite.Match.Compiler.FootprintOf(set.Value).IsRandom);

        public Tracker?[] Trackers { get; } = new Tracker?[2];

        public ulong[] Bits { get; } = new ulong[2];
    }
}

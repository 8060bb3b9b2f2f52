using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

public enum ProofRule
{
    /// <summary>The schema lists it.</summary>
    Given,

    /// <summary>Its right side is on its left.</summary>
    Reflexivity,

    /// <summary>X -> A gives X, Y -> A.</summary>
    Augmentation,

    /// <summary>X -> B for each B in Y, and Y -> A, give X -> A.</summary>
    Transitivity,

    /// <summary>X -> B and W, B -> A give W, X -> A; several attributes may be replaced at once.</summary>
    Pseudotransitivity,
}

/// <param name="From">The earlier lines that it follows from.</param>
public sealed record ProofLine(Dependency Dependency, ProofRule Rule, IReadOnlyList<int> From);

/// <summary>Why some attributes do or do not determine others.</summary>
/// <param name="Closure">
/// What the left side determines. Two rows that agree on exactly these attributes satisfy the schema, and are the
/// counterexample when there is no proof.
/// </param>
/// <param name="Proof">Ends with the goals and has no unused line; null if a goal does not follow.</param>
public sealed record Explanation(AttributeSet Closure, IReadOnlyList<ProofLine>? Proof)
{
    public static Explanation Of(Schema schema, Dependency goal) => Of(schema, goal.Left, AttributeSet.Of(goal.Right));

    public static Explanation Of(Schema schema, AttributeSet left, AttributeSet right)
    {
        var index = new ClosureIndex(schema);
        var closure = index.Closure(left);
        return new Explanation(closure, right.IsSubsetOf(closure) ? Prove(index, left, right) : null);
    }

    private static List<ProofLine> Prove(ClosureIndex index, AttributeSet left, AttributeSet right)
    {
        var lines = new List<ProofLine>();
        var lineOf = new Dictionary<int, int>();
        var listed = AttributeSet.Of(index.Dependencies.Where(given => given.Left == left).Select(given => given.Right));
        foreach (var given in index.Support(left, right.Except(listed)).Select(position => index.Dependencies[position]))
        {
            List<int> premises = [.. given.Left.Except(left).Select(attribute => lineOf[attribute])];
            lines.Add(new ProofLine(given, ProofRule.Given, []));
            if (premises.Count > 0)
            {
                var lefts = premises.ConvertAll(premise => lines[premise].Dependency.Left);
                var kept = given.Left.Intersect(left);
                var isPlain = kept.IsEmpty && lefts.TrueForAll(other => other == lefts[0]);
                lines.Add(new ProofLine(
                    given with { Left = lefts.Aggregate(kept, (all, other) => all.Union(other)) },
                    isPlain ? ProofRule.Transitivity : ProofRule.Pseudotransitivity,
                    [.. premises, lines.Count - 1]));
            }

            lineOf[given.Right] = lines.Count - 1;
        }

        foreach (var goal in right.Select(attribute => new Dependency(left, attribute)))
        {
            if (!lineOf.TryGetValue(goal.Right, out var line))
            {
                lines.Add(new ProofLine(goal, listed.Contains(goal.Right) ? ProofRule.Given : ProofRule.Reflexivity, []));
            }
            else if (lines[line].Dependency != goal)
            {
                lines.Add(new ProofLine(goal, ProofRule.Augmentation, [line]));
            }
        }

        return lines;
    }
}

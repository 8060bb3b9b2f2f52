using FdLang.Relational.Covers;
using FdLang.Relational.Implication;
using FdLang.Relational.Keys;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.NormalForms;

/// <summary>A schema's cover, keys and normal form.</summary>
/// <param name="Reached">The highest normal form that the schema is known to be in.</param>
/// <param name="Violations">What is known to break each normal form; one dependency can break several.</param>
public sealed record Analysis(
    IReadOnlyList<Dependency> Cover, CandidateKeys Keys, Primes Primes, NormalForm Reached, IReadOnlyList<Violation> Violations)
{
    /// <summary>The highest normal form, or null if it depends on keys past the limit.</summary>
    public NormalForm? Form => Reached == NormalForm.BoyceCodd || IsIn(Reached + 1) == false ? Reached : null;

    public static Analysis Of(Schema schema, int keyLimit = CandidateKeys.Limit, CancellationToken cancellation = default)
    {
        var all = schema.AllAttributes;
        var cover = MinimalCover.Of(schema, cancellation);
        var index = new ClosureIndex(schema.Columns.Count, cover);
        var keys = CandidateKeys.OfClosed(index, all, keyLimit, cancellation);
        var primes = Primes.Of(index, all, keys, cancellation);

        var notFromAKey = schema.Dependencies.Index()
            .DistinctBy(listed => listed.Item)
            .Where(listed => !listed.Item.IsTrivial && !index.Determines(listed.Item.Left, all))
            .ToList();
        var third = notFromAKey
            .Where(listed => primes.NonPrime.Contains(listed.Item.Right))
            .Select(listed => Violation.OfThird(schema, listed.Index))
            .ToList();
        var second = PartialDependencies.Among(third, schema, index, keys, cancellation);

        var reached = notFromAKey.Count == 0 ? NormalForm.BoyceCodd
            : notFromAKey.TrueForAll(listed => primes.Prime.Contains(listed.Item.Right)) ? NormalForm.Third
            : second.Count == 0 && keys.IsComplete ? NormalForm.Second
            : NormalForm.First;
        var boyceCodd = notFromAKey.Select(listed => Violation.OfBoyceCodd(schema, listed.Index));
        return new Analysis(cover, keys, primes, reached, [.. second, .. third, .. boyceCodd]);
    }

    /// <summary>Null if the answer depends on keys past the limit.</summary>
    public bool? IsIn(NormalForm form) => form <= Reached ? true : ViolationsOf(form).Count > 0 ? false : null;

    public IReadOnlyList<Violation> ViolationsOf(NormalForm form) => [.. Violations.Where(violation => violation.Breaks == form)];
}

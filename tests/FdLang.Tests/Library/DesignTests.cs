using FdLang.Relational.Keys;
using FdLang.Relational.NormalForms;
using FdLang.Relational.Schemas;
using FdLang.Tests.Relational;

namespace FdLang.Tests.Library;

public class DesignTests
{
    [Theory]
    [InlineData("ABCD", "AC->AD CD->B C->BD", "C->B C->D", "AC", "AC BCD")]
    [InlineData("ABC", "AB->C C->A", "AB->C C->A", "AB BC", "ABC")]
    [InlineData("AB", "A->B B->A", "A->B B->A", "A B", "AB")]
    [InlineData("ABCDEF", "AB->CD ABDE->F BC->A C->DF", "AB->C BC->A C->D C->F", "ABE BCE", "ABC BCE CDF")]
    [InlineData(
        "ABCDEF", "EF->AD CD->EF AE->B BF->C C->A", "AE->B BF->C C->A CD->E CD->F EF->A EF->D", "BDF CD EF", "ABE AC BCF CDEF")]
    [InlineData("AB", "->A", "->A", "B", "A B")]
    [InlineData("ABC", "", "", "ABC", "ABC")]
    [InlineData("A", "", "", "A", "A")]
    public void Each_strategy_gives_the_textbook_answer(
        string attributes, string given, string cover, string keys, string relations)
    {
        var schema = Letters.Schema(attributes, given);
        Assert.Equal(cover, Sorted(Letters.Show(new LibraryRun("MinimalCover", schema).Dependencies)));
        Assert.Equal(keys, Sorted(Letters.Show(new LibraryRun("CandidateKeys", schema).Keys)));
        Assert.Equal(
            relations, Sorted(Letters.Show(new LibraryRun("Synthesize3NF", schema).Relations.Select(part => part.Columns))));
    }

    [Fact]
    public void The_strategies_agree_with_the_direct_algorithms_and_brute_force() =>
        Assert.All(RandomSchemas.Small(400, 8), Check);

    [SharedDataFact]
    public void The_strategies_solve_the_published_exercises() => Assert.All(WorkedProblems.All(), problem =>
    {
        Assert.Equal(problem.Keys, new LibraryRun("CandidateKeys", problem.Schema).Keys.ToHashSet());
        Check(problem.Schema);
    });

    private static string Sorted(string words) => string.Join(' ', words.Split(' ').Order(StringComparer.Ordinal));

    private static void Check(Schema schema)
    {
        Assert.True(BruteForce.IsMinimalCover(schema, new LibraryRun("MinimalCover", schema).Dependencies));

        var keys = new LibraryRun("CandidateKeys", schema).Keys;
        Assert.Equal(CandidateKeys.Of(schema).Listed, keys.Order(AttributeSet.SmallestFirst));
        Assert.Equal(BruteForce.Keys(schema), keys.ToHashSet());

        var synthesis = new LibraryRun("Synthesize3NF", schema);
        var parts = synthesis.Relations.ConvertAll(relation => relation.Columns);
        Assert.Equal(
            (0, synthesis.Relations.Sum(relation => relation.Keys.Count)), (synthesis.Dependencies.Count, synthesis.Keys.Count));
        Assert.True(BruteForce.IsLossless(schema, parts));
        Assert.True(
            BruteForce.AreEquivalent(schema.Dependencies, [.. parts.SelectMany(part => BruteForce.FullClosure(schema, part))]));
        Assert.Distinct(parts.Select(part => BruteForce.Closure(schema.Dependencies, part)));
        Assert.All(synthesis.Relations, relation =>
        {
            Assert.True(BruteForce.Form(schema, relation.Columns) >= NormalForm.Third);
            Assert.Subset(BruteForce.Keys(schema, relation.Columns), relation.Keys.ToHashSet());
            Assert.Single(parts, relation.Columns.IsSubsetOf);
        });
    }
}

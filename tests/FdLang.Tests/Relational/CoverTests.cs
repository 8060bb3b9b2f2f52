using FdLang.Relational.Covers;
using FdLang.Relational.Schemas;

namespace FdLang.Tests.Relational;

public class CoverTests
{
    [Theory]
    [InlineData("AC->AD CD->B C->BD", "C->B C->D")]
    [InlineData("A->B B->C A->C", "A->B B->C")]
    [InlineData("->A AB->C", "->A B->C")]
    [InlineData("", "")]
    public void Cover_is_the_expected_one(string given, string cover) =>
        Assert.Equal(cover, Letters.Show(MinimalCover.Of(Letters.Schema("ABCD", given))));

    [Fact]
    public void Covers_are_minimal_by_brute_force() =>
        Assert.All(RandomSchemas.Small(1000), schema => Assert.True(BruteForce.IsMinimalCover(schema, MinimalCover.Of(schema))));

    [Theory]
    [InlineData("A->B B->C A->C", 2, FindingKind.FollowsFromOthers, new[] { 0, 1 }, "")]
    [InlineData("A->B A->B", 1, FindingKind.Repeated, new[] { 0 }, "")]
    [InlineData("AB->A", 0, FindingKind.Trivial, new int[0], "")]
    [InlineData("A->B AB->C", 1, FindingKind.NeedlessAttributes, new[] { 0 }, "B")]
    public void Finding_names_its_cause(string given, int position, FindingKind kind, int[] because, string needless)
    {
        var finding = Assert.Single(Finding.In(Letters.Schema("ABC", given)));
        Assert.Equal((position, kind, Letters.Set(needless)), (finding.Position, finding.Kind, finding.Needless));
        Assert.Equal(because, finding.Because);
    }

    [Fact]
    public void Any_one_fix_or_all_of_them_keep_the_meaning() => Assert.All(RandomSchemas.Small(600), schema =>
    {
        var findings = Finding.In(schema);
        Assert.Equal(findings.Count == 0, BruteForce.IsMinimalCover(schema, schema.Dependencies));
        Assert.True(BruteForce.AreEquivalent(schema.Dependencies, Fix(schema, findings)));
        Assert.All(findings, finding => Assert.True(BruteForce.AreEquivalent(schema.Dependencies, Fix(schema, [finding]))));
        Assert.All(findings.Where(finding => finding.Needless.IsEmpty), finding => Assert.True(
            BruteForce.Implies([.. finding.Because.Select(i => schema.Dependencies[i])], schema.Dependencies[finding.Position])));
    });

    private static List<Dependency> Fix(Schema schema, IReadOnlyList<Finding> findings) =>
    [
        .. from listed in schema.Dependencies.Index()
           let finding = findings.SingleOrDefault(finding => finding.Position == listed.Index)
           where finding is not { Needless.IsEmpty: true }
           select listed.Item with { Left = listed.Item.Left.Except(finding?.Needless ?? default) },
    ];
}

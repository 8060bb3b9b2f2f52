using FdLang.Workbench.Viewing;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Tests.Viewing;

public class TreeTests
{
    public static TheoryData<string> Forking =>
    [
        Views.Example("branching.fdpg"),
        Views.Search(depth: 300, choices: 2, goodChoice: 0),
        Views.Search(depth: 300, choices: 3, goodChoice: 1),
        Views.Search(depth: 30, choices: 40, goodChoice: 15),
        .. Enumerable.Range(1, 8).Select(Lopsided),
    ];

    [Theory]
    [MemberData(nameof(Forking))]
    public async Task Each_row_hangs_from_its_parent_and_a_fold_counts_what_it_hides(string source)
    {
        var view = await Views.OfAsync(source, maxSteps: 3_000);
        var derivation = view.Alone(run => run.Derivation);
        var parents = new Dictionary<int, int>();
        Draw(view, 0, -1, parents);
        Assert.Equal(Enumerable.Range(0, derivation.StateCount).ToDictionary(state => state, derivation.ParentOf), parents);

        var rows = view.AllRows().ToList();
        var steps = rows.Where(row => row.Row.Kind != RowKind.Fold).ToList();
        Assert.All(steps, step => Assert.Equal(step.Around, view.StepWithoutPlaces(step.Row.State).Groups));
        foreach (var (fold, _) in rows.Where(row => row.Row.Kind == RowKind.Fold))
        {
            var hidden = steps.Count(step => step.Around.Contains(fold.Group!.Value));
            Assert.Equal(hidden == 1 ? "Enter" : $"Enter × {hidden:N0}", fold.Text);
        }
    }

    [Fact]
    public async Task A_deep_search_is_one_folded_line_with_its_dead_ends_beside_it()
    {
        var view = await Views.OfAsync(Views.Search(depth: 5_000, choices: 3, goodChoice: 1));
        Assert.Equal(
            ["Start", "Enter", "Enter", "Steps 2–2,000", "Steps 2,002–4,000"], view.Rows(0).Take(5).Select(row => row.Title));
        Assert.InRange(view.AllRows().Max(row => row.Around.Length), 3, 5);
    }

    /// <summary>A tree whose branches end at random depths.</summary>
    private static string Lopsided(int seed) => $$"""
        node Walker(p) { way = {{seed}} }
        node Door(p) { n = 0 }
        graph Maze { walker: Walker; a: Door { n = 1 }; b: Door { n = 2 }; c: Door { n = 3 } }
        rule Enter {
          match { w: Walker; d: Door }
          let next = (w.way * 48271 + d.n * 7919) % 65537
          where w.way < 10 || next % 100 < 42
          rewrite { w.way = next }
        }
        strategy Find { repeat(all(Enter))(60) }
        """;

    /// <summary>Joins the rows as the viewer does, and returns the state at the end of the path.</summary>
    private static int Draw(RunView view, int group, int last, Dictionary<int, int> parents)
    {
        foreach (var row in view.Rows(group))
        {
            if (row.Kind == RowKind.Fold)
            {
                last = Draw(view, row.Group!.Value, last, parents);
                continue;
            }

            parents.Add(row.State, last);
            if (row.Group is { } branch)
            {
                Draw(view, branch, row.State, parents);
            }

            last = row.Kind == RowKind.Step ? row.State : last;
        }

        return last;
    }
}

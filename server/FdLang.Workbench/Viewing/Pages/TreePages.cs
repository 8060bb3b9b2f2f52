using FdLang.Language.Text;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Programs;
using FdLang.Workbench.Running;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Viewing.Pages;

/// <summary>The derivation tree as groups of a few rows, each made when it is first opened.</summary>
internal sealed class TreePages
{
    private const int MostRows = 24;
    private const int MostStatesOpen = 60;

    private readonly Derivation _derivation;
    private readonly Narrator _narrator;
    private readonly List<Group> _groups = [];
    private readonly Dictionary<Strategy, bool> _flipsFlags = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<int> _results;

    public TreePages(Run run)
    {
        (_derivation, _narrator) = (run.Derivation, new Narrator(run));
        _results = [.. _derivation.Results.Select(result => result.State)];
        NewGroup(new Part(0, _derivation.StateCount), () => [new Row(RowKind.Step, 0), .. Below(0)]);
    }

    public int GroupCount => _groups.Count;

    public int FirstStateOf(int group) => _groups[group].Part.First;

    public IReadOnlyList<TreeRow> RowsOf(int group) => [.. _groups[group].Rows.Value.Select(Present)];

    /// <summary>The groups that must be open for a state's row to show.</summary>
    public List<int> GroupsAround(int state)
    {
        var around = new List<int>();
        Group? Inside(Group outer) => outer.Rows.Value.Find(row => row.Group?.Part.Contains(state) == true)?.Group;
        for (var group = Inside(_groups[0]); group is not null; group = Inside(group))
        {
            around.Add(group.Id);
        }

        return around;
    }

    public Outcome? OutcomeOf(int state) =>
        _results.Contains(state) ? Outcome.Result
        : _derivation.IsFailedLeaf(state) ? Outcome.Failed
        : _derivation.Stop?.State == state ? Outcome.Stopped
        : null;

    /// <summary>A round number of parts to a fold, such that there are few enough folds.</summary>
    private static int ChunkSize(int parts)
    {
        var size = 10;
        while (parts > size * MostRows)
        {
            size *= 10;
        }

        return size;
    }

    private TreeRow Present(Row row)
    {
        if (row.Kind != RowKind.Fold)
        {
            return new TreeRow(
                row.Kind, row.State, Narrator.TitleOf(_derivation.ConstructOf(row.State)), _narrator.SentenceOf(row.State))
            {
                Group = row.Group?.Id,
                StartsOpen = _derivation.StateCount <= MostStatesOpen,
                Outcome = OutcomeOf(row.State),
                Repeats = _derivation.EarlierTwinOf(row.State),
            };
        }

        return new TreeRow(row.Kind, row.State, row.Title, Tally(row.Group!.Part))
        {
            Group = row.Group.Id,
            Outcome = row.Outcome,
        };
    }

    /// <summary>The trunk under a state, and the branches that leave it.</summary>
    private List<Row> Below(int state)
    {
        var trunk = new Trunk(_derivation, state);
        var tip = trunk.Length - 1;
        return [.. tip > 0 ? Branches(trunk, 0) : [], .. Path(trunk, 1, trunk.Length, 0), .. Branches(trunk, tip)];
    }

    private List<Row> Branches(Trunk trunk, int index) => Branches(trunk, index, trunk.BranchesAt(index), 1);

    private List<Row> Branches(Trunk trunk, int index, int[] children, int firstNumber)
    {
        if (children.Length <= MostRows)
        {
            return [.. children.Select(child => new Row(RowKind.Branch, child)
            {
                Group = _derivation.SubtreeEndOf(child) > child + 1
                    ? NewGroup(new Part(child + 1, _derivation.SubtreeEndOf(child)), () => Below(child))
                    : null,
            })];
        }

        var size = ChunkSize(children.Length);
        return [.. children.Chunk(size).Select((chunk, chunksBefore) =>
        {
            var number = firstNumber + (chunksBefore * size);
            return Fold(
                $"Branches {number:N0}–{number + chunk.Length - 1:N0}",
                trunk.PartOf(index, chunk),
                () => Branches(trunk, index, chunk, number));
        })];
    }

    /// <summary>
    /// Folds the steps that only flip flags and then, if there are still too many rows, loop rounds and ranges of rounds.
    /// </summary>
    private List<Row> Path(Trunk trunk, int first, int end, int loopDepth)
    {
        // The branches at the tip come after the whole path, outside its folds.
        List<Row> Step(int index) => [new(RowKind.Step, trunk[index]), .. index + 1 < trunk.Length ? Branches(trunk, index) : []];
        List<Row> Folded(string title, int from, int to, int depth) =>
            [Fold(title, trunk.PartOf(from, to), () => Path(trunk, from, to, depth)) with { Outcome = OutcomeOf(trunk[to - 1]) }];

        var stretches = Cuts(first, end, (a, b) => FlipsFlags(trunk[a]) && FlipsFlags(trunk[b])).Take(MostRows + 2).ToList();
        if (stretches.Count > 2 && stretches.Count <= MostRows + 1)
        {
            return Between(stretches, (from, to) =>
                FlipsFlags(trunk[from]) ? Folded(Wording.Count(to - from, "flag step"), from, to, loopDepth) : Step(from));
        }

        if (end - first <= MostRows)
        {
            return [.. Enumerable.Range(first, end - first).SelectMany(Step)];
        }

        var rounds = Cuts(
            first, end, (a, b) => RoundOf(trunk[a], loopDepth) is { } round && round == RoundOf(trunk[b], loopDepth)).ToList();
        if (rounds.Count == 2)
        {
            return Path(trunk, first, end, loopDepth + 1);
        }

        var size = rounds.Count > MostRows + 1 ? ChunkSize(rounds.Count - 1) : 1;
        return Between([.. rounds.Where((cut, index) => index % size == 0 || cut == end)], (from, to) =>
            to - from == 1 ? Step(from)
            : size == 1 ? Folded($"Round {_derivation.RoundsOf(trunk[from])[loopDepth].Number:N0}", from, to, loopDepth + 1)
            : Folded($"Steps {trunk[from]:N0}–{trunk[to - 1]:N0}", from, to, loopDepth));
    }

    private static List<Row> Between(List<int> cuts, Func<int, int, List<Row>> rows) =>
        [.. cuts.Zip(cuts.Skip(1), rows).SelectMany(stretch => stretch)];

    /// <summary>The start of each stretch of neighbours that belong together, and then the end.</summary>
    private static IEnumerable<int> Cuts(int first, int end, Func<int, int, bool> belongTogether) =>
        Enumerable.Range(first, end - first + 1)
            .Where(index => index == first || index == end || !belongTogether(index - 1, index));

    private int? RoundOf(int state, int loopDepth) =>
        _derivation.RoundsOf(state) is var rounds && loopDepth < rounds.Count ? rounds[loopDepth].Id : null;

    private bool FlipsFlags(int state)
    {
        var construct = _derivation.ConstructOf(state)!;
        return _flipsFlags.TryGetValue(construct, out var flips)
            ? flips
            : _flipsFlags[construct] = Narrator.OnlyFlipsFlags(construct);
    }

    private string Tally(Part part)
    {
        var counts = part.States.CountBy(state => Narrator.TitleOf(_derivation.ConstructOf(state)));
        return Wording.Shorten(
            string.Join(", ", counts.Select(count => count.Value == 1 ? count.Key : $"{count.Key} × {count.Value:N0}")));
    }

    private Row Fold(string title, Part part, Func<List<Row>> rows) =>
        new(RowKind.Fold, part.First) { Title = title, Group = NewGroup(part, rows) };

    private Group NewGroup(Part part, Func<List<Row>> rows)
    {
        _groups.Add(new Group(_groups.Count, part, new Lazy<List<Row>>(rows)));
        return _groups[^1];
    }

    private sealed record Group(int Id, Part Part, Lazy<List<Row>> Rows);

    private sealed record Row(RowKind Kind, int State)
    {
        public string Title { get; init; } = "";

        public Group? Group { get; init; }

        /// <summary>How the path in a fold ends.</summary>
        public Outcome? Outcome { get; init; }
    }
}

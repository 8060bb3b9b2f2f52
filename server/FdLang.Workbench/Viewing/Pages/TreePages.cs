using FdLang.Language.Text;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Programs;
using FdLang.Workbench.Running;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Viewing.Pages;

/// <summary>
/// The derivation tree as groups of a few rows, each made when it is first opened. States are numbered depth first, so every row
/// and group stands for a range of them.
/// </summary>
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
        NewGroup(0, _derivation.StateCount, () => [new Row(RowKind.Step, 0), .. Below(0)]);
    }

    public int GroupCount => _groups.Count;

    public int FirstStateOf(int group) => _groups[group].First;

    public IReadOnlyList<TreeRow> RowsOf(int group) => [.. _groups[group].Rows.Value.Select(Present)];

    /// <summary>The groups that must be open for a state's row to show.</summary>
    public List<int> GroupsAround(int state)
    {
        var around = new List<int>();
        Group? Inside(Group outer) => outer.Rows.Value.Find(row => row.Group?.First <= state && state < row.Group.End)?.Group;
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

        var (first, end) = (row.Group!.First, row.Group.End);
        var isPath = _derivation.DepthOf(end - 1) - _derivation.DepthOf(first) == end - 1 - first;
        return new TreeRow(row.Kind, first, row.Title, Tally(first, end))
        {
            Group = row.Group.Id,
            Outcome = isPath ? OutcomeOf(end - 1) : null,
        };
    }

    /// <summary>The straight path under a state, and the branches at its end.</summary>
    private List<Row> Below(int state)
    {
        var (last, end) = (state, _derivation.SubtreeEndOf(state));
        while (last + 1 < end && _derivation.SubtreeEndOf(last + 1) == end)
        {
            last++;
        }

        return [.. Path(state + 1, last + 1, 0), .. Branches([.. _derivation.ChildrenOf(last)], 1)];
    }

    private List<Row> Branches(int[] children, int firstNumber)
    {
        if (children.Length <= MostRows)
        {
            return [.. children.Select(child => new Row(RowKind.Branch, child)
            {
                Group = _derivation.SubtreeEndOf(child) > child + 1
                    ? NewGroup(child + 1, _derivation.SubtreeEndOf(child), () => Below(child))
                    : null,
            })];
        }

        var size = ChunkSize(children.Length);
        return [.. children.Chunk(size).Select((chunk, index) =>
        {
            var number = firstNumber + (index * size);
            return Fold(
                $"Branches {number:N0}–{number + chunk.Length - 1:N0}",
                chunk[0],
                _derivation.SubtreeEndOf(chunk[^1]),
                () => Branches(chunk, number));
        })];
    }

    /// <summary>
    /// Folds the steps that only flip flags and then, if there are still too many rows, loop rounds and ranges of rounds.
    /// </summary>
    private List<Row> Path(int first, int end, int loopDepth)
    {
        var stretches = Cuts(first, end, (a, b) => FlipsFlags(a) && FlipsFlags(b)).Take(MostRows + 2).ToList();
        if (stretches.Count > 2 && stretches.Count <= MostRows + 1)
        {
            return [.. stretches.Zip(stretches.Skip(1), (from, to) => FlipsFlags(from)
                ? Fold(Wording.Count(to - from, "flag step"), from, to, () => Path(from, to, loopDepth))
                : new Row(RowKind.Step, from))];
        }

        if (end - first <= MostRows)
        {
            return [.. Enumerable.Range(first, end - first).Select(state => new Row(RowKind.Step, state))];
        }

        var rounds = Cuts(first, end, (a, b) => RoundOf(a, loopDepth) is { } round && round == RoundOf(b, loopDepth)).ToList();
        if (rounds.Count == 2)
        {
            return Path(first, end, loopDepth + 1);
        }

        var size = rounds.Count > MostRows + 1 ? ChunkSize(rounds.Count - 1) : 1;
        var cuts = rounds.Where((cut, index) => index % size == 0 || cut == end).ToList();
        return [.. cuts.Zip(cuts.Skip(1), (from, to) =>
            to - from == 1 ? new Row(RowKind.Step, from)
            : size == 1
                ? Fold($"Round {_derivation.RoundsOf(from)[loopDepth].Number:N0}", from, to, () => Path(from, to, loopDepth + 1))
            : Fold($"Steps {from:N0}–{to - 1:N0}", from, to, () => Path(from, to, loopDepth)))];
    }

    /// <summary>The first state of each stretch of neighbours that belong together, and then the end.</summary>
    private static IEnumerable<int> Cuts(int first, int end, Func<int, int, bool> belongTogether) =>
        Enumerable.Range(first, end - first + 1)
            .Where(state => state == first || state == end || !belongTogether(state - 1, state));

    private int? RoundOf(int state, int loopDepth) =>
        _derivation.RoundsOf(state) is var rounds && loopDepth < rounds.Count ? rounds[loopDepth].Id : null;

    private bool FlipsFlags(int state)
    {
        var construct = _derivation.ConstructOf(state)!;
        return _flipsFlags.TryGetValue(construct, out var flips)
            ? flips
            : _flipsFlags[construct] = Narrator.OnlyFlipsFlags(construct);
    }

    private string Tally(int first, int end)
    {
        var counts = Enumerable.Range(first, end - first).CountBy(state => Narrator.TitleOf(_derivation.ConstructOf(state)));
        return Wording.Shorten(
            string.Join(", ", counts.Select(count => count.Value == 1 ? count.Key : $"{count.Key} × {count.Value:N0}")));
    }

    private Row Fold(string title, int first, int end, Func<List<Row>> rows) =>
        new(RowKind.Fold, first) { Title = title, Group = NewGroup(first, end, rows) };

    private Group NewGroup(int first, int end, Func<List<Row>> rows)
    {
        _groups.Add(new Group(_groups.Count, first, end, new Lazy<List<Row>>(rows)));
        return _groups[^1];
    }

    private sealed record Group(int Id, int First, int End, Lazy<List<Row>> Rows);

    private sealed record Row(RowKind Kind, int State)
    {
        public string Title { get; init; } = "";

        public Group? Group { get; init; }
    }
}

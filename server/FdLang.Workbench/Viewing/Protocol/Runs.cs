using FdLang.Language.Text;
using FdLang.Workbench.Requests;

namespace FdLang.Workbench.Viewing.Protocol;

public sealed record RunSummary(
    string Strategy,
    string On,
    bool OnSchema,
    long Seed,
    string Status,
    int Steps,
    int LastState,
    IReadOnlyList<int> Results,
    int ResultCount,
    IReadOnlyList<Problem> Reasons,
    bool Audited,
    Picture? Scene);

public sealed record Item(string Id, string Section, string Text, int State)
{
    public NamedDependency? Dependency { get; init; }

    public string? Note { get; init; }

    public int? Proof { get; init; }

    public bool? FromCursor { get; init; }
}

public sealed record ItemQuery(
    int Result, string Filter = "", int Offset = 0, string? Section = null, Cursor? Cursor = null, bool OnlyFromCursor = false);

public sealed record SectionCount(string Name, int Count);

public sealed record CursorOrigin(string Text, int Count);

public sealed record ItemPage(IReadOnlyList<SectionCount> Sections, IReadOnlyList<Item> Items, int Total, CursorOrigin? Origin);

public sealed record Findings(int Count, IReadOnlyList<NamedDependency> First);

public sealed record AuditFindings(Findings Unsound, Findings Missing, Findings Duplicates, bool TooLarge);

public enum Outcome
{
    Result,
    Failed,
    Stopped,
}

public enum RowKind
{
    Step,
    Fold,
    Branch,
}

public sealed record TreeRow(RowKind Kind, int State, string Title, string Text)
{
    public int? Group { get; init; }

    public bool? StartsOpen { get; init; }

    public Outcome? Outcome { get; init; }

    public int? Repeats { get; init; }
}

public sealed record Binding(string Variable, string Text);

public sealed record Condition(string Keyword, string Source, string Filled, string Value);

public sealed record ChangeLine(Mark Mark, string Text);

public sealed record Step(
    int State,
    string Title,
    string? Rule,
    string Sentence,
    IReadOnlyList<Location> Places,
    IReadOnlyList<Binding> Bindings,
    IReadOnlyList<Condition> Conditions,
    IReadOnlyList<ChangeLine> Changes,
    Outcome? Outcome,
    int? Repeats,
    IReadOnlyList<int> Groups,
    Picture Picture,
    int NodeCount,
    bool Located);

public sealed record RecordedResult(ItemPage Page, AuditFindings? Audit);

public sealed record Recording(
    RunSummary Summary,
    IReadOnlyList<RecordedResult> Results,
    IReadOnlyList<ProofLine> ProofLines,
    IReadOnlyDictionary<int, IReadOnlyList<TreeRow>> Groups,
    IReadOnlyList<Step> Steps);

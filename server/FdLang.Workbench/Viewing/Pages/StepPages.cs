using FdLang.Language.Text;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Programs;
using FdLang.Rewriting.Running;
using FdLang.Workbench.Running;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Viewing.Pages;

/// <summary>All that the view shows of one step.</summary>
internal sealed class StepPages(Run run, TreePages tree)
{
    private const int ChangesOfAKind = 30;

    private readonly Narrator _narrator = new(run);

    public StepPictures Pictures { get; } = new(run);

    private Derivation Derivation => run.Derivation;

    /// <summary>Leaves the places empty.</summary>
    public Step At(int state)
    {
        var (graph, matches) = (Derivation.Graph, Derivation.MatchesOf(state));
        var changes = state == 0 ? null : Derivation.ChangesOf(state);
        var (repeats, groups) = (Derivation.EarlierTwinOf(state), tree.GroupsAround(state));
        graph.MoveTo(Math.Max(Derivation.ParentOf(state), 0));
        List<Condition> conditions =
        [
            .. matches.SelectMany((match, part) => new FilledConditions(run, state, part, match).All()),
        ];
        var lines = changes is null ? [] : ChangeLines(state, changes);
        var sentence = _narrator.SentenceOf(state);
        var picture = Pictures.At(state, matches, changes);
        return new Step(
            state,
            Narrator.TitleOf(Derivation.ConstructOf(state)),
            matches.Count > 0 ? matches[0].Rule.Name : null,
            sentence,
            Places: [],
            [.. matches.SelectMany(match => Bindings(state, match))],
            conditions,
            lines,
            tree.OutcomeOf(state),
            repeats,
            groups,
            picture,
            graph.NodeCount,
            !graph.IsWholeGraphInPosition);
    }

    public List<Location> PlacesOf(int state)
    {
        var (provenance, matches) = (run.Provenance, Derivation.MatchesOf(state));
        var given = provenance.WithSupport(matches.SelectMany(match => provenance.MatchedBy(state, match)))
            .Where(fact => fact.State == 0);
        return Derivation.ConstructOf(state) is SetLocation location
            ? [Location.Of(location.Origin)]
            : [.. matches.Select(match => run.PlaceOf(match.Rule))
                .Concat(given.Select(fact => run.Schema!.Written[provenance.PositionOf(fact)].Location)).Distinct()];
    }

    private IEnumerable<Binding> Bindings(int state, Match match)
    {
        var (pattern, before) = (match.Rule.Match, Derivation.ParentOf(state));
        return pattern.Nodes.Select(node => new Binding(node.Name, _narrator.LabelOf(match.Bindings[node], before))).Concat(
            pattern.Edges.Where(edge => edge.Name.Length > 0)
                .Select(edge => new Binding(edge.Name, _narrator.TextOfEdge(match.Bindings[edge], before))));
    }

    /// <summary>The graph must be in the state before the step.</summary>
    private List<ChangeLine> ChangeLines(int state, StateChanges changes)
    {
        var (graph, before) = (Derivation.Graph, Derivation.ParentOf(state));
        var oldValues = changes.Attributes.Take(ChangesOfAKind)
            .ToDictionary(change => change, change => graph.Read(change.Id, change.Attribute));
        graph.MoveTo(state);
        return
        [
            .. Lines(Mark.Added, changes.AddedNodes, node => _narrator.LabelOf(node, state)),
            .. Lines(Mark.Removed, changes.RemovedNodes, node => _narrator.LabelOf(node, before)),
            .. Lines(Mark.Changed, changes.Attributes, change =>
                $"{_narrator.TextOf(change, state)} = {_narrator.TextOf(graph.Read(change.Id, change.Attribute), state)}, "
                + $"was {_narrator.TextOf(oldValues[change], before)}"),
            .. Lines(Mark.Added, changes.AddedEdges, edge => $"edge {_narrator.TextOfEdge(edge, state)}"),
            .. Lines(Mark.Removed, changes.RemovedEdges, edge => $"edge {_narrator.TextOfEdge(edge, before)}"),
            .. Lines(Mark.Changed, [.. changes.RelocatedNodes.Where(graph.HasNode)], node =>
                $"{_narrator.LabelOf(node, state)} is {(graph.IsInPosition(node) ? "in" : "outside")} the "
                + $"position{(graph.IsBanned(node) ? ", and banned" : "")}"),
        ];
    }

    private static IEnumerable<ChangeLine> Lines<T>(Mark mark, IReadOnlyList<T> items, Func<T, string> text) =>
        items.Take(ChangesOfAKind).Select(text)
        .Concat(items.Count > ChangesOfAKind ? [$"and {items.Count - ChangesOfAKind:N0} more"] : [])
        .Select(line => new ChangeLine(mark, line));
}

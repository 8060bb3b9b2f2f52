using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Derivations;
using FdLang.Rewriting.Programs;
using FdLang.Workbench.Viewing;
using FdLang.Workbench.Viewing.Protocol;

namespace FdLang.Workbench.Running;

/// <summary>Puts the nodes, values and steps of a run into words.</summary>
/// <param name="asSource">Write names and arrows as source does, so that they can be pasted.</param>
public sealed class Narrator(Run run, bool asSource = false)
{
    private const int ListedAtMost = 4;

    private GraphCursor Graph => run.Derivation.Graph;

    private Provenance Provenance => run.Provenance;

    private string Arrow => asSource ? "->" : "→";

    /// <summary>True for a step whose rules do nothing but set Boolean attributes.</summary>
    public static bool OnlyFlipsFlags(Strategy? construct) => construct is Apply apply && apply.Rules.All(rule =>
        rule.Rewrite is { NewNodes: [], NewEdges: [], Deleted: [], Bridges: [], Wires: [], Blackholes: [], Assignments: [_, ..] }
        && rule.Rewrite.Assignments.All(assignment => assignment.Attribute.Kind == ValueKind.Boolean));

    public static string TitleOf(Strategy? construct) => construct switch
    {
        Apply { Rules: [var only] } => only.Name,
        Apply apply => string.Join(" || ", apply.Rules.Select(rule => rule.Name)),
        SetLocation location => location.IsBan ? "setBan" : "setPos",
        _ => "Start",
    };

    /// <summary>The name that a node of the first graph was declared with; for a later one, its type and id.</summary>
    public string NameOf(int node) =>
        node < run.Target.Graph.NewNodes.Count ? run.Target.Graph.NewNodes[node].Name : $"{Graph.TypeOf(node).Name}_{node}";

    /// <summary>What a node stands for in a state.</summary>
    public string LabelOf(int node, int state) =>
        Provenance.HasFact(node) ? TextOf(Provenance.FactOf(node, state)) : Written(NameOf(node));

    public NamedDependency DependencyOf(Fact fact) =>
        new(NamesOf(fact.Left), fact.Right is [var only] ? NameOf(only) : string.Join(", ", NamesOf(fact.Right)));

    public string[] NamesOf(int[] nodes) => Array.ConvertAll(nodes, NameOf);

    public string TextOf(Fact fact) => Provenance.RoleOf(fact.Node) switch
    {
        NodeRole.Dependency => $"{Side(fact.Left)} {Arrow} {Side(fact.Right)}",
        NodeRole.Key => $"{{{Listed(fact.Left)}}}",
        _ => $"({Listed(fact.Left)})",
    };

    public string KeysOf(RelationFact relation) => relation.Keys.Count == 0
        ? "no key"
        : $"{(relation.Keys.Count == 1 ? "key" : "keys")} {string.Join(", ", relation.Keys.Select(TextOf))}";

    public string TextOfEdge(int edge, int state)
    {
        var (from, to) = Graph.EndsOf(edge);
        return $"{TextOf(from, state)} {Arrow} {TextOf(to, state)}";
    }

    public string TextOf(Value value, int state) => Wording.Shorten(
        value is NodeSetValue set
            ? $"{{{string.Join(", ", set.Nodes.Order().Take(100).Select(node => LabelOf(node, state)))}}}"
            : $"{value}");

    /// <summary>The attribute with its owner, as in <c>a.seen</c>.</summary>
    public string TextOf(AttributeChange change, int state) => change.IsOfEdge
        ? $"({TextOfEdge(change.Id, state)}).{change.Attribute.Name}"
        : $"{Owner(change.Id, state)}.{SourceExcerpts.NameOf(Graph.TypeOf(change.Id), change.Attribute)}";

    /// <summary>The attributes of a node or, without a type, of an edge, in the state that the graph is in.</summary>
    public IEnumerable<NamedValue> AttributesOf(int id, NodeType? type, bool withDefaults) =>
        from attribute in type?.AllAttributes ?? run.File.Signature.EdgeAttributes
        let value = Graph.Read(id, attribute)
        where withDefaults || value != attribute.Default
        select new NamedValue(SourceExcerpts.NameOf(type, attribute), asSource ? $"{value}" : TextOf(value, Graph.State));

    /// <summary>One line on what a step did. It may move the graph.</summary>
    public string SentenceOf(int state)
    {
        if (state == 0)
        {
            var graph = run.Target.Graph;
            return run.Schema?.Schema is { } schema
                ? $"{Wording.Count(schema.Columns.Count, "attribute")} and "
                    + $"{Wording.Count(schema.Dependencies.Count, "given dependency", "given dependencies")}"
                : $"{Wording.Count(graph.NewNodes.Count, "node")} and {Wording.Count(graph.NewEdges.Count, "edge")}";
        }

        var changes = run.Derivation.ChangesOf(state);
        if (run.Derivation.ConstructOf(state) is SetLocation location)
        {
            return Relocation(state, location);
        }

        var made = Provenance.MadeBy(state, changes).ToList();
        if (made is [var fact, ..] && IsInference(fact) && Provenance.PremisesOf(fact) is var premises)
        {
            return $"{string.Join(" and ", premises.Select(TextOf))} {(premises.Count == 1 ? "gives" : "give")} "
                + $"{string.Join(" and ", made.Select(TextOf))}";
        }

        var edited = made.FindAll(fact => !changes.AddedNodes.Contains(fact.Node));
        var turns = $"turns {Some(edited, fact => $"{LabelOf(fact.Node, run.Derivation.ParentOf(state))} into {TextOf(fact)}")}";
        return edited.Count == 0 ? Changes(state, changes)
            : changes.RemovedNodes.Count > 0 ? $"{turns}; removes {Some(changes.RemovedNodes, node => LabelOf(node, state))}"
            : turns;
    }

    /// <summary>True for a dependency that a step made from others.</summary>
    public bool IsInference(Fact fact) =>
        Provenance.RoleOf(fact.Node) == NodeRole.Dependency && Provenance.PremisesOf(fact).Count > 0;

    private static string Some<T>(IReadOnlyList<T> items, Func<T, string> text) =>
        Wording.List(
            items.Count <= ListedAtMost
                ? items.Select(text)
                : [.. items.Take(ListedAtMost - 1).Select(text), $"{items.Count - ListedAtMost + 1:N0} more"]);

    private string Relocation(int state, SetLocation location)
    {
        var members = Graph.MoveTo(state).Nodes.Where(location.IsBan ? Graph.IsBanned : Graph.IsInPosition).ToList();
        var region = members.Count == 0 ? "empty"
            : members.Count == Graph.NodeCount ? "the whole graph"
            : Some(members, node => LabelOf(node, state));
        return $"the {(location.IsBan ? "ban" : "position")} is now {region}";
    }

    /// <summary>The largest kind of change speaks for the step: nodes, then edges, then attributes.</summary>
    private string Changes(int state, StateChanges changes)
    {
        string Label(int node) => LabelOf(node, state);
        string Setting(AttributeChange change) =>
            $"{TextOf(change, state)} = {TextOf(Graph.MoveTo(state).Read(change.Id, change.Attribute), state)}";

        if (changes.AddedNodes.Count + changes.RemovedNodes.Count > 0)
        {
            var kept = run.Derivation.MatchesOf(state).SelectMany(match => Provenance.MatchedBy(state, match))
                .Where(fact => !changes.RemovedNodes.Contains(fact.Node)).ToList();
            var support = kept.Count > 0 ? $", using {Some(kept, TextOf)}" : "";
            return AddsAndRemoves(changes.AddedNodes, changes.RemovedNodes, Label) + support;
        }

        if (changes.AddedEdges.Count + changes.RemovedEdges.Count > 0)
        {
            return AddsAndRemoves(changes.AddedEdges, changes.RemovedEdges, edge => TextOfEdge(edge, state));
        }

        return changes.Attributes.Count > 0 ? $"sets {Some(changes.Attributes, Setting)}"
            : changes.RelocatedNodes.Count > 0 ? $"changes the position or ban of {Some(changes.RelocatedNodes, Label)}"
            : "changes nothing";
    }

    private static string AddsAndRemoves(IReadOnlyList<int> added, IReadOnlyList<int> removed, Func<int, string> text) =>
        removed.Count == 0 ? $"adds {Some(added, text)}"
        : added.Count == 0 ? $"removes {Some(removed, text)}"
        : $"adds {Some(added, text)}; removes {Some(removed, text)}";

    private string TextOf(NodePort port, int state) =>
        $"{Owner(port.Node, state)}.{Written(Graph.TypeOf(port.Node).Ports[port.Port].Name)}";

    private string Owner(int node, int state) =>
        Provenance.RoleOf(node) == NodeRole.Dependency ? $"({LabelOf(node, state)})" : LabelOf(node, state);

    private string Written(string name) => asSource ? Names.Write(name) : name;

    private string Listed(int[] nodes) =>
        nodes is [var only] ? Written(NameOf(only)) : string.Join(", ", nodes.Select(node => Written(NameOf(node))));

    private string Side(int[] nodes) => nodes.Length > 0 ? Listed(nodes) : asSource ? "{}" : "∅";
}

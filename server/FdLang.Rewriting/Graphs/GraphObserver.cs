namespace FdLang.Rewriting.Graphs;

/// <summary>Hears of each change just after it is made, undoing included. A node has no edges when it comes or goes.</summary>
internal abstract class GraphObserver
{
    public abstract void NodeToggled(int node);

    public abstract void EdgeToggled(int edge);

    public abstract void ValueChanged(Column column, int id, long before);

    /// <summary>No more changes will be told, so whatever was learnt is void.</summary>
    public abstract void Detached();
}

using System.Runtime.CompilerServices;
using FdLang.Relational.Schemas;

namespace FdLang.Relational.Implication;

/// <summary>
/// Answers closure questions in linear time (Beeri and Bernstein, 1979). It reuses its working memory, so one index serves
/// one thread; building one costs about as much as a few closures.
/// </summary>
public sealed class ClosureIndex
{
    private const int None = -1;
    private const int Never = int.MaxValue;

    private readonly int[] _rights;
    private readonly int[] _leftSizes;
    private readonly int[] _constants;
    private readonly int[][] _users;
    private readonly int[][] _producers;

    private readonly int[] _waiting;
    private readonly int[] _reached;
    private readonly int[] _causes;
    private readonly bool[] _isReached;
    private int _reachedCount;

    public ClosureIndex(Schema schema)
        : this(schema.Columns.Count, schema.Dependencies)
    {
    }

    public ClosureIndex(int attributeCount, IReadOnlyList<Dependency> dependencies)
    {
        Dependencies = dependencies;
        _rights = new int[dependencies.Count];
        _leftSizes = new int[dependencies.Count];
        _waiting = new int[dependencies.Count];
        _reached = new int[attributeCount];
        _causes = new int[attributeCount];
        _isReached = new bool[attributeCount];

        var users = new List<int>?[attributeCount];
        var producers = new List<int>?[attributeCount];
        var constants = new List<int>();
        for (var i = 0; i < dependencies.Count; i++)
        {
            var (left, right) = dependencies[i];
            (_rights[i], _leftSizes[i]) = (right, left.CopyTo(_reached));
            (producers[right] ??= []).Add(i);
            foreach (var attribute in _reached.AsSpan(0, _leftSizes[i]))
            {
                (users[attribute] ??= []).Add(i);
            }

            if (left.IsEmpty)
            {
                constants.Add(i);
            }
        }

        _users = Array.ConvertAll(users, list => list?.ToArray() ?? []);
        _producers = Array.ConvertAll(producers, list => list?.ToArray() ?? []);
        _constants = [.. constants];
    }

    internal IReadOnlyList<Dependency> Dependencies { get; }

    internal int AttributeCount => _reached.Length;

    /// <summary>Every attribute that <paramref name="attributes"/> determine, themselves included.</summary>
    public AttributeSet Closure(AttributeSet attributes)
    {
        Spread(attributes, None);
        return LastClosure();
    }

    public bool Implies(Dependency dependency)
    {
        Spread(dependency.Left, dependency.Right);
        return _isReached[dependency.Right];
    }

    public bool Determines(AttributeSet left, AttributeSet right)
    {
        Spread(left, None);
        return _reachedCount == AttributeCount || (_reachedCount >= right.Count && right.IsSubsetOf(LastClosure()));
    }

    /// <summary>The positions of the dependencies that have this attribute on the right.</summary>
    internal int[] Producers(int attribute) => _producers[attribute];

    /// <summary>The closure in the order in which it is reached.</summary>
    internal int[] ClosureInOrder(AttributeSet attributes)
    {
        Spread(attributes, None);
        return _reached[.._reachedCount];
    }

    /// <summary>
    /// The positions of dependencies that lead from <paramref name="left"/> to <paramref name="right"/>, which it must
    /// determine. None is needless, and each comes after those it builds on.
    /// </summary>
    internal List<int> Support(AttributeSet left, AttributeSet right)
    {
        Spread(left, right.Count == 1 ? right.First() : None);
        var support = new List<int>();
        var needed = right;
        for (var i = _reachedCount - 1; i >= 0; i--)
        {
            if (needed.Contains(_reached[i]) && _causes[i] != None)
            {
                support.Add(_causes[i]);
                needed = needed.Union(Dependencies[_causes[i]].Left);
            }
        }

        support.Reverse();
        return support;
    }

    /// <summary>Leaves a dependency out from now on if the others imply it, and says whether they do.</summary>
    internal bool DropIfRedundant(int position)
    {
        var size = _leftSizes[position];
        _leftSizes[position] = Never;
        if (Implies(Dependencies[position]))
        {
            return true;
        }

        _leftSizes[position] = size;
        return false;
    }

    /// <summary>A minimal part of the left side of an implied dependency that still determines its right side.</summary>
    internal AttributeSet ReduceLeft(Dependency dependency) =>
        MinimalSets.Shrink(dependency.Left, left => Implies(dependency with { Left = left }));

    private AttributeSet LastClosure() => AttributeSet.Of(_reached.AsSpan(0, _reachedCount), AttributeCount);

    // Breadth first, which keeps proofs short. Every algorithm here spends its time in this loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(AttributeSet start, int goal)
    {
        var (reached, isReached, waiting, causes, rights) = (_reached, _isReached, _waiting, _causes, _rights);
        Array.Clear(isReached);
        Array.Copy(_leftSizes, waiting, waiting.Length);
        var count = start.CopyTo(reached);
        for (var i = 0; i < count; i++)
        {
            (isReached[reached[i]], causes[i]) = (true, None);
        }

        foreach (var constant in _constants)
        {
            if (waiting[constant] == 0 && !isReached[rights[constant]])
            {
                (isReached[rights[constant]], causes[count], reached[count++]) = (true, constant, rights[constant]);
            }
        }

        for (var next = 0; next < count && count < reached.Length && (goal == None || !isReached[goal]); next++)
        {
            foreach (var user in _users[reached[next]])
            {
                if (--waiting[user] == 0 && !isReached[rights[user]])
                {
                    (isReached[rights[user]], causes[count], reached[count++]) = (true, user, rights[user]);
                }
            }
        }

        _reachedCount = count;
    }
}

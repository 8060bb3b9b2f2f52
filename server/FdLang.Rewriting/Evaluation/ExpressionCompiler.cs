using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>Turns expressions into closures over a frame, in the scope of a match or of one of its <c>unless</c> patterns.</summary>
internal sealed class ExpressionCompiler
{
    private readonly Frame frame;
    private readonly PortGraph graph;
    private readonly ValuePool values;
    private readonly ExpressionCompiler outermost;
    private readonly Variable[] scope;
    private readonly Dictionary<LetBinding, Delegate> lets = [];
    private readonly Dictionary<Unary, int> randomSites = new(ReferenceEqualityComparer.Instance);

    public ExpressionCompiler(Frame frame, Pattern pattern, ExpressionCompiler? outer = null)
    {
        (this.frame, graph, values) = (frame, frame.Machine.Graph, frame.Machine.Values);
        outermost = outer ?? this;
        scope = [.. outer?.scope ?? [], .. pattern.Nodes, .. pattern.Edges];
        Edges = [.. scope.OfType<EdgeVariable>()];
    }

    public IReadOnlyList<EdgeVariable> Edges { get; }

    public Footprint FootprintOf(Expression expression) => new Footprint().Add(expression, Edges);

    public Func<long> Scalar(Expression expression)
    {
        var slots = frame.Slots;
        switch (expression)
        {
            case Constant constant:
                var code = values.Encode(constant.Value);
                return () => code;
            case AttributeRead read:
                var (column, owner) = (graph.Layout[read.Attribute], frame.SlotOf(read.Owner));
                return read.Owner is EdgeVariable ? () => column[slots[owner] >> 1] : () => column[slots[owner]];
            case ArityRead read:
                var port = Port(read.Port);
                return () => ValuePool.Small(graph.Arity(port(), read.Direction));
            case Membership membership:
                var (set, member) = (Set(membership.Set), frame.SlotOf(membership.Node));
                return () => set().Contains(slots[member]) ? 1 : 0;
            case LetRead read:
                return outermost.Remembered(read.Let, outermost.Scalar);
            case Unary unary:
                return CompileUnary(unary);
            case Binary { Left.Kind: ValueKind.NodeSet } comparison:
                return CompareSets(comparison);
            case Binary binary:
                return CompileBinary(binary);
            case NotNode notNode:
                return CompileNotNode(notNode);
            default:
                return CompileSaturated(((Saturated)expression).Port);
        }
    }

    public Func<NodeSet> Set(Expression expression)
    {
        var (result, budget) = (new NodeSet(), frame.Machine.Budget);
        switch (expression)
        {
            case Neighbours neighbours:
                var (slots, node, index) = (frame.Slots, frame.SlotOf(neighbours.Port.Node), neighbours.Port.Port);
                return () =>
                {
                    budget.Spend(result.Count);
                    return result.FillWithNeighbours(graph, graph.PortOf(slots[node], index));
                };
            case NodeSetLiteral literal:
                int[] members = [.. literal.Nodes.Select(frame.SlotOf)];
                return () => result.FillFromSlots(frame.Slots, members);
            case LetRead read:
                return outermost.Remembered(read.Let, outermost.Set);
            default:
                var binary = (Binary)expression;
                var (left, op, right) = (Set(binary.Left), binary.Operator, Set(binary.Right));
                return () => result.FillByMerging(left(), op, right());
        }
    }

    private Func<int> Port(PortReference port)
    {
        var (slots, node, index) = (frame.Slots, frame.SlotOf(port.Node), port.Port);
        return () => graph.PortOf(slots[node], index);
    }

    private Func<T> Remembered<T>(LetBinding let, Func<Expression, Func<T>> compile)
    {
        if (!lets.TryGetValue(let, out var read))
        {
            var compute = compile(let.Value);
            var (epoch, fault, value) = (-1L, Frame.NoFault, default(T)!);
            lets[let] = read = new Func<T>(() =>
            {
                if (epoch != frame.Epoch)
                {
                    var before = frame.Fault;
                    frame.Fault = Frame.NoFault;
                    value = compute();
                    (epoch, fault, frame.Fault) = (frame.Epoch, frame.Fault, before);
                }

                frame.Raise(fault);
                return value;
            });
        }

        return (Func<T>)read;
    }

    private Func<long> CompileUnary(Unary unary)
    {
        if (unary.Operator == UnaryOperator.Size)
        {
            var set = Set(unary.Operand);
            return () => ValuePool.Small(set().Count);
        }

        var (operand, kind) = (Scalar(unary.Operand), unary.Operand.Kind);
        var subtraction = new Arithmetic(frame, BinaryOperator.Subtract, unary.Origin);
        return unary.Operator switch
        {
            UnaryOperator.Not => () => operand() ^ 1,
            UnaryOperator.Negate when kind == ValueKind.Real => () => subtraction.OnReals(0, operand()),
            UnaryOperator.Negate => () => subtraction.OnIntegers(0, operand()),
            UnaryOperator.ToReal => () => subtraction.Finite(values.NumberOf(kind, operand())),
            _ => CompileRandom(unary, operand, subtraction),
        };
    }

    // A hash of the salt, the place and the match: asking twice in one try gives one answer, and the view can show it later.
    private Func<long> CompileRandom(Unary random, Func<long> bound, Arithmetic arithmetic)
    {
        outermost.randomSites.TryAdd(random, outermost.randomSites.Count);
        var site = outermost.randomSites[random];
        int[] matched = [.. scope.Select(frame.SlotOf)];
        return () =>
        {
            var hash = SplitMix.Mix(frame.Machine.Salt, site);
            foreach (var slot in matched)
            {
                hash = SplitMix.Mix(hash, frame.Slots[slot]);
            }

            return arithmetic.Finite(SplitMix.Fraction(hash) * values.NumberOf(random.Operand.Kind, bound()));
        };
    }

    private Func<long> CompileBinary(Binary binary)
    {
        var (left, op, right, kind) = (Scalar(binary.Left), binary.Operator, Scalar(binary.Right), binary.Left.Kind);
        var arithmetic = new Arithmetic(frame, op, binary.Origin);
        long Extreme(long first, long second) => (values.Compare(kind, first, second) < 0) == (op == BinaryOperator.Min) ? first : second;
        return op switch
        {
            BinaryOperator.And => () => left() == 0 ? 0 : right(),
            BinaryOperator.Or => () => left() != 0 ? 1 : right(),
            BinaryOperator.Equal => () => left() == right() ? 1 : 0,
            BinaryOperator.NotEqual => () => left() != right() ? 1 : 0,
            BinaryOperator.Min or BinaryOperator.Max => () => Extreme(left(), right()),
            _ when op.IsComparison() => () => op.Accepts(values.Compare(kind, left(), right())) ? 1 : 0,
            _ when kind == ValueKind.Integer => () => arithmetic.OnIntegers(left(), right()),
            _ when kind == ValueKind.Real => () => arithmetic.OnReals(left(), right()),
            _ => () => arithmetic.OnStrings(left(), right()),
        };
    }

    private Func<long> CompareSets(Binary comparison)
    {
        var isMirrored = comparison.Operator is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual;
        var op = isMirrored ? comparison.Operator.Mirrored() : comparison.Operator;
        var (left, right) = (Set(isMirrored ? comparison.Right : comparison.Left), Set(isMirrored ? comparison.Left : comparison.Right));
        return () =>
        {
            var (inner, outer) = (left(), right());
            return op.Accepts(inner.IsSubsetOf(outer) ? inner.Count - outer.Count : 1) ? 1 : 0;
        };
    }

    private Func<long> CompileNotNode(NotNode notNode)
    {
        var (operand, kind) = (Scalar(notNode.Operand), notNode.Operand.Kind);
        var censuses = Array.FindAll(frame.Machine.CensusesOf(notNode.Attribute), census => Operators.AreComparable(census.Kind, kind));
        return () =>
        {
            var value = operand();
            foreach (var census in censuses)
            {
                var isFound = census.Any(notNode.Comparison, kind, value, out var question);
                frame.Asked.Add(question);
                if (isFound)
                {
                    return 0;
                }
            }

            return 1;
        };
    }

    private Func<long> CompileSaturated(PortReference reference)
    {
        var port = Port(reference);
        int[] edges = [.. Edges.Where(edge => edge.From == reference || edge.To == reference).Select(frame.SlotOf)];
        return () =>
        {
            foreach (var end in graph.EndsAt(port()))
            {
                var isMatched = false;
                foreach (var slot in edges)
                {
                    isMatched |= frame.Slots[slot] >> 1 == end >> 1;
                }

                if (!isMatched)
                {
                    return 0;
                }
            }

            return 1;
        };
    }
}

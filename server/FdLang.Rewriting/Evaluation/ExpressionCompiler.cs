using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>
/// Turns expressions into closures over a frame, in the scope of a match or of one of its <c>unless</c> patterns.
/// </summary>
internal sealed class ExpressionCompiler
{
    private readonly Frame _frame;
    private readonly PortGraph _graph;
    private readonly ValuePool _values;
    private readonly ExpressionCompiler _outermost;
    private readonly Variable[] _scope;
    private readonly Dictionary<LetBinding, Delegate> _lets = [];
    private readonly Dictionary<Unary, int> _randomSites = new(ReferenceEqualityComparer.Instance);

    public ExpressionCompiler(Frame frame, Pattern pattern, ExpressionCompiler? outer = null)
    {
        (_frame, _graph, _values) = (frame, frame.Machine.Graph, frame.Machine.Values);
        _outermost = outer ?? this;
        _scope = [.. outer?._scope ?? [], .. pattern.Nodes, .. pattern.Edges];
        Edges = [.. _scope.OfType<EdgeVariable>()];
    }

    public IReadOnlyList<EdgeVariable> Edges { get; }

    public Footprint FootprintOf(Expression expression) => new Footprint().Add(expression, Edges);

    public Func<long> Scalar(Expression expression)
    {
        var slots = _frame.Slots;
        switch (expression)
        {
            case Constant constant:
                var code = _values.Encode(constant.Value);
                return () => code;
            case AttributeRead read:
                var (column, owner) = (_graph.Layout[read.Attribute], _frame.SlotOf(read.Owner));
                return read.Owner is EdgeVariable ? () => column[slots[owner] >> 1] : () => column[slots[owner]];
            case ArityRead read:
                var port = Port(read.Port);
                return () => ValuePool.Small(_graph.Arity(port(), read.Direction));
            case Membership membership:
                var (set, member) = (Set(membership.Set), _frame.SlotOf(membership.Node));
                return () => set().Contains(slots[member]) ? 1 : 0;
            case LetRead read:
                return _outermost.Remembered(read.Let, _outermost.Scalar);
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
        var (result, budget) = (new NodeSet(), _frame.Machine.Budget);
        switch (expression)
        {
            case Neighbours neighbours:
                var (slots, node, index) = (_frame.Slots, _frame.SlotOf(neighbours.Port.Node), neighbours.Port.Port);
                return () =>
                {
                    budget.Spend(result.Count);
                    return result.FillWithNeighbours(_graph, _graph.PortOf(slots[node], index));
                };
            case NodeSetLiteral literal:
                int[] members = [.. literal.Nodes.Select(_frame.SlotOf)];
                return () => result.FillFromSlots(_frame.Slots, members);
            case LetRead read:
                return _outermost.Remembered(read.Let, _outermost.Set);
            default:
                var binary = (Binary)expression;
                var (left, op, right) = (Set(binary.Left), binary.Operator, Set(binary.Right));
                return () => result.FillByMerging(left(), op, right());
        }
    }

    private Func<int> Port(PortReference port)
    {
        var (slots, node, index) = (_frame.Slots, _frame.SlotOf(port.Node), port.Port);
        return () => _graph.PortOf(slots[node], index);
    }

    private Func<T> Remembered<T>(LetBinding let, Func<Expression, Func<T>> compile)
    {
        if (!_lets.TryGetValue(let, out var read))
        {
            var compute = compile(let.Value);
            var (epoch, fault, value) = (-1L, Frame.NoFault, default(T)!);
            _lets[let] = read = new Func<T>(() =>
            {
                if (epoch != _frame.Epoch)
                {
                    var before = _frame.Fault;
                    _frame.Fault = Frame.NoFault;
                    value = compute();
                    (epoch, fault, _frame.Fault) = (_frame.Epoch, _frame.Fault, before);
                }

                _frame.Raise(fault);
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
        var subtraction = new Arithmetic(_frame, BinaryOperator.Subtract, unary.Origin);
        return unary.Operator switch
        {
            UnaryOperator.Not => () => operand() ^ 1,
            UnaryOperator.Negate when kind == ValueKind.Real => () => subtraction.OnReals(0, operand()),
            UnaryOperator.Negate => () => subtraction.OnIntegers(0, operand()),
            UnaryOperator.ToReal => () => subtraction.Finite(_values.NumberOf(kind, operand())),
            _ => CompileRandom(unary, operand, subtraction),
        };
    }

    // A hash of the salt, the place and the match: asking twice in one try gives one answer, and the view can show it later.
    private Func<long> CompileRandom(Unary random, Func<long> bound, Arithmetic arithmetic)
    {
        _outermost._randomSites.TryAdd(random, _outermost._randomSites.Count);
        var site = _outermost._randomSites[random];
        int[] matched = [.. _scope.Select(_frame.SlotOf)];
        return () =>
        {
            var hash = SplitMix.Mix(_frame.Machine.Salt, site);
            foreach (var slot in matched)
            {
                hash = SplitMix.Mix(hash, _frame.Slots[slot]);
            }

            return arithmetic.Finite(SplitMix.Fraction(hash) * _values.NumberOf(random.Operand.Kind, bound()));
        };
    }

    private Func<long> CompileBinary(Binary binary)
    {
        var (left, op, right, kind) = (Scalar(binary.Left), binary.Operator, Scalar(binary.Right), binary.Left.Kind);
        var arithmetic = new Arithmetic(_frame, op, binary.Origin);
        long Extreme(long first, long second) =>
            (_values.Compare(kind, first, second) < 0) == (op == BinaryOperator.Min) ? first : second;
        return op switch
        {
            BinaryOperator.And => () => left() == 0 ? 0 : right(),
            BinaryOperator.Or => () => left() != 0 ? 1 : right(),
            BinaryOperator.Equal => () => left() == right() ? 1 : 0,
            BinaryOperator.NotEqual => () => left() != right() ? 1 : 0,
            BinaryOperator.Min or BinaryOperator.Max => () => Extreme(left(), right()),
            _ when op.IsComparison() => () => op.Accepts(_values.Compare(kind, left(), right())) ? 1 : 0,
            _ when kind == ValueKind.Integer => () => arithmetic.OnIntegers(left(), right()),
            _ when kind == ValueKind.Real => () => arithmetic.OnReals(left(), right()),
            _ => () => arithmetic.OnStrings(left(), right()),
        };
    }

    private Func<long> CompareSets(Binary comparison)
    {
        var isMirrored = comparison.Operator is BinaryOperator.Greater or BinaryOperator.GreaterOrEqual;
        var op = isMirrored ? comparison.Operator.Mirrored() : comparison.Operator;
        var left = Set(isMirrored ? comparison.Right : comparison.Left);
        var right = Set(isMirrored ? comparison.Left : comparison.Right);
        return () =>
        {
            var (inner, outer) = (left(), right());
            return op.Accepts(inner.IsSubsetOf(outer) ? inner.Count - outer.Count : 1) ? 1 : 0;
        };
    }

    private Func<long> CompileNotNode(NotNode notNode)
    {
        var (operand, kind) = (Scalar(notNode.Operand), notNode.Operand.Kind);
        var censuses =
            Array.FindAll(_frame.Machine.CensusesOf(notNode.Attribute), census => Operators.AreComparable(census.Kind, kind));
        return () =>
        {
            var value = operand();
            foreach (var census in censuses)
            {
                var isFound = census.Any(notNode.Comparison, kind, value, out var question);
                _frame.Asked.Add(question);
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
        int[] edges = [.. Edges.Where(edge => edge.From == reference || edge.To == reference).Select(_frame.SlotOf)];
        return () =>
        {
            foreach (var end in _graph.EndsAt(port()))
            {
                var isMatched = false;
                foreach (var slot in edges)
                {
                    isMatched |= _frame.Slots[slot] >> 1 == end >> 1;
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

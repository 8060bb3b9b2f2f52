using FdLang.Rewriting.Graphs;
using FdLang.Rewriting.Running;

namespace FdLang.Rewriting.Evaluation;

/// <summary>
/// Turns expressions into scalars and closures over a frame, in the scope of a match or of one of its <c>unless</c> patterns.
/// </summary>
internal sealed class ExpressionCompiler
{
    private readonly Frame _frame;
    private readonly PortGraph _graph;
    private readonly ValuePool _values;
    private readonly ExpressionCompiler _outermost;
    private readonly Variable[] _scope;
    private readonly Dictionary<LetBinding, Delegate> _lets = [];
    private readonly Dictionary<Unary, int> _randomCalls = new(ReferenceEqualityComparer.Instance);

    public ExpressionCompiler(Frame frame, Pattern pattern, ExpressionCompiler? outer = null)
    {
        _frame = frame;
        _graph = frame.Machine.Graph;
        _values = frame.Machine.Values;
        _outermost = outer ?? this;
        _scope = [.. outer?._scope ?? [], .. pattern.Nodes, .. pattern.Edges];
        Edges = [.. _scope.OfType<EdgeVariable>()];
    }

    public IReadOnlyList<EdgeVariable> Edges { get; }

    /// <summary>False for that of an <c>unless</c>.</summary>
    public bool IsOutermost => _outermost == this;

    public Footprint FootprintOf(Expression expression) => new Footprint().Add(expression, Edges);

    public Scalar Scalar(Expression expression) => expression switch
    {
        Constant constant => new ConstantScalar(_values.Encode(constant.Value)),
        AttributeRead read => new AttributeScalar(_graph.Layout[read.Attribute], _frame.Slots, _frame.SlotOf(read.Owner)),
        ArityRead read => new ArityScalar(_graph, _frame.Slots, _frame.SlotOf(read.Port.Node), read.Port.Port, read.Direction),
        Membership membership => new CalledScalar(CompileMembership(membership), mayFault: false),
        LetRead read => new CalledScalar(
            _outermost.Remembered<long>(read.Let, value => _outermost.Scalar(value).Evaluate), mayFault: true),
        Unary { Operator: UnaryOperator.Not } not => Equality(Scalar(not.Operand), new ConstantScalar(0)),
        Unary unary => new CalledScalar(CompileUnary(unary), mayFault: unary.Operator != UnaryOperator.Size),
        Binary { Left.Kind: ValueKind.NodeSet } comparison => new CalledScalar(CompareSets(comparison), mayFault: false),
        Binary binary => CompileBinary(binary),
        NotNode notNode => new CalledScalar(CompileNotNode(notNode), mayFault: true),
        _ => CompileSaturated(((Saturated)expression).Port),
    };

    public Func<NodeSet> Set(Expression expression)
    {
        var result = new NodeSet();
        var budget = _frame.Machine.Budget;
        switch (expression)
        {
            case Neighbours neighbours:
                var slots = _frame.Slots;
                var node = _frame.SlotOf(neighbours.Port.Node);
                var index = neighbours.Port.Port;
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
                var left = Set(binary.Left);
                var op = binary.Operator;
                var right = Set(binary.Right);
                return () => result.FillByMerging(left(), op, right());
        }
    }

    /// <summary>Gives the value for a person to see, or null if it faults.</summary>
    public Func<Value?> Reader(Expression expression)
    {
        var set = expression.Kind == ValueKind.NodeSet ? Set(expression) : null;
        var scalar = set is null ? Scalar(expression) : null;
        return () =>
        {
            var value = set is null
                ? _values.Decode(expression.Kind, scalar!.Evaluate())
                : new NodeSetValue(set().Nodes.ToArray());
            _frame.Asked.Clear();
            return _frame.Fault == Frame.NoFault ? value : null;
        };
    }

    private ComparisonScalar Equality(Scalar left, Scalar right) =>
        new(left, BinaryOperator.Equal, right, ValueKind.Integer, _values);

    private Func<long> CompileMembership(Membership membership)
    {
        var slots = _frame.Slots;
        var member = _frame.SlotOf(membership.Node);
        if (membership.Set is Neighbours { Port: var port })
        {
            var node = _frame.SlotOf(port.Node);
            return () => _graph.AreJoined(_graph.PortOf(slots[node], port.Port), slots[member]) ? 1 : 0;
        }

        var set = Set(membership.Set);
        return () => set().Contains(slots[member]) ? 1 : 0;
    }

    private Func<T> Remembered<T>(LetBinding let, Func<Expression, Func<T>> compile)
    {
        if (!_lets.TryGetValue(let, out var read))
        {
            var compute = compile(let.Value);
            var epoch = -1L;
            var fault = Frame.NoFault;
            var value = default(T)!;
            read = new Func<T>(() =>
            {
                if (epoch != _frame.Epoch)
                {
                    var before = _frame.Fault;
                    _frame.Fault = Frame.NoFault;
                    value = compute();
                    epoch = _frame.Epoch;
                    fault = _frame.Fault;
                    _frame.Fault = before;
                }

                _frame.Raise(fault);
                return value;
            });
            _lets[let] = read;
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

        Func<long> operand = Scalar(unary.Operand).Evaluate;
        var kind = unary.Operand.Kind;
        var subtraction = new Arithmetic(_frame, BinaryOperator.Subtract, unary.Origin);
        return unary.Operator switch
        {
            UnaryOperator.Negate when kind == ValueKind.Real => () => subtraction.OnReals(0, operand()),
            UnaryOperator.Negate => () => subtraction.OnIntegers(0, operand()),
            UnaryOperator.ToReal => () => subtraction.Finite(_values.NumberOf(kind, operand())),
            _ => CompileRandom(unary, operand, subtraction),
        };
    }

    // A hash of the salt, the place and the match: asking twice in one try gives one answer, and the view can show it later.
    private Func<long> CompileRandom(Unary random, Func<long> bound, Arithmetic arithmetic)
    {
        _outermost._randomCalls.TryAdd(random, _outermost._randomCalls.Count);
        var call = _outermost._randomCalls[random];
        int[] matched = [.. _scope.Select(_frame.SlotOf)];
        return () =>
        {
            var hash = SplitMix.Mix(_frame.Machine.Salt, call);
            foreach (var slot in matched)
            {
                hash = SplitMix.Mix(hash, _frame.Slots[slot]);
            }

            return arithmetic.Finite(SplitMix.Fraction(hash) * _values.NumberOf(random.Operand.Kind, bound()));
        };
    }

    private Scalar CompileBinary(Binary binary)
    {
        var left = Scalar(binary.Left);
        var op = binary.Operator;
        var right = Scalar(binary.Right);
        var kind = binary.Left.Kind;
        var arithmetic = new Arithmetic(_frame, op, binary.Origin);
        CalledScalar Called(Func<long, long, long> apply) => new(() => apply(left.Evaluate(), right.Evaluate()), mayFault: true);
        long Extreme(long first, long second) =>
            (_values.Compare(kind, first, second) < 0) == (op == BinaryOperator.Min) ? first : second;
        return op switch
        {
            BinaryOperator.And => new LogicScalar(left, right, decisive: 0),
            BinaryOperator.Or => new LogicScalar(left, right, decisive: 1),
            BinaryOperator.Min or BinaryOperator.Max => Called(Extreme),
            _ when op.IsComparison() => new ComparisonScalar(left, op, right, kind, _values),
            _ when kind == ValueKind.Integer => new IntegerScalar(left, op, right, arithmetic),
            _ when kind == ValueKind.Real => Called(arithmetic.OnReals),
            _ => Called(arithmetic.OnStrings),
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
            var inner = left();
            var outer = right();

            // Sets of which neither holds the other count as "greater", which only != accepts here.
            var order = inner.IsSubsetOf(outer) ? inner.Count - outer.Count : 1;
            return op.Accepts(order) ? 1 : 0;
        };
    }

    private Func<long> CompileNotNode(NotNode notNode)
    {
        var operand = Scalar(notNode.Operand);
        var kind = notNode.Operand.Kind;
        var histograms = Array.FindAll(
            _frame.Machine.HistogramsOf(notNode.Attribute), histogram => Operators.AreComparable(histogram.Kind, kind));
        return () =>
        {
            var value = operand.Evaluate();
            foreach (var histogram in histograms)
            {
                var isFound = histogram.Any(notNode.Comparison, kind, value, out var question);
                _frame.Asked.Add(question);
                if (isFound)
                {
                    return 0;
                }
            }

            return 1;
        };
    }

    private Scalar CompileSaturated(PortReference port)
    {
        var slots = _frame.Slots;
        var node = _frame.SlotOf(port.Node);
        if (IsOutermost)
        {
            // A match's edges all differ, so it is enough to count their ends.
            var ends = Edges.Count(edge => edge.From == port) + Edges.Count(edge => edge.To == port);
            var arity = new ArityScalar(_graph, slots, node, port.Port, Direction.Both);
            return Equality(arity, new ConstantScalar(ValuePool.Small(ends)));
        }

        int[] edges = [.. Edges.Where(edge => edge.From == port || edge.To == port).Select(_frame.SlotOf)];
        return new CalledScalar(AreAllMatched, mayFault: false);

        long AreAllMatched()
        {
            foreach (var end in _graph.EndsAt(_graph.PortOf(slots[node], port.Port)))
            {
                var isMatched = false;
                foreach (var slot in edges)
                {
                    isMatched |= PortGraph.EdgeOf(slots[slot]) == PortGraph.EdgeOf(end);
                }

                if (!isMatched)
                {
                    return 0;
                }
            }

            return 1;
        }
    }
}

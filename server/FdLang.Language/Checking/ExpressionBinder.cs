using FdLang.Language.Diagnostics;
using FdLang.Language.Parsing;
using FdLang.Language.Symbols;
using FdLang.Language.Syntax;
using FdLang.Language.Text;
using FdLang.Rewriting.Programs;

namespace FdLang.Language.Checking;

/// <summary>Resolves the names in an expression and checks its types.</summary>
internal sealed class ExpressionBinder(Locals locals, Budget budget)
{
    public ExpressionBinder(Locals locals)
        : this(locals, new Budget())
    {
    }

    public Locals Locals => locals;

    public Budget Budget => budget;

    public Site Site => locals.Site;

    public Operand? Bind(ExpressionSyntax syntax)
    {
        if (budget.IsSpent || !IsWithinLimits(budget.Depth + syntax.Depth, budget.Parts += Site.IsInlining ? 1 : 0, syntax.Span))
        {
            return null;
        }

        budget.Depth++;
        var operand = syntax switch
        {
            NumberSyntax number => Constant(Literals.Number(number, Site.Diagnostics)),
            NameSyntax { Name: var name } => Literals.Word(name) is { } word ? Constant(word) : Name(name),
            MemberSyntax member => Member(member),
            CallSyntax call => new CallBinder(this, call).Bind(),
            SetSyntax set => Set(set),
            UnarySyntax unary => Typing.Unary(unary, Value(unary.Operand), Site),
            BinarySyntax { Operator: { } op } binary =>
                Typing.Binary(op, Bind(binary.Left), Bind(binary.Right), binary.Span, Site),
            _ => Membership((BinarySyntax)syntax),
        };
        budget.Depth--;
        if (operand is not ValueOperand value)
        {
            return operand;
        }

        Site.Caller.ExpressionLocations.TryAdd(value.Expression, Site.At(syntax.Span));
        return IsWithinLimits(value.Depth, value.Size, syntax.Span) ? value : null;
    }

    public ValueOperand? Value(ExpressionSyntax syntax) => Expect<ValueOperand>(Bind(syntax), syntax, "a value");

    public ValueOperand? Value(ExpressionSyntax syntax, ValueKind kind) => Typing.Convert(Bind(syntax), kind, syntax.Span, Site);

    /// <summary>A node, a port or an edge. Here a name in quotes is a variable's, and no string.</summary>
    public T? Element<T>(ExpressionSyntax syntax, string expected)
        where T : Element =>
            Expect<T>(syntax is NameSyntax { Name: { IsQuoted: true } name } ? Name(name) : Bind(syntax), syntax, expected);

    public Operand? Read(Local local, Span use)
    {
        if (local.IsBeingChecked)
        {
            Site.Report(
                Catalogue.RecursiveCondition, use, $"'{Wording.Shorten(local.Symbol.Name)}' is defined in terms of itself.");
            return null;
        }

        if (local.Pending is { } check)
        {
            (local.Pending, local.IsBeingChecked) = (null, true);
            local.Value = check(budget);
            local.IsBeingChecked = false;
        }

        return local.Value is ValueOperand { Expression: LetRead read } value && local.Symbol.Kind == SymbolKind.Let
            ? value with { Expression = read with { } }
            : local.Value;
    }

    private T? Expect<T>(Operand? operand, ExpressionSyntax syntax, string expected)
        where T : Operand
    {
        if (operand is not (null or T))
        {
            Typing.ReportWrong(operand, expected, syntax.Span, Site);
        }

        return operand as T;
    }

    private bool IsWithinLimits(int depth, int parts, Span span)
    {
        if (!budget.IsSpent && depth > SyntaxTree.MaxNesting)
        {
            FragmentParser.ReportNesting(span, Site.Diagnostics);
        }
        else if (!budget.IsSpent && parts > Budget.MaxParts)
        {
            Site.Report(Catalogue.TooComplex, span,
                $"With its conditions written out, this has more than the limit of {Budget.MaxParts:N0} parts.");
        }

        budget.IsSpent |= depth > SyntaxTree.MaxNesting || parts > Budget.MaxParts;
        return !budget.IsSpent;
    }

    private static ValueOperand? Constant(Value? value) => value is null ? null : new ValueOperand(new Constant(value));

    private Operand? Name(Identifier name)
    {
        if (locals.Lookup(name.Text) is null && Site.File.Find(SymbolKind.Condition, name.Text) is not null)
        {
            return new CallBinder(this, new CallSyntax(name, [], name.Span)).Bind();
        }

        var local = locals.Use(name);
        if (local is { IsNew: true })
        {
            var message =
                $"'{Wording.Shorten(name.Text)}' is being added, so it cannot be read: "
                + "an expression sees the graph as it was before.";
            Site.Report(Catalogue.OutsideMatch, name.Span, message, locals.Replacements(name));
            return null;
        }

        return local is null ? null : Read(local, name.Span);
    }

    private Operand? Member(MemberSyntax syntax)
    {
        var owner = Element<Element>(syntax.Owner, "a node, a port or an edge");
        var name = syntax.Name;
        return owner switch
        {
            null => null,
            NodeOperand node when node.Type.Member(SymbolKind.Port, name.Text) is { } port =>
                new PortOperand(new PortReference(node.Node, port.Index), Site.Mention(name.Span, port)),
            PortOperand port when Operators.ArityNamed(name.Text) is { } direction =>
                new ValueOperand(new ArityRead(port.Port, direction)),
            _ => Site.Attribute(owner, name) is { } attribute
                ? new ValueOperand(new AttributeRead(owner.Variable, attribute))
                : null,
        };
    }

    /// <summary>Where a port must stand, an unknown member is an unknown port.</summary>
    public PortOperand? Port(ExpressionSyntax syntax)
    {
        if (syntax is not MemberSyntax member)
        {
            return Element<PortOperand>(syntax, "a port");
        }

        return Element<NodeOperand>(member.Owner, "a node") is { } node && Site.Port(node.Type, member.Name) is { } port
            ? new PortOperand(new PortReference(node.Node, port.Index), port)
            : null;
    }

    private ValueOperand? Set(SetSyntax syntax)
    {
        var nodes = syntax.Members.Select(member => Element<NodeOperand>(member, "a node")?.Node).ToList();
        return nodes.Contains(null) ? null : new ValueOperand(new NodeSetLiteral([.. nodes.OfType<NodeVariable>().Distinct()]));
    }

    private ValueOperand? Membership(BinarySyntax syntax) =>
        (Element<NodeOperand>(syntax.Left, "a node"), Value(syntax.Right, ValueKind.NodeSet)) is ({ } node, { } set)
            ? ValueOperand.Above(new Membership(node.Node, set.Expression), set)
            : null;
}

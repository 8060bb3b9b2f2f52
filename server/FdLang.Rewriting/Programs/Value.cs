using System.Globalization;
using System.Numerics;

namespace FdLang.Rewriting.Programs;

public enum ValueKind
{
    Integer,
    Real,
    Boolean,
    String,
    NodeSet,
}

/// <summary>A value outside the engine: in a program, or read from a graph.</summary>
public abstract record Value(ValueKind Kind)
{
    public const int MaxIntegerBits = 65_536;
}

public sealed record IntegerValue(BigInteger Number) : Value(ValueKind.Integer)
{
    public override string ToString() => Number.ToString(CultureInfo.InvariantCulture);
}

public sealed record RealValue(double Number) : Value(ValueKind.Real)
{
    public override string ToString()
    {
        var text = Number.ToString("R", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0";
    }
}

public sealed record BooleanValue(bool IsTrue) : Value(ValueKind.Boolean)
{
    public override string ToString() => IsTrue ? "true" : "false";
}

public sealed record StringValue(string Text) : Value(ValueKind.String)
{
    public override string ToString() =>
        $"\"{Text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r")}\"";
}

public sealed record NodeSetValue(IReadOnlyList<int> Nodes) : Value(ValueKind.NodeSet)
{
    public override string ToString() => $"{{{string.Join(", ", Nodes)}}}";
}

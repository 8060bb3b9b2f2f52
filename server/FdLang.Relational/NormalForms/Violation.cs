using FdLang.Relational.Schemas;

namespace FdLang.Relational.NormalForms;

/// <summary>A dependency that breaks a normal form.</summary>
/// <param name="Dependency">A listed dependency or, for 2NF, the partial dependency that it leads to.</param>
/// <param name="Position">The place of the listed dependency in <see cref="Schema.Dependencies"/>.</param>
/// <param name="Reason">A sentence in plain words.</param>
public sealed record Violation(Dependency Dependency, int Position, NormalForm Breaks, string Reason)
{
    internal static Violation OfBoyceCodd(Schema schema, int position)
    {
        var dependency = schema.Dependencies[position];
        return new Violation(dependency, position, NormalForm.BoyceCodd, $"{NotASuperkey(schema, dependency)}.");
    }

    internal static Violation OfThird(Schema schema, int position)
    {
        var dependency = schema.Dependencies[position];
        var reason = $"{NotASuperkey(schema, dependency)}, and {schema.Columns[dependency.Right].Name} is in no key.";
        return new Violation(dependency, position, NormalForm.Third, reason);
    }

    internal static Violation OfSecond(Schema schema, int position, AttributeSet part, AttributeSet key)
    {
        var (left, right) = schema.Dependencies[position];
        var through = left.IsSubsetOf(part) ? "" : $" (through {Set(schema, left.Except(part))})";
        var reason = part.IsEmpty
            ? $"is constant, so it needs no part of the key {Set(schema, key)}"
            : $"depends on {Set(schema, part)}{through}, which is only part of the key {Set(schema, key)}";
        return new Violation(
            new Dependency(part, right), position, NormalForm.Second, $"{schema.Columns[right].Name} is in no key and {reason}.");
    }

    private static string NotASuperkey(Schema schema, Dependency dependency) => dependency.Left.IsEmpty
        ? $"{schema.Columns[dependency.Right].Name} is constant, so every row repeats it"
        : $"{Set(schema, dependency.Left)} determines {schema.Columns[dependency.Right].Name} but is not a superkey";

    private static string Set(Schema schema, AttributeSet attributes) => $"{{{schema.Describe(attributes)}}}";
}

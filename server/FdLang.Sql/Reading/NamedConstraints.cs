using System.Text.RegularExpressions;
using FdLang.Sql.Cataloguing;

namespace FdLang.Sql.Reading;

/// <summary>The actions of ALTER TABLE that pick a constraint by its name.</summary>
internal static partial class NamedConstraints
{
    /// <summary>What follows DROP CONSTRAINT.</summary>
    public static void Drop(Table? table, Phrase action, Catalogue catalogue, bool isOnly)
    {
        action.Take("CONSTRAINT");
        var isOptional = action.Take("IF", "EXISTS");
        var (line, name) = (action.Next.Line, action.TakeName());
        bool Fits(Constraint constraint) => constraint.IsCalled(name)
            || (constraint.Kind == ConstraintKind.PrimaryKey && name.StartsWith("PK__", StringComparison.Ordinal));
        if (table is null || catalogue.DropConstraints(table, Fits, cascades: action.Next.Is("CASCADE")))
        {
            return;
        }

        if (catalogue.Dialect is not (SqlDialect.MySql or SqlDialect.SqlServer) && table.FindNotNull(name) is { } column)
        {
            table.Namesakes(column, isOnly).ForEach(namesake => namesake.Column.NotNull = null);
            if (isOptional)
            {
                catalogue.Warn(line, DependsOnVersion(name, column.Name, since: 18));
            }
        }
        else if ((!isOptional || name.StartsWith("UQ__", StringComparison.Ordinal)) && !NameOfCheck().IsMatch(name)
            && table.Constraints.Exists(other => other.IsUnnamed && (other.IsUnique || other.Target is not null)))
        {
            throw new UnreadableSqlException(line, $"the script does not say which constraint is called '{name}'");
        }
    }

    /// <summary>Where NOT NULL has no name, IF EXISTS finds nothing to drop and the script goes on.</summary>
    public static string DependsOnVersion(string constraint, string holder, int since) =>
        $"Dropping '{constraint}' lets '{holder}' be null, as in PostgreSQL {since}. Older versions keep NOT NULL.";

    public static void Validate(Table? table, string name)
    {
        if (table?.FindNotNull(name) is { } column)
        {
            table.Namesakes(column, isOnly: !column.NotNull!.ReachesHeirs).ForEach(
                namesake => namesake.Column.NotNull = (namesake.Column.NotNull ?? column.NotNull) with { IsValid = true });
        }
    }

    // What the databases call a check, a default or an exclusion that the script left unnamed.
    [GeneratedRegex(@"_(check|excl|chk_)\d*\z|\A(DF|CK)_|\ACONSTRAINT_\d+\z", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfCheck();
}

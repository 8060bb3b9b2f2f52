using FdLang.Relational.Decomposing;
using FdLang.Relational.Implication;
using FdLang.Relational.Schemas;

namespace FdLang.Sql.Writing;

/// <summary>A table to create, with its quoted name and the keys that the dialect can declare.</summary>
internal sealed record PlannedTable(string Name, Relation Relation, IReadOnlyList<AttributeSet> Keys)
{
    /// <summary>All its attributes are constant.</summary>
    public bool HasOneRow => Relation.Keys.Listed[0].IsEmpty;
}

/// <summary>The names, types and keys that a decomposition gets in one dialect.</summary>
internal sealed class TablePlan
{
    private const int MostKeys = 16;

    private readonly Identifiers _columnNames;
    private readonly string[] _columns;

    public TablePlan(Decomposition decomposition, SqlDialect dialect, bool keepsOriginal)
    {
        (Schema, Dialect) = (decomposition.Schema, dialect);
        _columnNames = new Identifiers(dialect);
        _columns = [.. Schema.Columns.Select(column => _columnNames.ClaimForColumn(column.Name))];

        // The import writes a table's namespace before its name where two tables share that name.
        (string? Space, string Table) Parts(string name) => DottedNames.Split(name) switch
        {
            [{ Length: > 0 } first, { Length: > 0 } second] when dialect != SqlDialect.Sqlite => (first, second),
            var parts => (null, string.Join('.', parts)),
        };
        var (space, table) = Parts(Schema.Name);
        var prefix = space is null ? "" : $"{Identifiers.Quote(space, dialect)}.";
        (TableNames, Stem) = (new Identifiers(dialect), table);
        Original = prefix + (keepsOriginal ? TableNames : new Identifiers(dialect)).Claim(table);
        string NameOf(Relation relation) =>
            table + relation.Name[Schema.Name.Length..] + (keepsOriginal && relation.Name == Schema.Name ? "_normalized" : "");

        var referenced = decomposition.Relations.SelectMany(relation => relation.ForeignKeys).ToHashSet();
        Tables =
        [
            .. decomposition.Relations.Select((relation, i) => new PlannedTable(
                prefix + TableNames.ClaimForTable(NameOf(relation)),
                relation,
                [.. relation.Keys.Listed.Where(
                    (key, n) => CanDeclare(key) && (n < MostKeys || referenced.Contains(new(key, i))))])),
        ];

        var enforced = Tables.SelectMany(planned => (planned.HasOneRow ? [AttributeSet.Empty] : planned.Keys)
            .SelectMany(key => planned.Relation.Attributes.Select(right => new Dependency(key, right))));
        var byKeys = new ClosureIndex(Schema.Columns.Count, [.. enforced]);
        Unenforced = [.. decomposition.Cover.Where(dependency => !byKeys.Implies(dependency))];
    }

    public Schema Schema { get; }

    public SqlDialect Dialect { get; }

    /// <summary>The quoted name of the table that the schema describes.</summary>
    public string Original { get; }

    /// <summary>That table's own name, without quotes or namespace.</summary>
    public string Stem { get; }

    public Identifiers TableNames { get; }

    /// <summary>In the order of the decomposition's relations, so each refers only to later ones.</summary>
    public IReadOnlyList<PlannedTable> Tables { get; }

    /// <summary>The dependencies of the cover that the declared keys do not imply.</summary>
    public IReadOnlyList<Dependency> Unenforced { get; }

    public string Column(int attribute) => _columns[attribute];

    public string Columns(AttributeSet attributes) => string.Join(", ", attributes.Select(Column));

    public string ExtraColumn(string name) => _columnNames.Claim(name);

    public string Type(int attribute) => SqlTypes.Spell(
        Schema.Columns[attribute],
        Dialect,
        Tables.SelectMany(table => table.Keys).Where(key => key.Contains(attribute)).Max(key => (int?)key.Count) ?? 0);

    private bool CanDeclare(AttributeSet key) =>
        !key.IsEmpty
        && key.Count <= Dialect switch { SqlDialect.MySql => 16, SqlDialect.Sqlite => int.MaxValue, _ => 32 }
        && !key.Any(attribute => SqlTypes.LacksEquality(Schema.Columns[attribute], Dialect));
}

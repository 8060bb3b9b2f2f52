using FdLang.Relational.Schemas;
using FdLang.Sql.Cataloguing;
using FdLang.Sql.Reading;
using FdLang.Sql.Scanning;

namespace FdLang.Sql;

/// <summary>A table as the script leaves it.</summary>
/// <param name="Keys">The primary key first.</param>
/// <param name="Generated">For each generated column, its dependency on the columns it is computed from.</param>
/// <param name="Notes">Foreign keys, and unique constraints that are not keys, each as a sentence.</param>
public sealed record ImportedTable(
    string Name,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<AttributeSet> Keys,
    IReadOnlyList<Dependency> Generated,
    IReadOnlyList<string> Notes);

/// <param name="Line">Counted from 1.</param>
public sealed record SqlWarning(long Line, string Message);

/// <summary>The tables that a SQL script or dump creates.</summary>
/// <param name="Dialect">Null if nothing in the script marks one.</param>
public sealed record SqlImport(SqlDialect? Dialect, IReadOnlyList<ImportedTable> Tables, IReadOnlyList<SqlWarning> Warnings)
{
    /// <summary>Reads the stream once, holding only the tables' definitions in memory.</summary>
    /// <param name="dialect">Null to detect it.</param>
    /// <exception cref="InvalidDataException">The stream is an archive or a database, not a script.</exception>
    public static SqlImport Read(Stream script, SqlDialect? dialect = null, CancellationToken cancellation = default)
    {
        var decoder = new ScriptDecoder(script, cancellation);
        var text = new ScriptText(decoder);
        var catalogue = new Catalogue(dialect ?? DialectMarks.Detect(text.Opening()));
        new ScriptReader(text, catalogue, new StatementRunner(catalogue)).Read();
        var tables = TableSummaries.Of(catalogue.Tables);
        var names = tables.SelectMany(table => table.Columns.Select(column => column.Name).Prepend(table.Name));
        if (names.FirstOrDefault(decoder.MayHaveGuessed) is { } name)
        {
            catalogue.Warn(
                decoder.LineOfFirstGuess,
                $"This is not UTF-8, so it was read as Windows-1252. If '{name}' looks wrong, convert the script to UTF-8.");
        }

        return new SqlImport(catalogue.Dialect, tables, catalogue.Warnings);
    }
}

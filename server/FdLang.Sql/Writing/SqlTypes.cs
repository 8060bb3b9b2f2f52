using System.Text.RegularExpressions;
using FdLang.Relational.Schemas;

namespace FdLang.Sql.Writing;

/// <summary>Spells a column's type for a dialect. A native or unknown type stays as written.</summary>
internal static partial class SqlTypes
{
    // For each type, its spelling in PostgreSQL, MySQL and SQL Server. Null keeps it, and (*) stands for its arguments.
    // A name that ends in (), (,) or (none) is for the type with arguments, with several, or without.
    private static readonly Dictionary<string, (string? Postgres, string? MySql, string? SqlServer)> Spellings =
        new (string Names, string? Postgres, string? MySql, string? SqlServer)[]
        {
            ("serial|serial4|int4", "integer", "int", "int"),
            ("bigserial|serial8|int8", "bigint", "bigint", "bigint"),
            ("smallserial|serial2|int2", "smallint", "smallint", "smallint"),
            ("int()|integer()|mediumint|smallint unsigned|mediumint unsigned", "integer", null, "int"),
            ("smallint()|year|tinyint()|tinyint unsigned", "smallint", null, "smallint"),
            ("tinyint", "smallint", null, null),
            ("bigint()|int unsigned|integer unsigned", "bigint", null, "bigint"),
            ("bigint unsigned", "numeric(20)", null, "numeric(20)"),
            ("unsigned big int", "numeric(20)", "bigint unsigned", "numeric(20)"),
            ("decimal unsigned|numeric unsigned", "numeric(*)", null, "numeric(*)"),
            ("double|float unsigned|double unsigned", "double precision", null, "float"),
            ("float(,)|real(,)|double precision(,)", "double precision", null, "float"),
            ("float4|float8", null, null, "float"),
            ("money", null, "decimal(19, 4)", null),
            ("smallmoney", "numeric(10, 4)", "decimal(10, 4)", null),
            ("boolean|bool", null, null, "bit"),
            ("nvarchar", "varchar(*)", null, null),
            ("varchar2|nvarchar2", "varchar(*)", "varchar(*)", "nvarchar(*)"),
            ("varchar(max)|nvarchar(max)", "text", "longtext", null),
            ("text|varchar(none)|character varying(none)|citext|tsvector|inet", null, "text", "nvarchar(max)"),
            ("text()|string|any", "text", "text", "nvarchar(max)"),
            ("sysname", "varchar(128)", "varchar(128)", null),
            ("number", "numeric(*)", "decimal(*)", "numeric(*)"),
            ("tinytext|mediumtext|longtext", "text", null, "nvarchar(max)"),
            ("ntext|clob|blob sub_type text", "text", "longtext", "nvarchar(max)"),
            ("enum|set", "text", null, "nvarchar(255)"),
            ("json|jsonb|array", null, "json", "nvarchar(max)"),
            ("xml", null, "longtext", null),
            ("uuid", null, "char(36)", "uniqueidentifier"),
            ("uniqueidentifier", "uuid", "char(36)", null),
            ("bytea", null, "longblob", "varbinary(max)"),
            ("blob|tinyblob|mediumblob|longblob", "bytea", null, "varbinary(max)"),
            ("image|varbinary(max)", "bytea", "longblob", "varbinary(max)"),
            ("binary|varbinary", "bytea", null, null),
            ("rowversion", "bytea", "binary(8)", "binary(8)"),
            ("datetime", "timestamp(*)", null, null),
            ("datetime()", "timestamp(*)", null, "datetime2(*)"),
            ("datetime2|smalldatetime", "timestamp", "datetime(6)", null),
            ("timestamp", null, null, "datetime2(*)"),
            ("timestamp without time zone", null, "datetime(6)", "datetime2(*)"),
            ("timestamp with time zone|timestamptz", null, "datetime(6)", "datetimeoffset(*)"),
            ("datetimeoffset", "timestamptz", "datetime(6)", null),
            ("time without time zone", null, "time(6)", "time(*)"),
        }.SelectMany(row => row.Names.Split('|').Select(name => (name, (row.Postgres, row.MySql, row.SqlServer))))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    /// <param name="keyWidth">The number of columns in the widest key that it is part of; 0 if it is in none.</param>
    /// <exception cref="FormatException">The type is not one type, and so could change the statement around it.</exception>
    public static string Spell(Column column, SqlDialect dialect, int keyWidth)
    {
        var type = column.Type?.Trim() ?? "text";
        if (!OneType().IsMatch(type))
        {
            throw new FormatException($"The type of '{column.Name}' is not a SQL type: {type}");
        }

        var spelling = dialect == SqlDialect.Sqlite ? ForSqlite(type) : Translate(type, dialect);

        // An index entry holds 3,072 bytes in MySQL and 900 in SQL Server, and neither indexes unbounded values.
        var isBinary = Unbounded().Match(spelling).Groups["binary"].Success;
        return (keyWidth > 0 && Unbounded().IsMatch(spelling) ? dialect : SqlDialect.Sqlite) switch
        {
            SqlDialect.MySql => $"{(isBinary ? "varbinary" : "varchar")}({Math.Min(255, 760 / keyWidth)})",
            SqlDialect.SqlServer => $"{(isBinary ? "varbinary" : "nvarchar")}({Math.Min(255, 450 / keyWidth)})",
            _ => spelling,
        };
    }

    /// <summary>Whether the dialect has no equality for the type, so that neither DISTINCT nor a key can use it.</summary>
    public static bool LacksEquality(Column column, SqlDialect dialect) => dialect switch
    {
        SqlDialect.Postgres => WithoutEqualityInPostgres().IsMatch(column.Type ?? ""),
        SqlDialect.SqlServer => column.Type?.ToUpperInvariant() is "XML",
        _ => false,
    };

    private static string Translate(string type, SqlDialect dialect)
    {
        var arguments = Arguments().Match(type).Value;
        var name = type.EndsWith(']') || type.EndsWith(" array", StringComparison.OrdinalIgnoreCase)
            ? "array"
            : Arguments().Replace(type, "").Replace(" zerofill", "", StringComparison.OrdinalIgnoreCase);
        var shape = arguments.Length == 0 ? "(none)" : "()";
        string[] forms = [name + arguments.Trim(), name + (arguments.Contains(',') ? "(,)" : shape), name + shape, name];
        var (postgres, mySql, sqlServer) = Spellings.GetValueOrDefault(forms.FirstOrDefault(Spellings.ContainsKey, name));
        return dialect switch { SqlDialect.Postgres => postgres, SqlDialect.MySql => mySql, _ => sqlServer } is { } spelling
            ? spelling.Replace("(*)", arguments.Trim())
            : type;
    }

    // SQLite takes any words, then at most two numbers. Outside a strict table, ANY would turn '007' into 7.
    private static string ForSqlite(string type) =>
        type.Equals("any", StringComparison.OrdinalIgnoreCase) ? "blob"
        : SqliteType().IsMatch(type) ? type
        : Arguments().Replace(type, "") is var bare && SqliteType().IsMatch(bare) && !type.Contains('\'') ? bare
        : "text";

    [GeneratedRegex("""\A(?>[\w .]+|"[^"\\\p{Cc}]+"|\[\d*\]|\((?>[\w ,.]+|-\d|'[^'\\\p{Cc}]*')*\))+\z""")]
    private static partial Regex OneType();

    [GeneratedRegex(
        @"\A(pg_catalog\.)?(json|jsonpath|xml|point|line|lseg|box|path|polygon|circle)(\[\d*\]| array)*\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex WithoutEqualityInPostgres();

    [GeneratedRegex(@" ?\(.*\)")]
    private static partial Regex Arguments();

    [GeneratedRegex(@"\A[\w ]+(\(\d+(, ?\d+)?\))?\z")]
    private static partial Regex SqliteType();

    [GeneratedRegex(@"\A(\w*text|n?varchar\(max\)|(?<binary>\w*blob|varbinary\(max\)))\z", RegexOptions.IgnoreCase)]
    private static partial Regex Unbounded();
}

namespace FdLang.Sql;

public enum SqlDialect
{
    Postgres,
    Sqlite,
    MySql,
    SqlServer,
}

namespace FdLang.Sql.Cataloguing;

/// <summary>Gives up on one definition or statement. It becomes a warning, and reading goes on.</summary>
internal sealed class UnreadableSqlException(long line, string cause) : Exception(cause)
{
    public long Line => line;
}

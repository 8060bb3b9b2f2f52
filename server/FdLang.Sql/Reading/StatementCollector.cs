using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Finds where a statement ends, with or without a terminator.</summary>
internal static class StatementCollector
{
    private const int MostTokens = 500_000;

    /// <summary>
    /// The statement at the lexer, and any that show themselves only by their second word, as in <c>… DROP TABLE</c>.
    /// The body of a routine is left out: what it creates does not exist until it runs. A MySQL procedure gives
    /// <c>PROCEDURE name</c> and leaves the lexer before its body.
    /// </summary>
    public static IEnumerable<List<Token>> Collect(Lexer lexer, Catalogue catalogue)
    {
        var isTransactSql = catalogue.Dialect == SqlDialect.SqlServer;
        List<Token> tokens = [lexer.Keep()];
        var (depth, isKindKnown) = (0, !lexer.Is("CREATE", "ALTER"));
        for (lexer.Advance(); !EndsStatement(lexer, tokens[^1], isTransactSql && depth <= 0); lexer.Advance())
        {
            if (!isKindKnown && lexer.HasOwnDelimiter && lexer.Is("PROCEDURE"))
            {
                yield return TakeProcedureHead(lexer);
                yield break;
            }

            if (!isKindKnown && lexer.Is("PROC", "PROCEDURE", "FUNCTION", "TRIGGER", "EVENT", "PUBLICATION", "EXTENSION")
                && !tokens[^1].Is("PARTITION"))
            {
                SkipRoutine(lexer, endsAtBatchEnd: isTransactSql || lexer.HasOwnDelimiter);
                yield break;
            }

            if (tokens.Count == MostTokens)
            {
                catalogue.Warn(tokens[0].Line, $"Skipped this statement: it has more than {MostTokens} words and symbols.");
                yield break;
            }

            if (tokens.Count > 2 && tokens[^1].Is("ALTER", "DROP")
                && (lexer.Is("TABLE") || (isTransactSql && depth <= 0
                    && lexer.Is("INDEX", "VIEW", "PROC", "PROCEDURE", "FUNCTION", "TRIGGER", "DATABASE", "SCHEMA"))))
            {
                yield return tokens[..^1];
                (tokens, depth) = (tokens[^1..], 0);
            }

            isKindKnown |= tokens.Count > 12 || lexer.Is("TABLE", "INDEX", "VIEW", "TYPE", "SCHEMA", "DATABASE", "(");
            depth += lexer.Is("(", "CASE") ? 1 : lexer.Is(")", "END") ? -1 : 0;
            tokens.Add(lexer.Keep());
        }

        yield return tokens;
    }

    private static bool EndsStatement(Lexer lexer, Token previous, bool needsNoTerminator) =>
        lexer.IsAtTerminator
        || lexer.Kind == TokenKind.ClientCommand
        || (lexer.Is("CREATE", "INSERT") && !previous.Is(".", ",", "(", "ON", "FOR", "GRANT", "REVOKE"))
        || (needsNoTerminator && StartsTransactStatement(lexer, previous));

    private static bool StartsTransactStatement(Lexer lexer, Token previous) =>
        lexer.Is("EXEC", "EXECUTE", "PRINT", "BEGIN", "END", "ELSE", "COMMIT", "DECLARE", "USE", "GRANT", "SELECT", "RAISERROR")
        || (lexer.StartsLine && !previous.Is(",", ".", "ADD", "COLUMN", "TABLE") && lexer.Is(
            "TRUNCATE", "MERGE", "WAITFOR", "DBCC", "WHILE", "RETURN", "ROLLBACK", "REVOKE", "DENY", "BULK", "GOTO", "THROW",
            "OPEN", "FETCH", "CLOSE", "DEALLOCATE", "CHECKPOINT", "SAVE", "BACKUP", "RESTORE"))
        || (lexer.Is("IF") && !previous.Is("TABLE", "COLUMN", "CONSTRAINT", "INDEX", "SCHEMA", "DATABASE", "VIEW"))
        || (lexer.Is("UPDATE", "DELETE", "SET") && !previous.Is("ON", "UPDATE", "DELETE"));

    private static List<Token> TakeProcedureHead(Lexer lexer)
    {
        List<Token> head = [lexer.Keep(), lexer.Keep()];
        for (lexer.Advance(); !lexer.IsAtTerminator && !lexer.Is("("); lexer.Advance())
        {
            head[1] = lexer.Keep();
        }

        return head;
    }

    private static void SkipRoutine(Lexer lexer, bool endsAtBatchEnd)
    {
        while (!lexer.IsAtTerminator || (endsAtBatchEnd && lexer.Kind == TokenKind.Semicolon))
        {
            lexer.Advance();
        }
    }
}

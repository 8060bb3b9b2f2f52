using FdLang.Sql.Cataloguing;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>
/// Picks the statements that shape tables out of a script and lets all else stream past. It looks for their first words
/// anywhere, since T-SQL needs no semicolons and any dialect may wrap a statement in a condition.
/// </summary>
internal sealed class ScriptReader(ScriptText text, Catalogue catalogue, int nesting = 0)
{
    private const int MostNesting = 3;

    private readonly Lexer _lexer = new(text, catalogue.Dialect, catalogue.Warn);

    // Idempotent MySQL migrations wrap each statement in a procedure, and call it.
    private readonly Dictionary<string, List<List<Token>>> _procedures = new(StringComparer.OrdinalIgnoreCase);
    private List<List<Token>>? _openProcedure;
    private bool _isInQuery;

    private bool IsTransactSql => catalogue.Dialect == SqlDialect.SqlServer;

    public void Read()
    {
        while (_lexer.Kind != TokenKind.End)
        {
            var isStart = _lexer.IsAtTerminator || _lexer.Kind == TokenKind.ClientCommand;
            var isQualified = _lexer.Is(".");
            var isMention = _lexer.Is("GRANT", "REVOKE", "DENY", "SHOW", ",");
            _isInQuery &= !isStart;
            _openProcedure = _lexer.Kind == TokenKind.BatchEnd ? null : _openProcedure;
            _lexer.Advance();
            isMention |= isQualified && !Calls("sp_rename") && !Calls("sp_executesql");
            while (!isMention && ReadStatement(isStart || (IsTransactSql && _lexer.StartsLine)))
            {
                isStart = false;
            }
        }
    }

    /// <summary>Reads the statement that starts at the current token, if it matters, up to the token after it.</summary>
    private bool ReadStatement(bool isStart)
    {
        if (_lexer.Kind == TokenKind.ClientCommand)
        {
            ReadClientCommand(_lexer.Text.ToString());
            return false;
        }

        if (_lexer.Kind is not (TokenKind.Word or TokenKind.QuotedName))
        {
            return false;
        }

        if (_lexer.Is("CREATE", "ALTER", "DROP") || Calls("sp_rename")
            || (isStart && (_lexer.Is("RENAME", "USE", "SET", "COPY", "CALL") || (IsTransactSql && _lexer.Is("DECLARE")))))
        {
            ReadCollected();
        }
        else if ((isStart && _lexer.Is("DO")) || _lexer.Is("EXEC", "EXECUTE") || Calls("sp_executesql"))
        {
            ReadEmbeddedScript();
        }
        else if (_isInQuery && _lexer.Is("INTO"))
        {
            ReadQueryTarget();
        }
        else
        {
            _isInQuery = _lexer.Is("SELECT") || (_isInQuery && !_lexer.Is("INSERT", "MERGE", "REPLACE", "FETCH", "OUTPUT"));
            return false;
        }

        return true;
    }

    private bool Calls(string procedure) => _lexer.Text.Equals(procedure, StringComparison.OrdinalIgnoreCase);

    private void ReadCollected()
    {
        foreach (var tokens in StatementCollector.Collect(_lexer, catalogue))
        {
            var statement = new Phrase(tokens);
            if (statement.Take("COPY"))
            {
                if (tokens.Zip(tokens.Skip(1)).Any(pair => pair.First.Is("FROM") && pair.Second.Is("STDIN")))
                {
                    _lexer.SkipCopyRows();
                }
            }
            else if (statement.Take("SET", "standard_conforming_strings"))
            {
                _lexer.BackslashEscapes = tokens[^1].Text.Equals("off", StringComparison.OrdinalIgnoreCase);
            }
            else if (statement.Take("PROCEDURE"))
            {
                _procedures[statement.Next.Text] = _openProcedure = [];
            }
            else if (_openProcedure is not null)
            {
                _openProcedure.Add(tokens);
            }
            else if (statement.Take("CALL"))
            {
                _procedures.GetValueOrDefault(statement[statement[1].Is(".") ? 2 : 0].Text)?.ForEach(Apply);
            }
            else if (statement.Next.Is("SET", "DECLARE") && tokens.Exists(DynamicSql.ShapesTable))
            {
                catalogue.Warn(tokens[0].Line, "The statement that is put in a variable here was not read.");
            }
            else
            {
                Apply(tokens);
            }
        }
    }

    private void Apply(List<Token> tokens) => catalogue.Attempt(
        $"this {tokens[0].Text.ToUpperInvariant()} statement", () => Statements.Apply(new Phrase(tokens), catalogue));

    // SELECT … INTO makes a table, except in MySQL and in PL/pgSQL, where it sets variables.
    private void ReadQueryTarget()
    {
        _isInQuery = false;
        _lexer.Advance();
        if ((IsTransactSql || (catalogue.Dialect != SqlDialect.MySql && nesting == 0))
            && _lexer.Text is not ['#' or '@', ..] && !_lexer.Is("TEMP", "TEMPORARY"))
        {
            catalogue.Warn(_lexer.Line, "Skipped this SELECT INTO statement: the columns of its table come from a query.");
        }
    }

    // Migration tools add constraints inside DO $$ … $$ and EXEC('…').
    private void ReadEmbeddedScript()
    {
        do
        {
            _lexer.Advance();
        }
        while (_lexer.Is("(", "LANGUAGE", "plpgsql", "@statement", "@stmt", "="));

        if (_lexer.Kind == TokenKind.String && nesting < MostNesting)
        {
            var line = _lexer.Line;
            using var body = new StringReader(DynamicSql.TakeText(_lexer));
            new ScriptReader(new ScriptText(body, line, windowSize: 1024), catalogue, nesting + 1).Read();
        }
    }

    private void ReadClientCommand(string command)
    {
        switch (command.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            case [@"\c" or @"\connect", not "-", ..] and var words:
                catalogue.Database = (words[1].StartsWith('-') ? words[^1] : words[1]).Trim('"', ';');
                catalogue.SearchPath = [];
                break;
            case [@"\i" or @"\ir" or @"\include" or @"\include_relative", var file, ..]:
                catalogue.Warn(_lexer.Line, $"The included file {file} was not read. Import it too.");
                break;
            case [@"\copy", ..] when command.Contains("from stdin", StringComparison.OrdinalIgnoreCase):
                _lexer.SkipCopyRows();
                break;
        }
    }
}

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

    private bool IsTransactSql => catalogue.Dialect == SqlDialect.SqlServer;

    public void Read()
    {
        while (_lexer.Kind != TokenKind.End)
        {
            var isStart = _lexer.IsAtTerminator || _lexer.Kind == TokenKind.ClientCommand;
            var isMention = _lexer.Is("GRANT", "REVOKE", "DENY", "SHOW", ",", ".");
            _lexer.Advance();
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

        if (_lexer.Is("CREATE", "ALTER", "DROP") || (isStart && _lexer.Is("RENAME", "USE", "SET", "COPY")) || Calls("sp_rename"))
        {
            ReadCollected();
        }
        else if ((isStart && _lexer.Is("DO")) || _lexer.Is("EXEC", "EXECUTE") || Calls("sp_executesql"))
        {
            ReadEmbeddedScript();
        }
        else
        {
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
            else
            {
                var verb = tokens[0].Text.ToUpperInvariant();
                catalogue.Attempt($"this {verb} statement", () => Statements.Apply(statement, catalogue));
            }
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
            using var body = new StringReader(_lexer.Text.ToString());
            new ScriptReader(new ScriptText(body, _lexer.Line, windowSize: 1024), catalogue, nesting + 1).Read();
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

namespace FdLang.Sql.Scanning;

/// <summary>
/// Removes the escape sequences that a highlighter or <c>grep --color</c> leaves in a script, even within a word. Only
/// letters, digits and a few separators go with an escape, so one in a binary value cannot take a quote with it.
/// </summary>
internal sealed class ColourCodes
{
    private State _state;

    private enum State
    {
        Text,
        AfterEscape,
        InSequence,
    }

    /// <summary>Closes up the gaps and gives the new length. A sequence may go on in the next piece.</summary>
    public int Remove(Span<char> piece)
    {
        if (_state == State.Text && !piece.Contains('\e'))
        {
            return piece.Length;
        }

        var length = 0;
        foreach (var c in piece)
        {
            (_state, var isKept) = (_state, c) switch
            {
                (_, '\e') => (State.AfterEscape, false),
                (State.AfterEscape, '[' or '(') => (State.InSequence, false),
                (State.InSequence, (>= '0' and <= ';') or '?') => (State.InSequence, false),
                (State.InSequence, _) => (State.Text, !char.IsAsciiLetter(c)),
                _ => (State.Text, true),
            };
            if (isKept)
            {
                piece[length++] = c;
            }
        }

        return length;
    }
}

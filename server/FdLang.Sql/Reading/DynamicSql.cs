using System.Text;
using System.Text.RegularExpressions;
using FdLang.Sql.Scanning;

namespace FdLang.Sql.Reading;

/// <summary>Statements that a script puts together from strings as it runs.</summary>
internal static partial class DynamicSql
{
    // A private-use character, which reads as part of a name.
    private const char Unknown = '\uE000';

    /// <summary>Whether some of the token's text comes from a variable or a function.</summary>
    public static bool IsUnknown(Token token) => token.Text.Contains(Unknown, StringComparison.Ordinal);

    public static bool ShapesTable(Token token) => token.Kind == TokenKind.String && Shaping().IsMatch(token.Text);

    /// <summary>Takes the string at the lexer and all that <c>+</c> or <c>||</c> joins to it.</summary>
    public static string TakeText(Lexer lexer)
    {
        var text = new StringBuilder().Append(lexer.Text);
        for (lexer.Advance(); lexer.Is("+", "|");)
        {
            while (lexer.Is("+", "|"))
            {
                lexer.Advance();
            }

            text.Append(lexer.Kind == TokenKind.String ? lexer.Text : [Unknown]);
            SkipOperand(lexer);
        }

        return text.ToString();
    }

    private static void SkipOperand(Lexer lexer)
    {
        var depth = 0;
        while (!lexer.IsAtTerminator)
        {
            var isDot = lexer.Is(".");
            depth += lexer.Is("(") ? 1 : lexer.Is(")") ? -1 : 0;
            lexer.Advance();
            if (depth <= 0 && !isDot && !lexer.Is("(", "."))
            {
                return;
            }
        }
    }

    [GeneratedRegex(
        @"\A\s*(CREATE\s+(TABLE\s+[^#\s]|UNIQUE)|ALTER\s+TABLE\b.*\b(ADD|RENAME|DROP\s+COLUMN)\b)",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Shaping();
}

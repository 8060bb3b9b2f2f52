namespace FdLang.Language.Syntax;

/// <summary>Keywords are contextual, so they are words like any other.</summary>
public enum TokenKind
{
    Unknown,
    Word,
    Number,
    String,
    UnclosedString,
    Comment,
    UnclosedComment,

    /// <summary>Any spelling of <c>-&gt;</c>, apart from <see cref="FatArrow"/>.</summary>
    Arrow,
    FatArrow,
    TwoWayArrow,
    MultivaluedArrow,
    EmptySet,

    /// <summary>LaTeX that means nothing here, such as <c>$</c> and <c>\quad</c>.</summary>
    Markup,

    /// <summary>LaTeX's <c>\\</c>.</summary>
    RowEnd,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Hash,
    Bang,
    Assign,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    Ampersand,
    Backslash,
    And,
    Or,
}

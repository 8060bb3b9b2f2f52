global using Run = System.ArraySegment<Superpower.Model.Token<FdLang.Language.Syntax.TokenKind>>;
global using Token = Superpower.Model.Token<FdLang.Language.Syntax.TokenKind>;

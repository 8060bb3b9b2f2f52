global using Token = Superpower.Model.Token<FdLang.Language.Syntax.TokenKind>;

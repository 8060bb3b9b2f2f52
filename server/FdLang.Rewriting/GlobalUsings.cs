global using FdLang.Rewriting.Programs;

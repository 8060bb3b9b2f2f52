namespace FdLang.Rewriting.Programs;

/// <summary>Where a part of a program came from. The engine only hands it back in its reports.</summary>
public abstract record Origin;

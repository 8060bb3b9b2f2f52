namespace FdLang.Tests;

internal static class Fuzzing
{
    /// <summary>How many random cases a test tries: its usual number, or more if FDPG_FUZZ asks for more.</summary>
    public static int Rounds(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("FDPG_FUZZ"), out var asked) ? Math.Max(asked, usual) : usual;
}

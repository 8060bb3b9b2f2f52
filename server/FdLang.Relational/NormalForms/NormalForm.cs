namespace FdLang.Relational.NormalForms;

public enum NormalForm
{
    First,
    Second,
    Third,
    BoyceCodd,
}

public static class NormalFormLabels
{
    /// <summary>1NF, 2NF, 3NF or BCNF.</summary>
    public static string Label(this NormalForm form) => form == NormalForm.BoyceCodd ? "BCNF" : $"{(int)form + 1}NF";
}

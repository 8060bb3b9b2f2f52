using FdLang.Language.Text;

namespace FdLang.Workbench.Requests;

public sealed record Problem(string Message, Location? Place = null);

/// <summary>A request that was not carried out, with the reasons in the user's words.</summary>
public sealed class RefusedException(IReadOnlyList<Problem> problems) : Exception(problems[0].Message)
{
    public RefusedException(string message, Location? place = null)
        : this([new Problem(message, place)])
    {
    }

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>The fault is in what was asked, and not in the file.</summary>
    public bool IsWrongRequest { get; private init; }

    public static RefusedException WrongRequest(string message) => new(message) { IsWrongRequest = true };
}

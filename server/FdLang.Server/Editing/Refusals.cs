using OmniSharp.Extensions.JsonRpc;

namespace FdLang.Server.Editing;

internal static class Refusals
{
    private const int RequestFailed = -32803;

    /// <summary>An error whose message the editor shows as it is.</summary>
    public static RpcErrorException Because(string message) => new(RequestFailed, null!, message);
}

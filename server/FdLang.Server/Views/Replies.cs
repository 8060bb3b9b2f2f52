using System.Collections.Concurrent;
using FdLang.Workbench.Requests;
using FdLang.Workbench.Viewing.Protocol;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;

namespace FdLang.Server.Views;

/// <summary>
/// Sends what the views ask for. OmniSharp holds an edit back until the requests before it are answered, so an answer that
/// takes long is only promised, and follows in a notification.
/// </summary>
internal sealed class Replies(ILanguageServerFacade client, TimeProvider clock)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly ConcurrentDictionary<string, CancellationTokenSource> _latest = [];
    private int _lastTicket;

    /// <summary>The value, or the reasons why there is none. No fault leaves the client waiting.</summary>
    public static async Task<Answer> AttemptAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return new Answer(await work(), []);
        }
        catch (RefusedException refusal)
        {
            return new Answer(null, refusal.Problems);
        }
        catch (Exception error)
        {
            return new Answer(
                null,
                [new Problem(
                    error is OperationCanceledException
                        ? "This was cancelled."
                        : $"The server could not do this: {error.Message}")]);
        }
    }

    public void Notify(string method, object message) =>
        client.SendNotification<JToken>(method, new JRaw(ViewJson.Write(message)));

    public async Task<JToken> AnswerAsync<T>(Func<Task<T>> work)
    {
        var ticket = Interlocked.Increment(ref _lastTicket);
        var reply = new TaskCompletionSource<Answer?>(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = Task.Run(async () =>
        {
            var answer = await AttemptAsync(work);
            if (!reply.TrySetResult(answer))
            {
                Notify("fdpg/answer", new LateAnswer(ticket, answer));
            }
        });
        using var patience = clock.CreateTimer(_ => reply.TrySetResult(null), null, Patience, Timeout.InfiniteTimeSpan);
        return await reply.Task is { } prompt ? new JRaw(ViewJson.Write(prompt)) : new JObject { ["ticket"] = ticket };
    }

    /// <summary>For a panel that asks again after each edit: only the latest question on a topic is worked on.</summary>
    public Task<JToken> AnswerLatestAsync<T>(string topic, Func<CancellationToken, Task<T>> work)
    {
        var turn = new CancellationTokenSource();
        _latest.AddOrUpdate(topic, turn, (_, earlier) =>
        {
            earlier.Cancel();
            return turn;
        });
        return AnswerAsync(() => work(turn.Token));
    }

    private sealed record LateAnswer(int Ticket, Answer Answer);
}

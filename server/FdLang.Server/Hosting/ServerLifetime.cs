using System.Diagnostics;
using System.IO.Pipelines;

namespace FdLang.Server.Hosting;

/// <summary>Ends the server with its input or its parent, neither of which OmniSharp watches.</summary>
internal sealed class ServerLifetime(CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan ParentPollInterval = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Timer? _parentWatch;
    private volatile bool _endIsExpected;

    public void ExpectEnd() => _endIsExpected = true;

    public void End() => _ended.TrySetResult();

    /// <summary>The exit code that the protocol asks for: 0 after "shutdown", and otherwise 1.</summary>
    public async Task<int> WaitAsync()
    {
        await _ended.Task.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _endIsExpected ? 0 : 1;
    }

    public PipeReader Watch(Stream input)
    {
        // No back pressure: OmniSharp consumes a message only when all of it is there, however large.
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        _ = Task.Run(async () =>
        {
            await input.CopyToAsync(pipe.Writer, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            End();
        });
        return pipe.Reader;
    }

    public void WatchParent(long? processId)
    {
        // A client in another container sends an id that means nothing here; its input still closes when it dies.
        if (processId is > 0 and <= int.MaxValue && IsRunning((int)processId))
        {
            _parentWatch = new Timer(_ => EndUnlessRunning((int)processId), null, ParentPollInterval, ParentPollInterval);
        }
    }

    public void Dispose() => _parentWatch?.Dispose();

    private void EndUnlessRunning(int processId)
    {
        if (!IsRunning(processId))
        {
            End();
        }
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}

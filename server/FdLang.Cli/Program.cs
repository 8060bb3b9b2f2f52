using System.Runtime.InteropServices;
using System.Text;
using FdLang.Cli;

if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
{
    Console.OutputEncoding = Encoding.UTF8;
}

using var interruption = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
var terminal = new Terminal(
    Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError(), interruption.Token)
{
    ShowsProgress = !Console.IsErrorRedirected,
};
return await CommandLine.RunAsync(args, terminal);

// The first signal asks the work to stop, and a second one ends the process.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
}

using System.Runtime.InteropServices;
using FemEngine.Cli;
using FemEngine.Cli.Service;
using FemEngine.Cli.Terminal;
using FemEngine.Numerics.Kernels;
using FemEngine.Runs;

HugePages.RequestForHeap();
Lifeline.Hold();
if (args is ["run" or "-i", ..] && !AsksForOneThread(args))
{
    Warmup.Start(withReport: args[0] == "run");
}

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// SIGXFSZ would end the process without a word. Ignored, it lets the write fail as on a full disk.
using var tooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true);
return new FemCommand(Screen.StandardOutput(), Screen.StandardError(), cancellation.Token).Run(args);

// The command line is not parsed yet, as the warm-up is meant to overlap that too.
static bool AsksForOneThread(string[] arguments) => arguments[0] == "-i"
    ? CalculixCommand.ThreadCount(Environment.GetEnvironmentVariable("OMP_NUM_THREADS")) == 1
    : $"{string.Join('=', arguments)}=".Contains("=--threads=1=", StringComparison.Ordinal);

// The first signal lets the run tidy up; a second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

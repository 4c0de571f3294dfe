using System.Runtime.InteropServices;
using FemEngine.Cli;
using FemEngine.Cli.Terminal;
using FemEngine.Numerics.Kernels;
using FemEngine.Runs;

HugePages.RequestForHeap();
if (args is ["run" or "-i", ..])
{
    Warmup.Start(withReport: args[0] == "run");
}

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return new FemCommand(Screen.StandardOutput(), Screen.StandardError(), cancellation.Token).Run(args);

// The first signal lets the run tidy up; a second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

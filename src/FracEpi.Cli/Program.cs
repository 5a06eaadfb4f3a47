using System.Runtime.InteropServices;
using FracEpi.Cli;

WarmUp.Start(args);
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, AskToStop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, AskToStop);
return Application.Run(args, Terminal.OfProcess(), stop.Token);

// The first signal lets the work stop cleanly. A second ends the process at once.
void AskToStop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}

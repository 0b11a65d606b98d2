using System.Runtime.InteropServices;
using System.Text;
using Lifetime.Cli;

using var cancellation = new CancellationTokenSource();

// Ctrl-C cancels the work. Work that cannot notice, such as a wait for input, is ended a moment later.
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = true;
    cancellation.Cancel();
    Task.Delay(500).ContinueWith(_ => Environment.Exit(App.Interrupted));
};

// An orderly exit removes the draft of any file that is being written. The codes are the shell's, 128 + the signal.
using var hangUp = ExitOn(PosixSignal.SIGHUP, 129);
using var quit = ExitOn(PosixSignal.SIGQUIT, 131);
using var terminate = ExitOn(PosixSignal.SIGTERM, 143);

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
return App.Run(
    args,
    new(Console.OpenStandardInput, output, Console.Error, ShowsProgress: !Console.IsErrorRedirected, cancellation.Token)
);

static PosixSignalRegistration ExitOn(PosixSignal signal, int code) =>
    PosixSignalRegistration.Create(signal, _ => Environment.Exit(code));

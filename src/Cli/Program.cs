using System.Runtime.InteropServices;
using System.Text;
using Lifetime.Cli;
using Microsoft.Win32.SafeHandles;

WarmUp.Start();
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

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var console = OperatingSystem.IsWindows() ? new Utf8Console(utf8) : null;
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8);
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };

// A table that is typed or pasted must not be written over.
bool isTyping = args.Contains("-") && !Console.IsInputRedirected;
using ProgressLine? progress = Console.IsErrorRedirected || isTyping ? null : new(error, TimeSpan.FromSeconds(1));
return App.Run(
    args,
    new(Console.OpenStandardInput, output, error, progress, cancellation.Token)
    {
        WritesToFile = progress is not null && !OperatingSystem.IsWindows() && OutputCanSeek(),
    }
);

static bool OutputCanSeek()
{
    using var standardOutput = new SafeFileHandle(1, ownsHandle: false);
    using var stream = new FileStream(standardOutput, FileAccess.Write, bufferSize: 0);
    return stream.CanSeek;
}

static PosixSignalRegistration ExitOn(PosixSignal signal, int code) =>
    PosixSignalRegistration.Create(signal, _ => Environment.Exit(code));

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

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
return App.Run(
    args,
    new(Console.OpenStandardInput, output, Console.Error, ShowsProgress: !Console.IsErrorRedirected, cancellation.Token)
);

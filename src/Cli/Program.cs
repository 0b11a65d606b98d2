using System.Text;
using Lifetime.Cli;

using var cancellation = new CancellationTokenSource();

// The first Ctrl-C stops the work cleanly; a second one, as while waiting for input, ends the process.
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
};

using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false));
return App.Run(args, new(Console.OpenStandardInput, output, Console.Error, ShowsProgress: !Console.IsErrorRedirected, cancellation.Token));

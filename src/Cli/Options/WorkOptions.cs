using System.CommandLine;
using System.Diagnostics;

namespace Lifetime.Cli;

/// <summary>Threads, cancellation, and progress on a terminal.</summary>
internal sealed class WorkOptions(Command command)
{
    private readonly Option<string> threads = command.One(
        "--threads",
        "N",
        "The most threads to use [all cores]. Results do not depend on it."
    );

    public T Run<T>(Call call, Func<Execution, T> work)
    {
        using ProgressLine? line = call.Terminal.ShowsProgress ? new(call.Terminal.Error) : null;
        return work(
            new()
            {
                Threads = call.Whole(threads) ?? Environment.ProcessorCount,
                Cancellation = call.Terminal.Cancellation,
                Progress = line,
            }
        );
    }

    /// <summary>A bar that appears once the work has taken half a second, and is wiped when it ends.</summary>
    private sealed class ProgressLine(TextWriter error) : IProgress<double>, IDisposable
    {
        private const int Length = 30;
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Lock gate = new();
        private long due = 500;
        private bool shown;

        public void Report(double value)
        {
            lock (gate)
            {
                if (clock.ElapsedMilliseconds >= due)
                {
                    (due, shown) = (clock.ElapsedMilliseconds + 100, true);
                    Draw(Math.Clamp(value, 0, 1));
                }
            }
        }

        public void Dispose() => error.Write(shown ? $"\r{new string(' ', Length + 8)}\r" : "");

        private void Draw(double share)
        {
            int done = (int)(Length * share);
            string percent = $"{100 * share:F0}".PadLeft(3);
            error.Write($"\r{new string('#', done)}{new string('.', Length - done)} {percent}%");
        }
    }
}

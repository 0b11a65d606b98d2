using System.Diagnostics;

namespace Lifetime.Cli;

/// <summary>
/// One line on a terminal that shows a run's stage and seconds, with a bar while a step reports its share. It appears
/// once the run has taken a while, and is wiped when it ends.
/// </summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private const int BarLength = 30;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ManualResetEventSlim ended = new(false, spinCount: 0);
    private readonly Lock gate = new();
    private readonly TextWriter error;
    private string stage = "working";
    private double share;
    private int shown;

    /// <summary>It has a thread of its own, as the work may keep all those of the pool busy.</summary>
    public ProgressLine(TextWriter error, TimeSpan delay)
    {
        this.error = error;
        new Thread(() => Run(delay)) { IsBackground = true }.Start();
    }

    public void Begin(string next) => (stage, share) = (next, 0);

    public void Report(double value) => share = value;

    /// <summary>Writes a line that stays.</summary>
    public void Note(string text)
    {
        lock (gate)
        {
            Wipe();
            error.WriteLine(text);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            ended.Set();
            Wipe();
        }
    }

    private void Run(TimeSpan delay)
    {
        for (TimeSpan wait = delay; !ended.Wait(wait); wait = Tick)
        {
            lock (gate)
            {
                if (!ended.IsSet)
                {
                    string line = $"{stage}, {clock.Elapsed.TotalSeconds:F0} s{Bar(share)}".PadRight(shown);
                    error.Write($"\r{line}");
                    shown = line.Length;
                }
            }
        }
    }

    private static string Bar(double done) =>
        done is > 0 and < 1
            ? $"  {new string('#', (int)(BarLength * done)).PadRight(BarLength, '.')} {100 * done:F0}%"
            : "";

    private void Wipe()
    {
        error.Write(shown > 0 ? $"\r{new string(' ', shown)}\r" : "");
        shown = 0;
    }
}

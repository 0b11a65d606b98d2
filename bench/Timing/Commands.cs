using System.Diagnostics;

namespace Bench.Timing;

internal sealed record Cost(double Seconds, double Megabytes, string Output = "");

/// <summary>Times whole processes.</summary>
internal static class Commands
{
    /// <summary>Runs a program under GNU time, which reports its peak memory.</summary>
    public static Cost Run(string[] command, string? variable = null)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["--format=%M", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (variable is not null)
        {
            start.Environment[variable] = "0";
        }

        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(clock.Elapsed.TotalSeconds, double.Parse(errors.Result.Trim().Split('\n')[^1]) / 1024, output)
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{output}{errors.Result}");
    }

    public static Cost Median(int runs, params string[] command) =>
        Enumerable.Range(0, runs).Select(_ => Run(command)).OrderBy(cost => cost.Seconds).ElementAt(runs / 2);
}

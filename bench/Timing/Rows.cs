namespace Bench.Timing;

/// <summary>The rows of a table of ratios, in Markdown.</summary>
internal static class Rows
{
    public static void Header(string against) =>
        Console.WriteLine($"| work | Lifetime | {against} | ratio | target |\n|---|---|---|---|---|");

    public static string Time(double seconds) =>
        seconds >= 1 ? $"{seconds:F2} s"
        : seconds >= 1e-3 ? $"{1e3 * seconds:G3} ms"
        : $"{1e6 * seconds:G3} µs";

    public static string Spent(Cost cost) =>
        Time(cost.Seconds) + (cost.Megabytes > 0 ? $", {cost.Megabytes:F0} MB" : "");

    public static void Faster(
        string work,
        Cost ours,
        string peer,
        double seconds,
        double? target = null,
        double? megabytes = null
    )
    {
        double ratio = seconds / ours.Seconds;
        string verdict = target is null ? "" : $"at least {target}{(ratio < target ? ": missed" : "")}";
        verdict += megabytes is null ? "" : $"; under {megabytes} MB{(ours.Megabytes < megabytes ? "" : ": missed")}";
        Console.WriteLine(
            $"| {work} | {Spent(ours)} | {peer}, {Time(seconds)} | {ratio:F1} times as fast | {verdict} |"
        );
    }

    public static void Within(string work, Cost ours, string other, Cost baseline, double target)
    {
        double ratio = ours.Seconds / baseline.Seconds;
        string verdict = $"at most {target}{(ratio > target ? ": missed" : "")}";
        Console.WriteLine(
            $"| {work} | {Spent(ours)} | {other}, {Time(baseline.Seconds)} | {ratio:F2} times the time | {verdict} |"
        );
    }
}

using System.Diagnostics;
using System.Text.Json;
using Bench;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Lifetime;
using Lifetime.Files;
using Perfolizer.Horology;

// With "coverage [TRIALS] [MODEL]", prints the tables of docs/simulation.md in place of the timings.
if (args is ["coverage", .. var rest])
{
    (int trials, string model) = (rest is [var count, ..] ? int.Parse(count) : 2000, rest is [_, var name] ? name : "");
    Bench.Coverage.LimitTable.Print(trials, model);
    Console.WriteLine();
    Bench.Coverage.ForecastTable.Print(trials, model);
    return;
}

// With "checks [TRIALS]", prints the tables of docs/check.md.
if (args is ["checks", .. var given])
{
    Bench.Coverage.CheckTable.Print(given is [var count] ? int.Parse(count) : 1000);
    return;
}

// Run from the repository's root. Needs Rscript with the survival package, and GNU time.
DirectoryInfo scratch = Directory.CreateTempSubdirectory("lifetime-bench");
try
{
    string small = Workload.Save(50, scratch.FullName),
        large = Workload.Save(1_000_000, scratch.FullName),
        huge = Workload.Save(10_000_000, scratch.FullName);
    string tool = Commands.InstallTool(scratch.FullName);
    Dictionary<string, double[]> peer = Commands
        .Run(["Rscript", "bench/peer.R", large, small])
        .Output.Trim()
        .Split('\n')
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToDictionary(words => words[0], words => words[1..].Select(double.Parse).ToArray());

    CheckAgreement(peer, tool, large);
    Job job = Job
        .Default.WithToolchain(InProcessEmitToolchain.Instance)
        .WithWarmupCount(4)
        .WithIterationCount(9)
        .WithIterationTime(TimeInterval.FromMilliseconds(300));
    Dictionary<string, Cost> ours = BenchmarkRunner
        .Run<InProcess>(
            ManualConfig
                .CreateEmpty()
                .AddJob(job)
                .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
                .WithArtifactsPath(scratch.FullName)
        )
        .Reports.ToDictionary(
            r => r.BenchmarkCase.Descriptor.WorkloadMethod.Name,
            r => new Cost(
                r.ResultStatistics!.Median / 1e9,
                r.GcStats.GetBytesAllocatedPerOperation(r.BenchmarkCase)!.Value / 1048576.0
            )
        );

    Cost wald = Commands.Median(7, tool, "fit", large, "--interval", "wald"),
        profile = Commands.Median(7, tool, "fit", large);
    Cost tenfold = Commands.Median(3, tool, "fit", huge, "--interval", "wald"),
        fans = Commands.Median(7, tool, "fit", "data/fans.csv");
    Cost study = Commands.Run([
        tool,
        "study",
        "--dist",
        "generalized-exponential",
        "--true",
        "shape=2.5,rate=2.4,acceleration=1.5",
        "--units",
        "50",
        "--accelerated-share",
        "0.5",
        "--stop-at",
        "0.6",
        "--trials",
        "1000",
        "--interval",
        "bootstrap",
        "--resamples",
        "1000",
    ]);

    Console.WriteLine("| work | Lifetime | against | ratio | target |\n|---|---|---|---|---|");
    Faster("Weibull, 1,000,000 rows", ours["Weibull"], "survreg", peer["weibull"][0], 100);
    Faster("lognormal, 1,000,000 rows", ours["Lognormal"], "survreg", peer["lognormal"][0], 40);
    Faster("Weibull, 50 rows", ours["FiftyRows"], "survreg", peer["small"][0], 50);
    Faster(
        "the command on 1,000,000 rows, Wald limits",
        wald,
        "Rscript",
        Commands.Median(3, "Rscript", "bench/process.R", large).Seconds,
        8
    );
    Faster(
        "the command on data/fans.csv",
        fans,
        "Rscript",
        Commands.Median(7, "Rscript", "bench/process.R", "data/fans.csv").Seconds,
        1
    );
    Faster("a bootstrap study of a million fits", study, "a million survreg.fit", 1e6 * peer["bare"][0], 4);
    Within("own Weibull, 1,000,000 rows", ours["OwnWeibull"], "built-in", ours["Weibull"], "1.5");
    Within("own Weibull, 50 rows", ours["OwnFiftyRows"], "built-in", ours["FiftyRows"], "1.5");
    Within("the command on 1,000,000 rows, profile limits", profile, "Wald", wald, "3");
    Within("Weibull, 10,000,000 rows", ours["TenMillion"], "1,000,000", ours["Weibull"], "12");
    Within("the command on 10,000,000 rows", tenfold, "1,000,000", wald, "12");
    Within("a billion units in 1,000 rows", ours["BillionUnits"], "1,000 units", ours["ThousandUnits"], "1.2");
    Console.WriteLine("\n| work | Lifetime | target |\n|---|---|---|");
    Console.WriteLine($"| the command's peak memory on 1,000,000 rows | {wald.Megabytes:F0} MB | under 200 MB |");
    Console.WriteLine(
        $"| the same on 10,000,000 rows | {tenfold.Megabytes:F0} MB, {tenfold.Megabytes / wald.Megabytes:F1} times | "
            + $"at most 12 times |"
    );
    Console.WriteLine($"| reading the 1,000,000-row CSV in process | {Time(Reading(large))} | well under 1 s |");
    Console.WriteLine(
        $"| unbiased estimate and exact interval: exponential, 10,000 values | "
            + $"{Time(ours["UnbiasedExponential"].Seconds)} | about 1 s |"
    );
    Console.WriteLine(
        $"| the same: gamma of shape 2, 5,000 values | {Time(ours["UnbiasedGamma"].Seconds)} | about 1 s |"
    );
    Console.WriteLine($"| the same: Poisson, 10,000 values | {Time(ours["UnbiasedPoisson"].Seconds)} | about 1 s |");
    Console.WriteLine($"| returns, 24 months | {Time(ours["Returns"].Seconds)} | about 2 s |");
}
finally
{
    scratch.Delete(recursive: true);
}

static string Time(double seconds) =>
    seconds >= 1 ? $"{seconds:F2} s"
    : seconds >= 1e-3 ? $"{1e3 * seconds:G3} ms"
    : $"{1e6 * seconds:G3} µs";

static void Faster(string work, Cost ours, string peer, double seconds, double target) =>
    Console.WriteLine(
        $"| {work} | {Time(ours.Seconds)} | {peer}, {Time(seconds)} | {seconds / ours.Seconds:F1} times as fast | at "
            + $"least {target} |"
    );

static void Within(string work, Cost ours, string other, Cost baseline, string target) =>
    Console.WriteLine(
        $"| {work} | {Time(ours.Seconds)} | {other}, {Time(baseline.Seconds)} | {ours.Seconds / baseline.Seconds:F2} "
            + $"times the time | at most {target} |"
    );

static double Reading(string path)
{
    var clock = Stopwatch.StartNew();
    Table.FromFile(path).ReadLifeData();
    return clock.Elapsed.TotalSeconds;
}

// Our estimates must be R's, and the same with SIMD switched off.
static void CheckAgreement(Dictionary<string, double[]> peer, string tool, string large)
{
    static void Agree(string what, double expected, double actual, double tolerance) =>
        _ =
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)
                ? 0
                : throw new InvalidOperationException($"{what}: {actual:R} against {expected:R}");

    foreach (
        (string name, int rows, Family family) in new[]
        {
            ("weibull", 1_000_000, Family.Weibull),
            ("lognormal", 1_000_000, Family.Lognormal),
            ("small", 50, Family.Weibull),
        }
    )
    {
        double[] fitted = [.. Workload.Of(rows).Fit(family).Distribution.Parameters.Values];
        Agree($"{name} location", peer[name][1], family == Family.Weibull ? Math.Log(fitted[0]) : fitted[0], 1e-7);
        Agree($"{name} spread", peer[name][2], family == Family.Weibull ? 1 / fitted[1] : fitted[1], 1e-6);
    }

    foreach (string family in new[] { "weibull", "lognormal" })
    {
        double Limit(string? off) =>
            JsonDocument
                .Parse(Commands.Run([tool, "fit", large, "--dist", family, "--json"], off).Output)
                .RootElement.GetProperty("mean")
                .GetProperty("upper")
                .GetDouble();
        Agree($"{family} without SIMD", Limit(null), Limit("DOTNET_EnableHWIntrinsic"), 1e-9);
    }

    Console.WriteLine("The estimates agree with R's, and with SIMD switched off.\n");
}

using static Bench.Timing.Rows;

namespace Bench.Timing;

/// <summary>Whole processes, beside Rscript and the first release.</summary>
internal static class CommandTable
{
    private const int Million = 1_000_000;
    private const string Mixture = "mixture:weibull,weibull";
    private const double MostMegabytes = 400;

    public static void Print(Setup setup)
    {
        Header("against");
        BesideR(setup);
        BesideRelease(setup);
        BesideTool(setup, "the native `fit`, data/fans.csv", 7, "fit", "data/fans.csv");
        BesideTool(setup, "the native `compare`, 1,000,000 rows", 3, "compare", setup.Lives(Million));
        BesideTool(setup, "the native mixture, sample 2", 3, "fit", setup.Lives(100_000, 2), "--dist", Mixture);
    }

    private static void BesideTool(Setup setup, string work, int runs, params string[] arguments) =>
        Faster(
            work,
            Commands.Median(runs, [setup.Native, .. arguments]),
            "the tool",
            Commands.Median(runs, [setup.Tool, .. arguments]).Seconds
        );

    private static void BesideR(Setup setup)
    {
        Cost Ours(params string[] arguments) => Commands.Median(3, [setup.Tool, .. arguments]);
        double R(string job, string path, int runs = 1) =>
            Commands.Median(runs, "Rscript", "bench/process.R", job, path).Seconds;
        (string lives, string stresses) = (setup.Lives(Million), setup.Stresses(Million));
        string inspected = setup.Save("inspected", Tables.Inspected(Million)),
            lots = setup.Save("lots", Tables.Labelled(Million));
        string[] wald = ["--interval", "wald"],
            names = Workload.StressNames;
        string[] asStresses =
        [
            .. names.SelectMany(name => new[] { "--stress", $"{name}:linear", "--use", $"{name}=1" }),
        ];
        string[] asTerms = [.. names.SelectMany(name => new[] { "--term", name })];
        double terms = R("terms", stresses);

        Faster("`fit`, data/fans.csv", Ours("fit", "data/fans.csv"), "survreg", R("fit", "data/fans.csv", 3), 1);
        Faster("`fit`, 1,000,000 rows", Ours("fit", lives), "survreg", R("fit", lives), 8);
        Faster(
            "`accelerated`, five stresses, 1,000,000 rows, Wald limits",
            Ours(["accelerated", stresses, .. asStresses, .. wald]),
            "survreg",
            terms,
            6,
            MostMegabytes
        );
        Faster(
            "`regress`, the same",
            Ours(["regress", stresses, .. asTerms, .. wald]),
            "survreg",
            terms,
            6,
            MostMegabytes
        );
        Faster("`fit`, 1,000,000 intervals", Ours("fit", inspected), "survreg", R("intervals", inspected));
        Faster("`survival`, 1,000,000 rows", Ours("survival", lives, "--at", "500"), "survfit", R("curve", lives));
        Faster(
            "`groups`, four of them, 1,000,000 rows",
            Ours("groups", lots, "--by", "lot"),
            "survdiff",
            R("groups", lots)
        );
    }

    private static void BesideRelease(Setup setup)
    {
        // The runs alternate, so that a slow spell of the machine falls on both.
        void Row(string work, double target, int runs, params string[] arguments)
        {
            (Cost Old, Cost Ours) Pair(int _) =>
                (Commands.Run([setup.ReleasedTool, .. arguments]), Commands.Median(3, [setup.Tool, .. arguments]));
            (Cost old, Cost ours) = Enumerable
                .Range(0, runs)
                .Select(Pair)
                .OrderBy(pair => pair.Old.Seconds / pair.Ours.Seconds)
                .ElementAt(runs / 2);
            Faster(work, ours, Setup.Release, old.Seconds, target);
        }

        Row("`compare`, 1,000,000 rows", 4, 1, "compare", setup.Lives(Million));
        Row(
            "`fit --report`, 1,000,000 rows",
            3,
            3,
            "fit",
            setup.Lives(Million),
            "--report",
            Path.Combine(setup.Folder, "fit.html")
        );
        foreach (int seed in new[] { 1, 2, 3 })
        {
            Row(
                $"a Weibull mixture, 100,000 rows of one population, sample {seed}",
                3,
                1,
                "fit",
                setup.Lives(100_000, seed),
                "--dist",
                Mixture
            );
        }

        Row(
            "`--interval calibrated`, 15,000 field rows",
            4,
            3,
            "fit",
            setup.Save("field", Tables.Field(15_000)),
            "--interval",
            "calibrated"
        );
        Row("`returns`, 60 months", 3, 3, "returns", setup.Save("returns", Tables.Returns(60)));
    }
}

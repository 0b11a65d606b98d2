namespace Bench.Timing;

/// <summary>Every command at a large size and at ten times that.</summary>
internal static class ScaleTable
{
    private const int Large = 100_000;

    /// <summary>In the arguments, FILE stands for the table, SIZE for the size, and PAGE for a report.</summary>
    private static readonly Job[] Jobs =
    [
        new("fit FILE", 1_000_000, "rows", rows => Tables.Lives(rows, 1)),
        new("fit FILE --report PAGE", Large, "intervals", Tables.Inspected),
        new("fit FILE --dist gamma", Large, "rows", rows => Tables.Lives(rows, 1)),
        new("fit FILE --method rank-x", 1000, "rows", rows => Tables.Lives(rows, 1)),
        new("fit FILE --prior shape=1:3", Large, "rows", rows => Tables.Lives(rows, 1)),
        new("fit FILE --interval calibrated", 15_000, "field rows", Tables.Field),
        new("compare FILE", Large, "rows", rows => Tables.Lives(rows, 1)),
        new("compare FILE", Large, "intervals", Tables.Inspected),
        new("survival FILE --json", Large, "rows", rows => Tables.Lives(rows, 1)),
        new("survival FILE", Large, "intervals", Tables.Inspected),
        new("modes FILE --report PAGE", Large, "rows", Tables.Labelled),
        new("groups FILE --by lot --report PAGE", Large, "rows", Tables.Labelled),
        new("regress FILE --term x1 --term x2 --report PAGE", Large, "rows", Tables.Stresses),
        new("accelerated FILE --stress volts:power --use volts=80", Large, "rows", Tables.Labelled),
        new("defective FILE", Large, "rows", Tables.Defective),
        new("defective FILE", Large, "rows that can all fail", rows => Tables.Lives(rows, 1)),
        new("forecast FILE --periods 12 --period-length 30", Large, "field rows", Tables.Field),
        new("repairable FILE --periods 4 --period-length 90 --json", Large, "rows", Tables.Repairs),
        new("progressive FILE", 10_000, "failures", Tables.Progressive),
        new("unbiased FILE --upper 25 --at 5", 2000, "values", Tables.Truncated),
        new("returns FILE", 24, "months", Tables.Returns),
        new("predict data/fans_model.json --fleet FILE --mission 1000", Large, "units", Tables.Fleet),
        new("plan --reliability 0.9 --at 100 --fix shape=1.5 --stop-at 48 --failures SIZE", 100, "failures allowed"),
        new("simulate --true scale=100,shape=2 --stop-at 150 --units SIZE", Large, "units"),
        new("study --true scale=100,shape=2 --stop-at 100 --units SIZE", 2000, "units"),
    ];

    public static void Print(Setup setup)
    {
        Console.WriteLine(
            "| command | size | cost | at ten times the size | time and memory grow by |\n|---|---|---|---|---|"
        );
        foreach (Job job in Jobs)
        {
            (Cost usual, Cost tenfold) = (Run(setup, job, job.Size), Run(setup, job, 10 * job.Size));
            Console.WriteLine(
                $"| `{job.Title}` | {job.Size:N0} {job.Unit} | {Rows.Spent(usual)} | {Rows.Spent(tenfold)} | "
                    + $"{tenfold.Seconds / usual.Seconds:F1} and {tenfold.Megabytes / usual.Megabytes:F1} |"
            );
        }
    }

    private static Cost Run(Setup setup, Job job, int size)
    {
        string Fill(string word) =>
            word switch
            {
                "FILE" => setup.Save($"job{Array.IndexOf(Jobs, job)}-{size}", job.Table!(size)),
                "PAGE" => Path.Combine(setup.Folder, "page.html"),
                "SIZE" => $"{size}",
                _ => word,
            };
        return Commands.Run([setup.Tool, .. job.Arguments.Split(' ').Select(Fill)]);
    }

    private sealed record Job(string Arguments, int Size, string Unit, Func<int, IEnumerable<string>>? Table = null)
    {
        /// <summary>The command, with the options that change what it does.</summary>
        public string Title =>
            string.Join(
                ' ',
                Arguments
                    .Split(" --")
                    .Where((part, i) => i == 0 || IsNamed(part))
                    .Select((part, i) => i == 0 ? part.Split(' ')[0] : $"--{part.Replace(" PAGE", "")}")
            );

        private static bool IsNamed(string option) =>
            option.Split(' ')[0] is "report" or "json" or "dist" or "method" or "prior" or "interval";
    }
}

namespace Bench.Timing;

/// <summary>Simulated tables, as lines of CSV. Times have 15 digits, as R and Excel write them.</summary>
internal static class Tables
{
    public static IEnumerable<string> Lives(int rows, int seed) =>
        Workload.Rows(rows, seed).Select(Cells).Prepend("time,status");

    public static IEnumerable<string> Stresses(int rows) =>
        Workload
            .StressedRows(rows)
            .Select(row => $"{Cells(row.Seen)},{string.Join(',', row.Stresses.Select(x => $"{x:F6}"))}")
            .Prepend($"time,status,{string.Join(',', Workload.StressNames)}");

    /// <summary>Units of all ages up to 1000, of which about one in a thousand has failed.</summary>
    public static IEnumerable<string> Field(int rows) =>
        Each(rows, "time,status", random => Cells(Workload.Watch(random, Workload.Life(random, 60_000), 1000)));

    /// <summary>A tenth of the units can fail.</summary>
    public static IEnumerable<string> Defective(int rows) =>
        Each(rows, "time,status", random =>
            Cells(
                Workload.Watch(random, random.NextDouble() < 0.1 ? Workload.Life(random, 300) : double.PositiveInfinity)
            )
        );

    /// <summary>Four lots at four voltages, failing by two modes.</summary>
    public static IEnumerable<string> Labelled(int rows) => Each(rows, "time,status,mode,lot,volts", random =>
        {
            int lot = random.Next(4);
            (double seal, double gear) = (
                Workload.Life(random, 1500 - (100 * lot)),
                Workload.Life(random, 2500 - (150 * lot))
            );
            var seen = Workload.Watch(random, Math.Min(seal, gear));
            return $"{Cells(seen)},{(!seen.Failed ? "" : seal < gear ? "seal" : "gear")},L{lot},{100 + (20 * lot)}";
        });

    /// <summary>Each unit is inspected at its own gap, up to age 2000.</summary>
    public static IEnumerable<string> Inspected(int rows) => Each(rows, "lower,upper", random =>
        {
            (double life, int gap) = (Workload.Life(random, 1000), random.Next(50, 150));
            int passed = (int)(Math.Min(life, 2000) / gap) * gap;
            return life < passed + gap ? $"{passed},{passed + gap}" : $"{passed + gap},";
        });

    public static IEnumerable<string> Progressive(int rows) =>
        Workload
            .Rows(rows)
            .Select(row => row.Time)
            .Order()
            .Select((time, i) => $"{time:G15},{i % 3}")
            .Prepend("time,removed");

    /// <summary>Exponential values of mean 5, below 25.</summary>
    public static IEnumerable<string> Truncated(int rows) =>
        Each(rows, "time", random => $"{-5 * Math.Log(1 - (random.NextDouble() * (1 - Math.Exp(-5)))):G15}");

    public static IEnumerable<string> Fleet(int rows) =>
        Each(rows, "age", random => $"{5000 * random.NextDouble():F1}");

    /// <summary>Systems of nine repairs each, and the end of their watch.</summary>
    public static IEnumerable<string> Repairs(int rows)
    {
        var random = new Random(1);
        IEnumerable<string> History(int unit) =>
            Enumerable
                .Range(0, 9)
                .Select(_ => $"U{unit},{1 + (999 * random.NextDouble()):G15},failed")
                .Append($"U{unit},1000,censored");
        return Enumerable.Range(0, rows / 10).SelectMany(History).Prepend("unit,time,status");
    }

    public static IEnumerable<string> Returns(int months)
    {
        long[] produced = [.. Enumerable.Range(0, months).Select(month => 1000L + (month * 137 % 400))];
        return new Lifetime.ProductionProcess(0.08, 0.01, 0.4)
            .Simulate(produced)
            .Select((returned, month) => $"{month + 1},{produced[month]},{returned}")
            .Prepend("month,produced,returned");
    }

    private static string Cells((double Time, bool Failed) row) =>
        $"{row.Time:G15},{(row.Failed ? "failed" : "censored")}";

    private static IEnumerable<string> Each(int rows, string header, Func<Random, string> line)
    {
        var random = new Random(1);
        return Enumerable.Range(0, rows).Select(_ => line(random)).Prepend(header);
    }
}

using Lifetime;

namespace Bench.Coverage;

/// <summary>The coverage of 95% prediction limits at a horizon of twice the oldest age.</summary>
internal static class ForecastTable
{
    private const int Units = 1200;
    private const int Oldest = 12;
    private const int Horizon = 2 * Oldest;

    private static readonly int[] Failures = [5, 10, 50];
    private static readonly Family Defective = Family.Weibull.Defective();

    /// <summary>
    /// Each law is a function of a number that rises with its failures. The slow ones get a share of the trials, and
    /// fewer futures.
    /// </summary>
    private static readonly (string Name, int Thinning, Func<double, Distribution> Law)[] Models =
    [
        ("Weibull", 1, x => Family.Weibull.With(("scale", 1 / x), ("shape", 2))),
        ("lognormal", 1, x => Family.Lognormal.With(("mu", -Math.Log(x)), ("sigma", 1))),
        ("gamma", 5, x => Family.Gamma.With(("scale", 1 / x), ("shape", 2))),
        ("generalized gamma", 10, x => Family.GeneralizedGamma.With(("mu", -Math.Log(x)), ("sigma", 0.7), ("q", 0.5))),
        ("weibull3", 10, x => Family.Weibull3.With(("scale", 1 / x), ("shape", 2), ("threshold", 1))),
        ("defective, levelled", 5, x => Defective.With(("scale", 5), ("shape", 2), ("fraction", Math.Min(x, 1)))),
        ("defective, 30% of the way", 5, x =>
            Defective.With(("scale", 20), ("shape", 2), ("fraction", Math.Min(x, 1)))
        ),
        ("defective, all can fail", 5, x => Defective.With(("scale", 1 / x), ("shape", 2), ("fraction", 1))),
    ];

    public static void Print(int trials, string only)
    {
        Console.WriteLine("| model | one lot, 5 | 10 | 50 | 12 lots, 5 | 10 | 50 |\n|---|---|---|---|---|---|---|");
        foreach (
            (string name, int thinning, Func<double, Distribution> law) in Models.Where(model =>
                model.Name.Contains(only)
            )
        )
        {
            string Measure(int lots, int failures)
            {
                double Expected(double x) =>
                    Enumerable
                        .Range(0, Units)
                        .GroupBy(unit => Age(unit, lots))
                        .Sum(lot => lot.Count() * law(x).Cdf(lot.Key));
                Distribution truth = law(Cell.Solve(Expected, failures));
                int futures = thinning < 10 ? new ForecastOptions().Resamples : 199;
                return Cell.Text(Cell.Run(trials / thinning, seed => Trial(truth, lots, futures, seed)), 0);
            }

            var cells = new[] { 1, Oldest }.SelectMany(lots => Failures.Select(failures => Measure(lots, failures)));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }
    }

    private static int Age(int unit, int lots) => Oldest - (unit % lots);

    /// <summary>One lot has exact times, and monthly lots have monthly counts.</summary>
    private static Outcome[] Trial(Distribution truth, int lots, int futures, int seed)
    {
        Observation Seen(double life, int age) =>
            life > age ? Observation.Survivor(age)
            : lots == 1 ? Observation.Failure(life)
            : Observation.FailedBetween(Math.Ceiling(life) - 1, Math.Ceiling(life));
        var units = truth.Sample(Units, seed).Select((life, unit) => (Life: life, Age: Age(unit, lots))).ToList();
        var rows = units
            .CountBy(unit => Seen(unit.Life, unit.Age))
            .Select(same => same.Key with { Count = same.Value });
        Execution execution = new() { Threads = 1 };
        Forecast forecast = truth
            .Family.Fit(LifeData.FromObservations(rows), execution)
            .Forecast(
                new()
                {
                    Periods = 1,
                    PeriodLength = Horizon,
                    Resamples = futures,
                    Seed = -seed,
                    Execution = execution,
                }
            );
        int failing = units.Count(unit => unit.Life > unit.Age && unit.Life <= unit.Age + Horizon);
        return [Outcome.Of(failing, forecast.Total.Lower, forecast.Total.Upper, forecast.WarningCodes)];
    }
}

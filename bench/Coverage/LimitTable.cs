using Lifetime;

namespace Bench.Coverage;

/// <summary>The coverage of the recommended 95% limits, by model, design and number of failures.</summary>
internal static class LimitTable
{
    /// <summary>With this many, each 2.5% tail's critical value is exactly the third most extreme.</summary>
    private const int Resamples = 119;

    private const int Inspections = 8;

    /// <summary>By this age every unit that can fail has.</summary>
    private const double ForEver = 1e4;

    private static readonly int[] Failures = [5, 15, 50];

    private static readonly Model[] Models =
    [
        new("Weibull", Family.Weibull.With(("scale", 100), ("shape", 2)), "shape"),
        new("lognormal", Family.Lognormal.With(("mu", 4), ("sigma", 1)), "sigma"),
        new("gamma", Family.Gamma.With(("scale", 50), ("shape", 2)), "shape"),
        new("weibull3", Family.Weibull3.With(("scale", 100), ("shape", 2), ("threshold", 30)), "shape"),
        new("defective", Family.Weibull.Defective().With(("scale", 100), ("shape", 2), ("fraction", 0.3)), "fraction"),
        new(
            "accelerated",
            Family.Weibull.Accelerate(Acceleration.TwoArm).With(("scale", 100), ("shape", 2), ("acceleration", 2)),
            "acceleration"
        ),
    ];

    private static readonly (string Name, Func<Model, int, Plan> Make)[] Designs =
    [
        ("complete", Complete),
        ("time-stopped", TimeStopped),
        ("failure-stopped", FailureStopped),
        ("inspected", Inspected),
        ("field", Field),
    ];

    public static void Print(int trials, string only)
    {
        Console.WriteLine(
            "| model | design | B10, 5 | 15 | 50 | parameter, 5 | 15 | 50 |\n|---|---|---|---|---|---|---|---|"
        );
        foreach (Model model in Models.Where(model => model.Name.Contains(only)))
        {
            foreach ((string name, Func<Model, int, Plan> make) in Designs)
            {
                var cells = Failures
                    .Select(failures => make(model, failures))
                    .Select(plan => Cell.Run(trials, seed => Trial(model, plan, seed)))
                    .ToList();
                string Texts(int quantity) => string.Join(" | ", cells.Select(cell => Cell.Text(cell, quantity)));
                Console.WriteLine($"| {model.Name} | {name} | {Texts(0)} | {Texts(1)} |");
            }
        }
    }

    private static Outcome[] Trial(Model model, Plan plan, int seed)
    {
        double[] lives = model.Truth.Sample(plan.Units, seed);
        LifeData data = LifeData.FromObservations(
            plan.Observe([.. lives.Select((life, i) => life / model.Pace(i))], new Random(seed))
        );
        data = data.WithCovariate(Acceleration.Condition, lives.Select((_, i) => i % 2.0));
        Execution execution = new() { Threads = 1 };
        FittedModel fit = model.Truth.Family.Fit(data, execution);
        Estimates limits = fit.Estimates(
            [Quantity.BLife(10), Quantity.Parameter(model.Parameter)],
            Confidence.Recommended() with
            {
                Resamples = Resamples,
                Seed = -seed,
                Execution = execution,
            }
        );
        double[] truths = [model.Truth.Quantile(0.1), model.Truth.Parameters[model.Parameter]];
        return [.. truths.Zip(limits.Values, (truth, e) => Outcome.Of(truth, e.Lower, e.Upper, limits.WarningCodes))];
    }

    private static Observation Until(double life, double stop) =>
        life <= stop ? Observation.Failure(life) : Observation.Survivor(stop);

    private static Plan Complete(Model model, int failures) =>
        new((int)Math.Round(failures / model.Failed(ForEver)), (lives, _) =>
            lives.Select(life => Until(life, model.Truth.Family.IsDefective ? ForEver : double.MaxValue))
        );

    private static Plan TimeStopped(Model model, int failures)
    {
        double stop = Cell.Solve(model.Failed, 0.25);
        return new(4 * failures, (lives, _) => lives.Select(life => Until(life, stop)));
    }

    private static Plan FailureStopped(Model model, int failures) => new(4 * failures, (lives, _) =>
        {
            double stop = Math.Min(lives.Order().ElementAt(failures - 1), ForEver);
            return lives.Select(life => Until(life, stop));
        });

    private static Plan Inspected(Model model, int failures)
    {
        double gap = Cell.Solve(model.Failed, 0.25) / Inspections;
        Observation Find(double life) =>
            Math.Ceiling(life / gap) is var visit and <= Inspections
                ? Observation.FailedBetween((visit - 1) * gap, visit * gap)
                : Observation.Survivor(Inspections * gap);
        return new(4 * failures, (lives, _) => lives.Select(Find));
    }

    /// <summary>Ages are uniform up to the one at which a tenth of all units have failed.</summary>
    private static Plan Field(Model model, int failures)
    {
        double oldest = Cell.Solve(
            most => Enumerable.Range(0, 100).Average(i => model.Failed(most * (i + 0.5) / 100)),
            0.1
        );
        return new(10 * failures, (lives, random) => lives.Select(life => Until(life, oldest * random.NextDouble())));
    }

    /// <summary>Under acceleration, every second unit is in the stressed arm.</summary>
    private sealed record Model(string Name, Distribution Truth, string Parameter)
    {
        public double Pace(int unit) => unit % 2 == 1 ? Truth.Parameters.GetValueOrDefault("acceleration", 1) : 1;

        public double Failed(double age) => 0.5 * (Truth.Cdf(age) + Truth.Cdf(age * Pace(1)));
    }

    private sealed record Plan(int Units, Func<double[], Random, IEnumerable<Observation>> Observe);
}

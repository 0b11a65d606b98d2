using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class PrecisionDescription
{
    private const int Steps = 61;

    /// <summary>The plot runs from this many times fewer units to this many times more.</summary>
    private const double Spread = 4;

    public static Description Of(PrecisionPlan plan) => new(json => Fields(json, plan), () => Content(plan));

    private static double Life(PrecisionPlan plan) => plan.Truth.Quantile(plan.Percent / 100);

    private static void Fields(JsonFields json, PrecisionPlan plan) =>
        json.Text("distribution", plan.Truth.Family.Name)
            .Number("percent", plan.Percent)
            .Number("bLife", Life(plan))
            .Number("level", plan.Level)
            .Whole("units", plan.Units)
            .Number("testTime", plan.TestTime)
            .Number("expectedFailures", plan.ExpectedFailures)
            .Number("precision", plan.PrecisionWith(plan.Units))
            .Text("study", plan.Command);

    private static Content Content(PrecisionPlan plan) =>
        new(
            $"Plan to estimate the B{Plain(plan.Percent)} life: the {FitDescription.Name(plan.Truth.Family)} model",
            $"Test {Count(plan.Units)} units to {Plain(plan.TestTime)}, and expect {Fixed(plan.ExpectedFailures, 1)} "
                + $"failures. If the values given are true, the "
                + $"upper {Level(plan.Level)} limit on the B{Plain(plan.Percent)} life of {Number(Life(plan))} will "
                + $"be about "
                + $"{Fixed(plan.PrecisionWith(plan.Units), 2)} times its estimate. It will be more in about half of "
                + $"such tests."
        )
        {
            Tables =
            [
                new(
                    ["plan", ""],
                    [
                        ["units", Count(plan.Units)],
                        ["test time", Plain(plan.TestTime)],
                        ["expected failures", Fixed(plan.ExpectedFailures, 1)],
                    ]
                ),
            ],
            Plots = [Precision(plan)],
            Method =
            [
                "By the expected information, for two-sided Wald limits.",
                "To check the plan by simulation, run:",
                plan.Command ?? $"{nameof(Study)}.{nameof(Study.Run)}",
            ],
        };

    private static Plot Precision(PrecisionPlan plan) =>
        new("precision", "The upper limit as a multiple of the estimate, for tests of other sizes.", () =>
        {
            Scale x = Scale.Log("units", [Math.Max(1, plan.Units / Spread), plan.Units * Spread]);
            (double X, double Y)[] line =
            [
                .. x.Steps(Steps)
                    .Select(units => Math.Max(1, (long)units))
                    .Select(units => ((double)units, plan.PrecisionWith(units))),
            ];
            return new(
                "Precision against units",
                x,
                Scale.Linear("upper limit / estimate", [1, .. line.Select(p => p.Y)]),
                [
                    new Line(null, Styles.Blue, line),
                    new Dots("this plan", Styles.Black, [(plan.Units, plan.PrecisionWith(plan.Units))]),
                ]
            );
        });
}

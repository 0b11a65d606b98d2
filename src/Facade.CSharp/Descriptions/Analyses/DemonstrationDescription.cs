using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class DemonstrationDescription
{
    private const int Steps = 41;

    /// <summary>The trade is drawn from this many times fewer units to this many times more.</summary>
    private const double Spread = 10;

    public static Description Of(DemonstrationSummary summary) =>
        new(json => Fields(json, summary), () => Content(summary));

    private static (string Name, double Value, double Level)[] WrongShapes(Demonstration test) =>
        [.. Core.DemonstrationModule.ifShapeIsWrong(test.Inner).Select(wrong => wrong.ToValueTuple())];

    private static void Fields(JsonFields json, DemonstrationSummary summary)
    {
        (Demonstration test, Goal goal) = (summary.Test, summary.Test.Goal);
        json.Text("distribution", goal.Family.Name)
            .Number("reliability", goal.Reliability)
            .Number("time", goal.Time)
            .Number("level", goal.Level)
            .Whole("failures", goal.Failures)
            .Whole("units", test.Units)
            .Number("testTime", test.TestTime)
            .Number("passChance", summary.PassChance)
            .List("wrongShape", WrongShapes(test), wrong =>
                json.Text("parameter", wrong.Name).Number("value", wrong.Value).Number("level", wrong.Level)
            );
    }

    private static Content Content(DemonstrationSummary summary)
    {
        (Demonstration test, Goal goal) = (summary.Test, summary.Test.Goal);
        string outcome =
            goal.Failures == 0
                ? "none fails"
                : $"at most {Count(goal.Failures)} {(goal.Failures == 1 ? "fails" : "fail")}";
        return new(
            $"Plan to demonstrate a goal: the {FitDescription.Name(goal.Family)} model",
            $"Test {Count(test.Units)} {(test.Units == 1 ? "unit" : "units")} to {Age(test.TestTime)}. If {outcome}, "
                + $"then with {Level(goal.Level)} confidence at least "
                + $"{Level(goal.Reliability)} of units last to {Plain(goal.Time)}. {Shape(test)}{Passing(summary)}"
        )
        {
            Tables =
            [
                new(
                    ["plan", ""],
                    [
                        ["units", Count(test.Units)],
                        ["test time", Age(test.TestTime)],
                        ["failures allowed", Count(goal.Failures)],
                        .. summary.PassChance is { } chance
                            ?
                            [
                                ["chance of passing", Percent(chance)],
                            ]
                            : Array.Empty<string[]>(),
                    ]
                ),
            ],
            Plots = [Trade(test), Chance(summary)],
            Method =
            [
                $"By the binomial: a product that only just meets the goal passes with a chance of at most "
                    + $"{Level(1 - goal.Level)}.",
            ],
        };
    }

    /// <summary>A time that was found is rounded up, as a shorter test would not show the goal.</summary>
    private static string Age(double time)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(time)) - 3);
        return Plain(time) is { Length: <= 10 } typed ? typed : Number(Math.Ceiling(time / unit) * unit);
    }

    private static string Passing(DemonstrationSummary summary) =>
        summary is { Truth: { } truth, PassChance: { } chance }
            ? $" The product given, of which {Percent(truth.Reliability(summary.Test.Goal.Time))} last to the goal's "
                + $"age, passes with a chance of {Percent(chance)}."
            : "";

    private static string Shape(Demonstration test) =>
        test.TestTime == test.Goal.Time ? "The test runs to the goal's own age, so that holds whatever the shape."
        : WrongShapes(test) is [_, ..] wrong
            ? "That rests on the shape: the confidence would be "
                + Listed([.. wrong.Select(w => $"{Percent(w.Level)} if {w.Name} is {Number(w.Value)}")], wrong.Length)
                + "."
        : $"That rests on the family: the confidence is less if the failure rate "
            + $"{(test.TestTime < test.Goal.Time ? "rises" : "falls")} with age faster than it allows.";

    private static Plot Trade(Demonstration test) =>
        new(
            "trade",
            "Each point on the line demonstrates the same goal. Away from the goal's own age, it rests on the shape.",
            () =>
            {
                Scale x = Scale.Log(
                    "units",
                    [Math.Max(test.Goal.Failures + 1, test.Units / Spread), test.Units * Spread]
                );
                (double X, double Y)[] line =
                [
                    .. x.Steps(Steps)
                        .Select(units => (long)units)
                        .Distinct()
                        .Select(units => ((double)units, Core.DemonstrationModule.timeFor(units, test.Inner.Goal))),
                ];
                return new(
                    "Units against test time",
                    x,
                    Scale.Log("test time", [test.TestTime, .. line.Select(p => p.Y)]).OfTime(),
                    [
                        new Line(null, Styles.Blue, line.Where(p => p.Y is > 0 and < double.PositiveInfinity)),
                        new Dots("this plan", Styles.Black, [(test.Units, test.TestTime)]),
                    ]
                );
            }
        );

    private static Plot Chance(DemonstrationSummary summary) =>
        new(
            "passing",
            "The chance that a product of the assumed shape passes. One that only just meets the goal seldom does.",
            () =>
            {
                (Demonstration test, Goal goal) = (summary.Test, summary.Test.Goal);
                (double X, double Y)[] truth = summary is { Truth: { } law, PassChance: { } chance }
                    ? [(law.Reliability(goal.Time), chance)]
                    : [];
                double least = Math.Min(
                    Math.Max(goal.Reliability / 2, goal.Reliability - ((1 - goal.Reliability) / 2)),
                    truth is [var given] ? Math.Max(given.X, 0.01) : 1
                );
                Scale x = Scale.Linear($"true reliability at {Plain(goal.Time)}", [least, 1], 0);
                return new(
                    "The chance of passing",
                    x,
                    Scale.Linear("chance of passing", [0, 1], 0.02),
                    [
                        new Line(
                            null,
                            Styles.Blue,
                            [
                                .. x.Steps(Steps)
                                    .SkipLast(1)
                                    .Select(r => (r, Core.DemonstrationModule.passChanceAt(r, test.Inner))),
                                (1, 1),
                            ]
                        ),
                        new Line("the goal", Styles.Red, [(goal.Reliability, 0), (goal.Reliability, 1)], Dashed: true),
                        new Dots(truth is [] ? null : "the product given", Styles.Black, truth),
                    ]
                );
            }
        );
}

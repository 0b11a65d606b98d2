using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class StudyDescription
{
    public static Description Of(Study study) => new(json => Fields(json, study), () => Content(study));

    /// <summary>Each target's "standardErrors" are the Monte Carlo errors of its figures.</summary>
    private static void Fields(JsonFields json, Study study)
    {
        JsonFields Figures(Performance p, Func<Simulated, double> part) =>
            json.Number("bias", part(p.Bias))
                .Number("mse", part(p.Mse))
                .Number("coverage", part(p.Coverage))
                .Number("missedBelow", part(p.MissedBelow))
                .Number("missedAbove", part(p.MissedAbove))
                .Number("averageLength", part(p.AverageLength))
                .Number("averageLower", p.AverageLower is { } lower ? part(lower) : null)
                .Number("averageUpper", p.AverageUpper is { } upper ? part(upper) : null);

        json.Text("distribution", study.Truth.Family.Name)
            .Text("design", study.Design.Description)
            .Whole("units", study.Design.Units)
            .Text("interval", study.Confidence.MethodName)
            .Number("level", study.Confidence.Level)
            .Whole("seed", study.Confidence.Seed)
            .Whole("trials", study.Trials)
            .Whole("failedFits", study.FailedFits)
            .Whole("failedResamples", study.FailedResamples)
            .Named("targets", study.Targets.DistinctBy(p => p.Name).Select(p => KeyValuePair.Create(p.Name, p)), p =>
            {
                json.Number("truth", p.Truth);
                Figures(p, figure => figure.Value)
                    .Object("standardErrors", () => Figures(p, figure => figure.StandardError));
            });
    }

    private static Content Content(Study study)
    {
        IReadOnlyList<Performance> targets = study.Targets;
        double tail = (1 - study.Confidence.Level) / (study.Confidence.Sides == Sides.Both ? 2 : 1);
        bool IsOver(Simulated missed) => missed.Value > tail + (3 * missed.StandardError);
        string[] off = [.. targets.Where(t => IsOver(t.MissedBelow) || IsOver(t.MissedAbove)).Select(t => t.Name)];
        (double least, double most) = (targets.Min(t => t.Coverage.Value), targets.Max(t => t.Coverage.Value));
        string level = Level(study.Confidence.Level),
            method = study.Confidence.MethodName;
        string[] headers = ["bias", "MSE", "coverage", "missed below", "missed above", "mean length"];

        string[] Figures(Performance t, Func<Simulated, double> part) =>
            [
                Number(part(t.Bias)),
                Number(part(t.Mse)),
                .. new[] { t.Coverage, t.MissedBelow, t.MissedAbove }.Select(share =>
                    Fixed(100 * part(share), 2) + "%"
                ),
                Number(part(t.AverageLength)),
            ];

        return new(
            $"Study of {method} limits: the {FitDescription.Name(study.Truth.Family)} model",
            $"The {level} {method} limits held the truth in "
                + $"{Percent(least)}{(Percent(most) == Percent(least) ? "" : $" to {Percent(most)}")} of trials. "
                + (
                    off.Length == 0
                        ? $"No tail clearly misses more than its {Level(tail)}."
                        : $"A tail clearly misses more than its {Level(tail)} for: {string.Join(", ", off)}."
                )
        )
        {
            Tables =
            [
                new(
                    ["", "truth", .. headers],
                    [.. targets.Select(t => (string[])[t.Name, Number(t.Truth), .. Figures(t, figure => figure.Value)])]
                ),
                new(
                    ["", "mean lower", "mean upper"],
                    [.. targets.Where(t => t.AverageLower is not null).Select(MeanLimits)]
                ),
                new(
                    ["Monte Carlo error", .. headers],
                    [.. targets.Select(t => (string[])[t.Name, .. Figures(t, figure => figure.StandardError)])]
                ),
            ],
            Method =
            [
                $"{Count(study.Trials)} simulated tests of {Count(study.Design.Units)} units, "
                    + $"{study.Design.Description}; seed {Plain(study.Confidence.Seed)}. "
                    + $"{Count(study.FailedFits)} had no estimate and are left out. An interval that missed below "
                    + $"lay wholly below the truth.",
            ],
            Plots =
            [
                new(
                    "coverage",
                    "The share of intervals that missed on each side, with two Monte Carlo errors either way.",
                    () => Tails(targets, tail)
                ),
            ],
        };
    }

    private static string[] MeanLimits(Performance target) =>
        [target.Name, Limit(target.AverageLower!.Value.Value), Limit(target.AverageUpper!.Value.Value)];

    private static Chart Tails(IReadOnlyList<Performance> targets, double tail)
    {
        IEnumerable<Mark> Side(string label, int style, double offset, Func<Performance, Simulated> missed) =>
            [
                .. targets
                    .Select(missed)
                    .Select(
                        (m, i) =>
                            new Line(
                                null,
                                style,
                                [
                                    (i + offset, m.Value - (2 * m.StandardError)),
                                    (i + offset, m.Value + (2 * m.StandardError)),
                                ]
                            )
                    ),
                new Dots(label, style, targets.Select((t, i) => (i + offset, missed(t).Value))),
            ];

        Scale x = Scale.Categories("", [.. targets.Select(t => t.Name)]);
        var tops = targets
            .SelectMany(t => new[] { t.MissedBelow, t.MissedAbove })
            .Select(m => m.Value + (2 * m.StandardError));
        return new(
            "Misses by tail",
            x,
            Scale.Linear("percent missed", [0, 2 * tail, .. tops], label: share => Plain(100 * share)),
            [
                new Line("nominal", Styles.Black, [(x.Low, tail), (x.High, tail)], Dashed: true),
                .. Side("below", Styles.Blue, -0.1, t => t.MissedBelow),
                .. Side("above", Styles.Red, 0.1, t => t.MissedAbove),
            ]
        );
    }
}

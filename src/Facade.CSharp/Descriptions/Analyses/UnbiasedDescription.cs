using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class UnbiasedDescription
{
    public static Description Of(UnbiasedSummary summary) => new(json => Fields(json, summary), () => Content(summary));

    private static void Fields(JsonFields json, UnbiasedSummary summary) =>
        json.Text("law", summary.Sample.Law.Name)
            .Limits("limits", summary.Sample.Law.Limits)
            .Whole("units", summary.Sample.Units)
            .Number("sum", summary.Sample.Sum)
            .Number("level", summary.Level)
            .List("reliability", summary.Reliability, r =>
                json.Number("time", r.Time)
                    .Number("estimate", r.Value)
                    .Number("untruncated", r.Untruncated)
                    .Number("maximumLikelihood", r.MaximumLikelihood)
            )
            .Optional("parameter", summary.Parameter, p =>
                json.Number("unbiased", p.Unbiased)
                    .Number("maximumLikelihood", p.MaximumLikelihood)
                    .Number("lower", p.Lower)
                    .Number("upper", p.Upper)
            )
            .Optional("sumDistribution", summary.SumDistribution, s =>
                json.Number("parameter", s.Parameter)
                    .Number("density", s.Density)
                    .Number("logDensity", s.LogDensity)
                    .Number("cumulative", s.Cumulative)
            );

    private static Content Content(UnbiasedSummary summary)
    {
        (TruncatedSample sample, UnbiasedParameter p) = (summary.Sample, summary.Parameter);
        (string law, Interval limits) = (sample.Law.Name, sample.Law.Limits);
        string name = sample.Law.IsOfCounts ? "rate" : "scale",
            level = Level(summary.Level);
        string estimated =
            sample.Inner.IsAttained
                ? " Their least stands in for the unknown limit, and the estimates and the interval are given it."
            : sample.RestUnits < sample.Units
                ? " Their extremes stand in for the unknown limits, and the law of the sum is that of the rest."
            : "";
        string first = summary.Reliability.FirstOrDefault() is { } r
            ? $"The unbiased reliability at {Plain(r.Time)} is {Number(r.Value)}; ignoring the truncation would give "
                + $"{Number(r.Untruncated)}. "
            : "";
        string within = double.IsFinite(p.Lower)
            ? $"The {name} is within {Range(p.Lower, p.Upper)} by the exact {level} interval."
            : $"No {name} fits these values.";
        return new(
            $"Unbiased estimates: the {law} law from "
                + $"{Plain(limits.Lower)}{(double.IsFinite(limits.Upper) ? $" to {Plain(limits.Upper)}" : " up")}",
            first + within
        )
        {
            Tables =
            [
                new(
                    ["reliability at", "unbiased", "ignoring truncation", "maximum likelihood"],
                    [
                        .. summary.Reliability.Select(at =>
                            new[]
                            {
                                Plain(at.Time),
                                Number(at.Value),
                                Number(at.Untruncated),
                                Number(at.MaximumLikelihood),
                            }
                        ),
                    ]
                ),
                new(
                    ["", "unbiased", "maximum likelihood", $"lower {level}", $"upper {level}"],
                    [
                        [name, Number(p.Unbiased), Number(p.MaximumLikelihood), Limit(p.Lower), Limit(p.Upper)],
                    ]
                ),
            ],
            Notes =
            [
                $"The {Count(sample.Units)} values sum to " + $"{Plain(sample.Sum)}.{estimated}",
                .. summary.SumDistribution is { } sum
                    ?
                    [
                        $"At {name} {Plain(sum.Parameter)}, that sum has "
                            + $"{(sample.Law.IsOfCounts ? "probability" : "density")} {Number(sum.Density)} and "
                            + $"cumulative probability {Number(sum.Cumulative)}.",
                    ]
                    : Array.Empty<string>(),
            ],
            Method =
            [
                "Minimum-variance unbiased estimates of P(X >= t), from the exact law of the sum. A dash marks an "
                    + "estimate that does not exist.",
            ],
            Plots =
            [
                new("reliability", "Three estimates of the chance to reach each time.", () => Curves(sample)),
                .. SumLaw(summary, name),
            ],
        };
    }

    private static Chart Curves(TruncatedSample sample)
    {
        double mean = sample.Sum / sample.Units,
            lower = sample.Law.Limits.Lower;
        bool counts = sample.Law.IsOfCounts;
        Scale x = Scale.Linear(
            counts ? "count" : "time",
            [
                0,
                Math.Min(
                    sample.Law.Limits.Upper,
                    counts ? mean + (4 * Math.Sqrt(mean)) + 1 : lower + (4 * (mean - lower))
                ),
            ]
        );
        UnbiasedReliability[] points =
        [
            .. x.Steps(41)
                .Append(lower)
                .Select(t => counts ? Math.Round(t) : t)
                .Distinct()
                .Order()
                .Select(sample.Reliability),
        ];
        return new(
            "Reliability",
            x,
            Scale.Linear("reliability", [0, 1], 0.02),
            [
                new Line("unbiased", Styles.Blue, points.Select(p => (p.Time, p.Value))),
                new Line("ignoring truncation", Styles.Red, points.Select(p => (p.Time, p.Untruncated)), Dashed: true),
                new Dots(
                    points[0].MaximumLikelihood is null ? null : "maximum likelihood",
                    Styles.Green,
                    points.Select(p => (p.Time, p.MaximumLikelihood ?? double.NaN))
                ),
            ]
        );
    }

    private static IEnumerable<Plot> SumLaw(UnbiasedSummary summary, string name)
    {
        (TruncatedLaw law, int n, double sum) = (summary.Sample.Law, summary.Sample.RestUnits, summary.Sample.RestSum);
        double at = summary.SumDistribution?.Parameter
            ?? summary.Parameter.MaximumLikelihood
            ?? summary.Parameter.Lower;
        if (at is > 0 and < double.PositiveInfinity)
        {
            yield return new("sum", $"The exact law of the sum of {Count(n)} values at {name} {Number(at)}.", () =>
            {
                bool counts = law.IsOfCounts;
                double least = n * law.Limits.Lower,
                    reach = counts ? 4.5 * Math.Sqrt(sum + 1) : 4.5 * (sum - least) / Math.Sqrt(n);
                Scale x = Scale.Linear(
                    "sum",
                    [Math.Max(least, sum - reach), Math.Min(n * law.Limits.Upper, sum + reach)],
                    0
                );
                (double X, double Y)[] points =
                [
                    .. x.Steps(61)
                        .Select(s => counts ? Math.Round(s) : s)
                        .Distinct()
                        .Select(s => (s, law.SumDensity(n, at, s))),
                ];
                Scale y = Scale.Linear(counts ? "probability" : "density", [0, .. points.Select(p => p.Y)]);
                return new(
                    "Law of the sum",
                    x,
                    y,
                    [
                        new Line(null, Styles.Blue, points),
                        new Line("observed", Styles.Red, [(sum, y.Low), (sum, y.High)], Dashed: true),
                    ]
                );
            });
        }
    }
}

using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class ProgressiveDescription
{
    public static Description Of(ProgressiveSummary summary) =>
        new(json => Fields(json, summary), () => Content(summary));

    private static void Fields(JsonFields json, ProgressiveSummary summary)
    {
        FitDescription.Fields(json, summary.Fit);
        if (summary.ExactExponential is { } scale)
        {
            json.Object("exact", () => json.Limits("scale", scale));
            return;
        }

        json.Optional("exact", summary.ExactWeibull, exact =>
            json.Limits("shape", exact.Shape)
                .Object("region", () =>
                    json.Limits("shape", exact.Region.Shape)
                        .Limits("scale", exact.Region.Scale)
                        .Number("area", exact.Region.Area)
                        .List("boundary", exact.Region.Boundary, s =>
                            json.Number("shape", s.First)
                                .Number("scaleLower", s.SecondLower)
                                .Number("scaleUpper", s.SecondUpper)
                        )
                )
        );
    }

    private static Content Content(ProgressiveSummary summary)
    {
        FitSummary fit = summary.Fit;
        Content plain = FitDescription.Content(fit) with
        {
            Title = $"Progressive Type II test: the {fit.Fit.Family.Name} model",
        };
        string level = Level(fit.Confidence.Level);
        static string[] Line(string label, double lower, double upper) =>
            [label, Limit(lower, upper - lower), Limit(upper, upper - lower), Limit(new Interval(lower, upper).Length)];
        string[] headers = [$"{level} limits", "lower", "upper", "length"];
        Estimate Likelihood(string name) => fit.Fit.Parameter(name, Confidence.Profile(fit.Confidence.Level));

        if (summary.ExactExponential is { } scale)
        {
            Estimate beside = Likelihood("scale");
            return plain with
            {
                Finding = $"The mean life is {Value(fit.Mean)}, exactly within {Range(scale)} at {level}.",
                Tables =
                [
                    .. plain.Tables,
                    new(
                        headers,
                        [
                            Line("scale, exact (chi-square)", scale.Lower, scale.Upper),
                            Line("scale, likelihood", beside.Lower, beside.Upper),
                        ]
                    ),
                ],
            };
        }

        if (summary.ExactWeibull is not { } exact)
        {
            return plain with
            {
                Notes = ["Exact limits exist only for the Weibull and the exponential, with no parameter fixed."],
            };
        }

        Estimate shape = Likelihood("shape");
        string calibrated = fit.Recommended is null ? "" : "calibrated ";
        ExactRegion region = exact.Region;
        return plain with
        {
            Finding =
                $"The shape is {Value(shape)}, within {Range(exact.Shape)} by the exact {level} interval and "
                + $"{Range(fit.Recommended?.Parameters["shape"] ?? shape)} by {calibrated}likelihood. "
                + $"{FitWords.Life(fit)}",
            Tables =
            [
                .. plain.Tables,
                new(
                    headers,
                    [
                        Line("shape, exact (F pivot)", exact.Shape.Lower, exact.Shape.Upper),
                        Line("shape, likelihood", shape.Lower, shape.Upper),
                        Line("exact joint region: shape", region.Shape.Lower, region.Shape.Upper),
                        Line("exact joint region: scale", region.Scale.Lower, region.Scale.Upper),
                    ]
                ),
            ],
            Notes =
            [
                "The exact limits hold their level at any sample size, but their pivot leans on the first failure, "
                    + "so they can be wide or off centre. "
                    + "The likelihood interval uses every failure alike, and its level is approximate.",
                $"The joint region's area is {Limit(region.Area)}.",
            ],
            Plots =
            [
                FitPlots.Probability(fit),
                .. CheckPlots.Of(fit),
                new(
                    "region",
                    "The exact joint region of shape and scale, over the likelihood contour at the same level.",
                    () =>
                        FitPlots.Regions(
                            "Exact joint region",
                            fit.Fit,
                            "shape",
                            "scale",
                            FitPlots.Contour(fit.Fit, "shape", "scale", fit.Confidence.Level, dashed: true),
                            new($"{level} exact", Styles.Red, FitPlots.Outline(region.Boundary))
                        )
                ),
            ],
        };
    }
}

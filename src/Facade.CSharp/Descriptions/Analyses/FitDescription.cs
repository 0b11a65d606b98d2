using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

/// <summary>The report of a fit, on which most other reports build.</summary>
internal static class FitDescription
{
    public static string Name(Family family) => (family.IsDefective ? "defective " : "") + family.Name;

    public static Description Of(FitSummary summary) => new(json => Fields(json, summary), () => Content(summary));

    /// <summary>A fit's fields, leaving out any parameters that an analysis lists under another name.</summary>
    public static JsonFields Fields(JsonFields json, FitSummary summary, string[]? except = null)
    {
        FittedModel fit = summary.Fit;
        void Estimate(Estimate e) => json.Estimate(e, fit.HasEstimate || e.StandardError == 0);
        double? Known(double? value) => fit.HasEstimate ? value : null;
        return json.Text("distribution", fit.Family.Name)
            .Flag("defective", fit.Family.IsDefective)
            .Whole("units", fit.Units)
            .Whole("failures", fit.Failures)
            .Number("logLikelihood", Known(fit.LogLikelihood))
            .Number("aic", Known(fit.Aic))
            .Number("aicc", Known(fit.Aicc))
            .Number("bic", Known(fit.Bic))
            .Text("interval", summary.MethodName)
            .Number("level", summary.Confidence.Level)
            .Text("sides", summary.SidesName)
            .Whole("seed", summary.Confidence.Seed)
            .Resampling("resampling", summary.Resampling)
            .Named("parameters", summary.Parameters.Where(p => except?.Contains(p.Key) != true), Estimate)
            .Texts("fixed", fit.Family.Fixed.Keys)
            .Object("mean", () => Estimate(summary.Mean))
            .List("reliability", summary.Reliability, r =>
                json.Number("time", r.Time).Estimate(r.Estimate, fit.HasEstimate)
            )
            .List("bLife", summary.BLife, b => json.Number("percent", b.Percent).Estimate(b.Estimate, fit.HasEstimate))
            .Optional("recommended", summary.Recommended, better => Nested(json, better));
    }

    /// <summary>A fit within another result, where it carries its own warnings.</summary>
    public static JsonFields Nested(JsonFields json, FitSummary summary) => Fields(json, summary).Warnings(summary);

    public static Content Content(FitSummary summary)
    {
        FittedModel fit = summary.Fit;
        return new(
            $"Fit of the {Name(fit.Family)} model",
            string.Join(' ', new[] { Life(summary), Shape(summary) }.Where(s => s.Length > 0))
        )
        {
            Tables = [Table(summary)],
            Plots = fit.HasEstimate
                ?
                [
                    FitPlots.Probability(summary),
                    FitPlots.Reliability(summary),
                    FitPlots.Hazard(summary),
                    .. FitPlots.Likelihood(summary),
                ]
                : [FitPlots.Reliability(summary)],
            Method = fit.HasEstimate
                ?
                [
                    $"Maximum likelihood, with {summary.MethodName} "
                        + $"limits{(summary.Confidence.Sides == Sides.Both ? "" : $" ({summary.SidesName} only)")}. "
                        + $"Log-likelihood {Fixed(fit.LogLikelihood, 3)}, AICc {Fixed(fit.Aicc, 2)}, BIC "
                        + $"{Fixed(fit.Bic, 2)}.",
                    .. summary.Resampling is { } record ? [$"Bootstrap: {Resampled(record)}."] : Array.Empty<string>(),
                ]
                : ["Each limit is the life at which seeing no failure would have had a chance of one minus the level."],
        };
    }

    /// <summary>The first B-life or reliability asked for, or else the mean.</summary>
    public static string Life(FitSummary summary)
    {
        string level = Level(summary.Confidence.Level);
        BLifeEstimate? b = summary.BLife.FirstOrDefault();
        ReliabilityEstimate? r = summary.Reliability.FirstOrDefault();
        if (!summary.Fit.HasEstimate)
        {
            return $"No unit failed. With {level} confidence, "
                + (
                    b is not null ? $"the B{Plain(b.Percent)} life is at least {Number(b.Estimate.Lower)}."
                    : r is not null ? $"at least {Percent(r.Estimate.Lower)} of units last to {Plain(r.Time)}."
                    : $"the mean life is at least {Number(summary.Mean.Lower)}."
                );
        }

        string[] parts =
        [
            b is null ? ""
            : double.IsFinite(b.Estimate.Value)
                ? $"{Plain(b.Percent)}% of units fail by {Value(b.Estimate)} ({level} limits {Range(b.Estimate)})."
            : $"Fewer than {Plain(b.Percent)}% of units ever fail.",
            r is null
                ? ""
                : $"{Percent(r.Estimate.Value)} last to {Plain(r.Time)} ({Percent(r.Estimate.Lower)} to "
                    + $"{Percent(r.Estimate.Upper)}).",
            b is null && r is null
                ? $"The mean life{(summary.Fit.Family.IsDefective ? " of those that can fail" : "")} is "
                    + $"{Value(summary.Mean)} ({level} limits {Range(summary.Mean)})."
                : "",
        ];
        return string.Join(' ', parts.Where(part => part.Length > 0));
    }

    private static string Shape(FitSummary summary) =>
        Core.Families.wearOutShape(summary.Fit.Family.Inner) is { } name
        && summary.Parameters.TryGetValue(name.Value, out Estimate shape)
            ? shape.Lower > 1
                ? "The shape is above 1: units wear out."
                : shape.Upper < 1
                    ? "The shape is below 1: failures come early, and their rate falls with age."
                    : "The shape may be 1: the data do not show whether the failure rate rises or falls with age."
            : "";

    private static Grid Table(FitSummary summary)
    {
        string[] Line(string label, Estimate e) =>
            summary.Fit.HasEstimate ? Row(label, e) : [label, "-", .. Row(label, e)[2..]];
        IReadOnlyDictionary<string, double> held = summary.Fit.Family.Fixed;
        return new(
            EstimateHeaders("", summary.Confidence.Level),
            [
                .. summary.Parameters.Select(p =>
                    held.ContainsKey(p.Key) ? [p.Key, Plain(p.Value.Value), "fixed", "", ""] : Line(p.Key, p.Value)
                ),
                Line(summary.Fit.Family.IsDefective ? "mean life of defectives" : "mean life", summary.Mean),
                .. summary.BLife.Select(b => Line($"B{Plain(b.Percent)} life", b.Estimate)),
                .. summary.Reliability.Select(r => Line($"reliability at {Plain(r.Time)}", r.Estimate)),
            ]
        );
    }
}

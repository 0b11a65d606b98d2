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
            string.Join(' ', new[] { FitWords.Life(summary), FitWords.Shape(summary) }.Where(s => s.Length > 0))
        )
        {
            Tables = Tables(summary),
            Plots = fit.HasEstimate
                ?
                [
                    FitPlots.Probability(summary),
                    FitPlots.Reliability(summary),
                    FitPlots.Hazard(summary),
                    .. FitPlots.Likelihood(summary),
                ]
                : [FitPlots.Reliability(summary)],
            Method = [.. Method(summary)],
        };
    }

    /// <summary>The method of a fit's limits, and of any that are recommended beside them.</summary>
    private static IEnumerable<string> Method(FitSummary summary)
    {
        FittedModel fit = summary.Fit;
        if (!fit.HasEstimate)
        {
            yield return "Each limit is the life at which seeing no failure would have had a chance of one minus the level.";
            yield break;
        }

        string sides = summary.Confidence.Sides == Sides.Both ? "" : $" ({summary.SidesName} only)";
        yield return $"Maximum likelihood, with {summary.MethodName} limits{sides}. Log-likelihood "
            + $"{Fixed(fit.LogLikelihood, 3)}, AICc {Fixed(fit.Aicc, 2)}, BIC {Fixed(fit.Bic, 2)}.";
        if (summary.Resampling is { } record)
        {
            yield return $"Bootstrap: {Resampled(record)}.";
        }

        if (summary.Recommended is { } better)
        {
            yield return $"For these data {better.MethodName} limits hold their level better, so decide on those"
                + (better.Resampling is { } drawn ? $": {Resampled(drawn)}." : ".");
        }
    }

    /// <summary>A row of a table of estimates. The side that was not asked for is no limit, and is left blank.</summary>
    public static string[] Line(FitSummary summary, string label, Estimate e)
    {
        string[] cells = Row(label, e);
        Sides sides = summary.Fit.HasEstimate ? summary.Confidence.Sides : Sides.Both;
        return
        [
            label,
            summary.Fit.HasEstimate ? cells[1] : "-",
            cells[2],
            sides == Sides.Upper ? "-" : cells[3],
            sides == Sides.Lower ? "-" : cells[4],
        ];
    }

    /// <summary>The estimates, and under them any recommended limits. An analysis may add rows of its own to each.</summary>
    public static Grid[] Tables(
        FitSummary summary,
        Func<FitSummary, IEnumerable<(string Label, Estimate Value)>>? own = null
    )
    {
        IReadOnlyDictionary<string, double> held = summary.Fit.Family.Fixed;
        string[][] Rows(FitSummary s) =>
            [
                .. s.Parameters.Select(p =>
                    held.ContainsKey(p.Key) ? [p.Key, Plain(p.Value.Value), "fixed", "", ""] : Line(s, p.Key, p.Value)
                ),
                Line(s, s.Fit.Family.IsDefective ? "mean life of defectives" : "mean life", s.Mean),
                .. s.BLife.Select(b => Line(s, $"B{Plain(b.Percent)} life", b.Estimate)),
                .. s.Reliability.Select(r => Line(s, $"reliability at {Plain(r.Time)}", r.Estimate)),
                .. (own?.Invoke(s) ?? []).Select(row => Line(s, row.Label, row.Value)),
            ];
        string[] headers = EstimateHeaders("", summary.Confidence.Level);
        Grid first = new(headers, Rows(summary));
        return summary.Recommended is { } better
            ?
            [
                first,
                new(
                    [$"recommended: {better.MethodName}", .. headers[3..]],
                    [
                        .. Rows(better)
                            .Where(row => !held.ContainsKey(row[0]))
                            .Select(row => (string[])[row[0], .. row[3..]]),
                    ]
                ),
            ]
            : [first];
    }
}

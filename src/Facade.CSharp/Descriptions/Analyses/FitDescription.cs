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
            .Object("mean", () =>
            {
                Estimate(summary.Mean);
                json.Flag("extrapolated", summary.IsMeanExtrapolated);
            })
            .List("reliability", summary.Reliability, r =>
                json.Number("time", r.Time).Estimate(r.Estimate, fit.HasEstimate).Flag("extrapolated", r.IsExtrapolated)
            )
            .List("bLife", summary.BLife, b =>
                json.Number("percent", b.Percent)
                    .Estimate(b.Estimate, fit.HasEstimate)
                    .Flag("extrapolated", b.IsExtrapolated)
            )
            .Optional("check", summary.Check, check => CheckDescription.Fields(json, check))
            .Optional("recommended", summary.Recommended, better => Nested(json, better));
    }

    /// <summary>A fit within another result, where it carries its own warnings.</summary>
    public static JsonFields Nested(JsonFields json, FitSummary summary) => Fields(json, summary).Warnings(summary);

    public static Content Content(FitSummary summary)
    {
        FittedModel fit = summary.Fit;
        return new(
            $"Fit of the {Name(fit.Family)} model{FitWords.At(fit.Family)}",
            string.Join(' ', new[] { FitWords.LifeAtUse(summary), FitWords.Shape(summary) }.Where(s => s.Length > 0))
        )
        {
            Doubt = CheckDescription.Doubt(summary),
            Tables = Tables(summary),
            Plots = fit.HasEstimate
                ?
                [
                    FitPlots.Probability(summary),
                    .. CheckPlots.Of(summary),
                    FitPlots.Reliability(summary),
                    FitPlots.Hazard(summary),
                    .. FitPlots.Likelihood(summary),
                ]
                : [FitPlots.Reliability(summary)],
            Method = [.. Marks(summary), .. Method(summary), .. CheckDescription.Method(summary)],
        };
    }

    public static string Mark(bool isExtrapolated) => isExtrapolated ? " *" : "";

    public static string MarkNote(FitSummary summary) =>
        $"* Extrapolated: it rests on how the model goes on past {FitWords.OldestAge(summary)}.";

    private static string[] Marks(FitSummary summary) =>
        summary.IsMeanExtrapolated
        || summary.BLife.Any(b => b.IsExtrapolated)
        || summary.Reliability.Any(r => r.IsExtrapolated)
            ? [MarkNote(summary)]
            : [];

    /// <summary>The method of a fit's limits, and of any that are recommended beside them.</summary>
    private static IEnumerable<string> Method(FitSummary summary)
    {
        FittedModel fit = summary.Fit;
        if (!fit.HasEstimate)
        {
            yield return "Each limit is the life at which seeing no failure would have had a chance of one minus "
                + "the level.";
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

    /// <summary>
    /// A row of a table of estimates. The side that was not asked for is no limit, and is left blank.
    /// </summary>
    public static string[] Line(FitSummary summary, string label, Estimate e, bool isShare = false)
    {
        string[] cells = isShare ? ShareRow(label, e) : Row(label, e);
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

    /// <summary>
    /// The estimates, and under them any recommended limits. An analysis may add rows of its own to each.
    /// </summary>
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
                Line(
                    s,
                    (s.Fit.Family.IsDefective ? "mean life of defectives" : "mean life") + Mark(s.IsMeanExtrapolated),
                    s.Mean
                ),
                .. s.BLife.Select(b => Line(s, $"B{Plain(b.Percent)} life{Mark(b.IsExtrapolated)}", b.Estimate)),
                .. s
                    .Reliability.Append(s.Reached)
                    .OfType<ReliabilityEstimate>()
                    .Select(r =>
                        Line(s, $"reliability at {Plain(r.Time)}{Mark(r.IsExtrapolated)}", r.Estimate, isShare: true)
                    ),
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

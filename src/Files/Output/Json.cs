namespace Lifetime.Files;

/// <summary>
/// Each result as the JSON object that the command line prints. What is unbounded or undefined is null.
/// </summary>
public static partial class Json
{
    /// <summary>A fit.</summary>
    public static string From(FitSummary summary) => JsonFields.Document(json => Fit(json, summary, summary.Warnings));

    /// <summary>A fit, and "exact".</summary>
    public static string From(ProgressiveSummary summary) =>
        JsonFields.Document(json =>
        {
            Fit(json, summary.Fit, summary.Fit.Warnings);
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
        });

    /// <summary>A fit at use conditions, with "coefficients", "levels" and "commonShape".</summary>
    public static string From(AcceleratedSummary summary) =>
        JsonFields.Document(json =>
        {
            string[] stresses = [.. summary.Analysis.Acceleration.Stresses.Select(stress => stress.Name)];
            void Conditions(IEnumerable<(string Name, double Value)> conditions) =>
                conditions.ToList().ForEach(c => json.Number(c.Name, c.Value));
            Fit(json, summary.Fit, summary.Warnings, except: stresses)
                .Named("coefficients", summary.Fit.Parameters.Where(p => stresses.Contains(p.Key)), e =>
                    json.Estimate(e)
                )
                .Object("use", () => Conditions(summary.Fit.Fit.Family.Covariates.Select(c => (c.Key, c.Value))))
                .List("levels", summary.Analysis.Levels.Zip(summary.Factors), level =>
                    json.Object("conditions", () => Conditions(level.First.Conditions))
                        .Whole("units", level.First.Data.Units)
                        .Whole("failures", level.First.Data.Failures)
                        .Object("factor", () => json.Estimate(level.Second))
                )
                .Optional("commonShape", summary.Analysis.CommonShape, t =>
                    json.Number("statistic", t.Statistic)
                        .Whole("degreesOfFreedom", t.DegreesOfFreedom)
                        .Number("pValue", t.PValue)
                );
        });

    /// <summary>A fit with its fraction, the test, and the two other fits.</summary>
    public static string From(DefectiveSummary summary) =>
        JsonFields.Document(json =>
        {
            FractionTest test = summary.Analysis.Test;
            Fit(json, summary.Fit, summary.Warnings)
                .Object("defectiveUnits", () => json.Estimate(summary.DefectiveUnits))
                .Text("pattern", summary.Analysis.Pattern.ToString())
                .Object("test", () =>
                    json.Number("statistic", test.Statistic)
                        .Number("constrainedStatistic", test.ConstrainedStatistic)
                        .Number("pValue", test.PValue)
                        .Number("bartlettFactor", summary.Bartlett?.Factor)
                        .Number("adjustedPValue", summary.Bartlett?.AdjustedPValue)
                        .Resampling("resampling", summary.Bartlett?.Resampling)
                )
                .Optional("joint", summary.Joint, joint =>
                    json.Number("criticalValue", joint.CriticalValue)
                        .Number("bartlettFactor", summary.Bartlett?.JointFactor)
                        .Limits("fraction", joint.Fraction)
                        .Limits("defectiveUnits", joint.DefectiveUnits)
                )
                .Optional("censored", summary.Censored, fit => Fit(json, fit, fit.Warnings))
                .Optional("unconstrained", summary.Unconstrained, fit => Fit(json, fit, fit.Warnings));
        });

    /// <summary>A fit, with "forecast" and "total".</summary>
    public static string From(FitSummary summary, Forecast forecast) =>
        JsonFields.Document(json =>
        {
            void Count(Prediction count) =>
                _ = forecast.Options.Cost is { } each
                    ? json.Prediction(count).Object("cost", () => json.Prediction(count.Cost(each)))
                    : json.Prediction(count);

            Fit(json, summary, [.. forecast.Warnings, .. summary.Warnings])
                .Whole("atRisk", forecast.AtRisk)
                .Number("periodLength", forecast.Options.PeriodLength)
                .Number("warranty", forecast.Options.Warranty)
                .List("forecast", forecast.Periods.Index(), period =>
                {
                    json.Whole("period", period.Index + 1);
                    Count(period.Item);
                })
                .Object("total", () => Count(forecast.Total))
                .Resampling("forecastResampling", forecast.Resampling);
        });

    /// <summary>The ranked models, and those with no fit.</summary>
    public static string From(Comparison comparison) =>
        JsonFields.Document(json =>
            json.Whole("units", comparison.Models[0].Summary.Fit.Units)
                .Whole("failures", comparison.Models[0].Summary.Fit.Failures)
                .List("models", comparison.Models, model =>
                    Fit(json, model.Summary, model.Summary.Warnings).Number("andersonDarling", model.AndersonDarling)
                )
                .List("notFitted", comparison.NotFitted, model =>
                    json.Text("distribution", model.Family.Name)
                        .Flag("defective", model.Family.IsDefective)
                        .Text("reason", model.Reason)
                )
                .Texts("warnings", [])
        );

    /// <summary>One of these objects with more warnings, such as a table's, before its own.</summary>
    public static string WithWarnings(string json, IReadOnlyList<string> warnings) =>
        warnings.Count == 0 ? json : JsonFields.Prepend(json, "warnings", warnings);

    private static JsonFields Fit(
        JsonFields json,
        FitSummary summary,
        IEnumerable<string> warnings,
        string[]? except = null
    )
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
            .Texts("warnings", warnings);
    }
}

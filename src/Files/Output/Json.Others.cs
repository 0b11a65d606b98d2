namespace Lifetime.Files;

// The results that hold no maximum likelihood fit.
public static partial class Json
{
    /// <summary>A nonparametric curve.</summary>
    public static string From(SurvivalSummary summary) =>
        JsonFields.Document(json =>
            json.Text("method", summary.Curve.Method == CurveMethod.Turnbull ? "turnbull" : "kaplan-meier")
                .Whole("units", summary.Curve.Units)
                .Whole("failures", summary.Curve.Failures)
                .Number("level", summary.Curve.Level)
                .List("steps", summary.Curve.Steps, step =>
                    json.Number("time", step.Time).Number("from", step.From).Estimate(step.Reliability)
                )
                .List("reliability", summary.Reliability, r => json.Number("time", r.Time).Estimate(r.Estimate))
                .Texts("warnings", summary.Warnings)
        );

    /// <summary>Unbiased estimates for a truncated law.</summary>
    public static string From(UnbiasedSummary summary) =>
        JsonFields.Document(json =>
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
                )
                .Texts("warnings", summary.Warnings)
        );

    /// <summary>A forecast of monthly returns. A month is its number, or "yyyy-MM".</summary>
    public static string From(ReturnsAnalysis analysis) =>
        JsonFields.Document(json =>
        {
            ReturnsOptions options = analysis.Options;
            JsonFields Month(int index) =>
                analysis.Data.FirstNumber is { } first
                    ? json.Whole("month", first + index)
                    : json.Text("month", analysis.Data.Label(index));
            void Backtest(Backtest test) =>
                json.Number("meanAbsoluteError", test.MeanAbsoluteError)
                    .Number("rootMeanSquareError", test.RootMeanSquareError)
                    .Number("coverage", test.Coverage)
                    .List("months", test.Months, m =>
                        Month(m.Month).Whole("observed", m.Observed).Prediction(m.Predicted)
                    );

            json.Text("likelihood", analysis.Likelihood.ToString().ToLowerInvariant())
                .Text("sampler", options.Sampling.Sampler.ToString().ToLowerInvariant())
                .Whole("samples", options.Sampling.Samples)
                .Whole("seed", options.Sampling.Seed)
                .Number("level", options.Level)
                .Object("prior", () =>
                    json.Number("maxRate", options.Prior.MaxRate)
                        .Number("alphaShape", options.Prior.AlphaShape)
                        .Number("alphaRate", options.Prior.AlphaRate)
                )
                .Named("parameters", analysis.Parameters, p => json.Estimate(p.Estimate).Limits("hpd", p.Hpd))
                .List("forecast", analysis.Forecast, f =>
                    Month(f.Month)
                        .Whole("produced", f.Produced)
                        .Prediction(f.Returned)
                        .Object("plugIn", () => json.Prediction(f.PlugIn))
                )
                .Object("total", () => json.Prediction(analysis.Total))
                .List("rates", analysis.Rates.Index(), rate => Month(rate.Index).Estimate(rate.Item))
                .Number("logEvidence", analysis.Posterior.LogEvidence)
                .Number("logBayesFactor", analysis.LogBayesFactor)
                .Number("effectiveSampleSize", analysis.Posterior.EffectiveSampleSize)
                .Number("predictiveCheck", analysis.PredictiveCheck)
                .Optional("crossValidation", analysis.CrossValidation, both =>
                    json.Optional("leaveOneOut", both.LeaveOneOut, Backtest)
                        .Optional("oneMonthAhead", both.OneMonthAhead, Backtest)
                )
                .Texts("warnings", analysis.Warnings);
        });

    /// <summary>A simulation study. Each target's "standardErrors" are the Monte Carlo errors of its figures.</summary>
    public static string From(Study study) =>
        JsonFields.Document(json =>
        {
            JsonFields Figures(Performance p, Func<Simulated, double> part) =>
                json.Number("bias", part(p.Bias))
                    .Number("mse", part(p.Mse))
                    .Number("coverage", part(p.Coverage))
                    .Number("missedBelow", part(p.MissedBelow))
                    .Number("missedAbove", part(p.MissedAbove))
                    .Number("averageLength", part(p.AverageLength));

            json.Text("distribution", study.Truth.Family.Name)
                .Text("design", study.Design.Description)
                .Whole("units", study.Design.Units)
                .Text("interval", study.Confidence.MethodName)
                .Number("level", study.Confidence.Level)
                .Whole("seed", study.Confidence.Seed)
                .Whole("trials", study.Trials)
                .Whole("failedFits", study.FailedFits)
                .Whole("failedResamples", study.FailedResamples)
                .Named(
                    "targets",
                    study.Targets.DistinctBy(p => p.Name).Select(p => KeyValuePair.Create(p.Name, p)),
                    p =>
                    {
                        json.Number("truth", p.Truth);
                        Figures(p, figure => figure.Value)
                            .Object("standardErrors", () => Figures(p, figure => figure.StandardError));
                    }
                )
                .Texts("warnings", study.Warnings);
        });

    /// <summary>Life data, as "rows" with the columns of their CSV.</summary>
    public static string From(LifeData data) => Rows(Layout.Of(data), data);

    /// <summary>A progressive sample, as "rows" with the columns of its CSV.</summary>
    public static string From(ProgressiveSample sample) => Rows(Layout.Of(sample), sample.Data);

    private static string Rows(Layout table, LifeData data) =>
        JsonFields.Document(json =>
            json.Whole("units", data.Units)
                .Whole("failures", data.Failures)
                .List("rows", Enumerable.Range(0, table.Rows), row => table.Columns.ForEach(column =>
                        _ = column.Cell(row) switch
                        {
                            string text => json.Text(column.Header, text),
                            long count => json.Whole(column.Header, count),
                            var value => json.Number(column.Header, (double)value),
                        }
                    ))
        );
}

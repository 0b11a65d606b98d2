using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class ReturnsDescription
{
    public static Description Of(ReturnsAnalysis analysis) =>
        new(json => Fields(json, analysis), () => Content(analysis));

    /// <summary>A month is its number, or "yyyy-MM".</summary>
    private static void Fields(JsonFields json, ReturnsAnalysis analysis)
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
                .List("months", test.Months, m => Month(m.Month).Whole("observed", m.Observed).Prediction(m.Predicted));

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
            );
    }

    private static Content Content(ReturnsAnalysis analysis)
    {
        (ReturnsData data, ReturnsOptions options, ReturnsForecast next) = (
            analysis.Data,
            analysis.Options,
            analysis.Forecast[0]
        );
        string level = Level(options.Level);
        string verdict = analysis.LogBayesFactor switch
        {
            > 3 => $"The process is improving: the monthly failure rate fell from {Value(analysis.Rates[0])} to "
                + $"{Value(analysis.Rates[next.Month - 1])}.",
            < -3 => "The data favour a constant failure rate over an improving process.",
            _ => "The data do not settle whether the process is improving.",
        };
        long origin = data.FirstNumber ?? 0;
        string? Month(double x) => x >= origin ? data.Label((int)(x - origin)) : null;
        return new(
            "Monthly returns from an improving process",
            $"{verdict} Expect {Count(next.Returned.Value)} returns in month {data.Label(next.Month)} ({level} "
                + $"limits {Count(next.Returned.Lower)} to {Count(next.Returned.Upper)})."
        )
        {
            Tables =
            [
                new(
                    ["", "mean", "deviation", $"{level} equal tails", "highest density"],
                    [
                        .. analysis.Parameters.Select(p =>
                            new[]
                            {
                                p.Key,
                                Value(p.Value.Estimate),
                                Number(p.Value.Estimate.StandardError),
                                Range(p.Value.Estimate),
                                Range(p.Value.Hpd),
                            }
                        ),
                    ]
                ),
                new(
                    ["month", "produced", "returns", $"lower {level}", $"upper {level}", "plug-in forecast"],
                    [
                        .. analysis.Forecast.Select(f =>
                            (string[])
                                [
                                    data.Label(f.Month),
                                    Count(f.Produced),
                                    .. Cells(f.Returned),
                                    $"{Count(f.PlugIn.Value)} ({Count(f.PlugIn.Lower)} to {Count(f.PlugIn.Upper)})",
                                ]
                        ),
                        ["total", Count(analysis.Forecast.Sum(f => f.Produced)), .. Cells(analysis.Total), ""],
                    ]
                ),
                new(
                    ["backtest", "months", "mean error", "root mean square", "within limits"],
                    analysis.CrossValidation is { } both
                        ? [Line("leave one month out", both.LeaveOneOut), Line("one month ahead", both.OneMonthAhead)]
                        : []
                ),
            ],
            Notes =
            [
                "Units made in month i, from 0, fail at the rate lambda2 + lambda1 * exp(-alpha * i).",
                $"Log Bayes factor against a constant rate: {Fixed(analysis.LogBayesFactor, 1)}. Log evidence: "
                    + $"{Fixed(analysis.Posterior.LogEvidence, 2)}. Posterior predictive check: "
                    + $"{Fixed(analysis.PredictiveCheck, 3)}.",
            ],
            Method =
            [
                $"The {analysis.Likelihood.ToString().ToLowerInvariant()} likelihood and the "
                    + $"{options.Sampling.Sampler.ToString().ToLowerInvariant()} sampler, seed "
                    + $"{Plain(options.Sampling.Seed)}, effective size "
                    + $"{Count(analysis.Posterior.EffectiveSampleSize)}.",
                $"Priors: lambda1 + lambda2 at most {Plain(options.Prior.MaxRate)}, uniformly; alpha gamma of shape "
                    + $"{Plain(options.Prior.AlphaShape)} and rate {Plain(options.Prior.AlphaRate)}.",
            ],
            Plots =
            [
                new("forecast", $"Returns per month, with {level} predictive limits.", () =>
                    ForecastDescription.Timeline(
                        "month",
                        (int)origin,
                        data.Returned,
                        analysis.Fitted,
                        [.. analysis.Forecast.Select(f => f.Returned)],
                        Month
                    )
                ),
                new("rate", $"The failure rate of each month's production, with {level} limits.", () =>
                    Rates(analysis.Rates, origin, Month)
                ),
                .. analysis.Posterior.Names.Select(
                    (name, i) =>
                        new Plot(
                            name,
                            $"Where the posterior of {name} is close to its prior, the data say little.",
                            () => Belief(analysis, name, i)
                        )
                ),
            ],
        };
    }

    private static string[] Line(string label, Backtest test) =>
        [
            label,
            Count(test.Months.Count),
            Fixed(test.MeanAbsoluteError, 1),
            Fixed(test.RootMeanSquareError, 1),
            Percent(test.Coverage),
        ];

    private static Chart Rates(IReadOnlyList<Estimate> rates, double origin, Func<double, string?> month) =>
        new(
            "Failure rate by production month",
            Scale.Linear("month made", [origin, origin + rates.Count - 1], 0.02, month, leastStep: 1),
            Scale.Linear("failures per unit and month", [0, .. rates.Select(rate => rate.Upper)]),
            [
                new Band(null, Styles.Blue, rates.Select((r, i) => (origin + i, r.Lower, r.Upper))),
                new Line(null, Styles.Blue, rates.Select((r, i) => (origin + i, r.Value))),
            ]
        );

    /// <summary>Cumulative curves, which show a wide prior and a narrow posterior on one scale.</summary>
    private static Chart Belief(ReturnsAnalysis analysis, string name, int index)
    {
        (double X, double Y)[] Curve(double[][] draws) =>
            [
                .. draws
                    .Select(theta => theta[index])
                    .Order()
                    .Select((x, i) => (x, (i + 0.5) / draws.Length))
                    .ToArray()
                    .Thin(201),
            ];
        (double X, double Y)[] prior = Curve(analysis.PriorDraws()),
            posterior = Curve(analysis.Posterior.Draws());
        return new(
            $"Prior and posterior of {name}",
            Scale.Log(name, [prior[10].X, prior[^1].X, posterior[2].X, posterior[^1].X]),
            Scale.Linear("cumulative probability", [0, 1], 0.02),
            [new Line("prior", Styles.Red, prior, Dashed: true), new Line("posterior", Styles.Blue, posterior)]
        );
    }
}

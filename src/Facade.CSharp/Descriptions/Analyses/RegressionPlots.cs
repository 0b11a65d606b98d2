namespace Lifetime.Descriptions;

/// <summary>The plots of a regression. Terms of one column, such as a log and its square, share theirs.</summary>
internal static class RegressionPlots
{
    private const int CurveSteps = 61;

    /// <summary>Each row of a larger table costs time, and adds nothing that a plot could show.</summary>
    private const int MostRows = 20_000;

    /// <summary>The law of the residuals, whose paper is the Weibull's.</summary>
    private static readonly Distribution Standard = Family.Exponential.With(("scale", 1));

    private static readonly double[] Shares = [0.1, 0.5, 0.9];

    /// <summary>A column as an axis: each row's place on it, and the fitted law at places along it.</summary>
    private sealed record Axis(
        Scale Scale,
        IReadOnlyList<double> Places,
        (double Place, Distribution Law)[] Laws,
        bool IsFactor
    );

    public static Plot[] Of(RegressionSummary summary)
    {
        FittedModel fit = summary.Fit.Fit;
        var residuals = new Lazy<LifeData>(summary.Analysis.Residuals);
        var columns = summary
            .Analysis.Terms.SelectMany(term => term.Predictor.Parts)
            .GroupBy(part => part.Column, part => part.Function == Relation.Power)
            .Select(
                (column, i) =>
                    (
                        Name: column.Key,
                        Suffix: i == 0 ? "" : $"-{i + 1}",
                        Axis: new Lazy<Axis>(() => AxisOf(fit, column.Key, column.Contains(true)))
                    )
            )
            .ToList();
        return
        [
            new(
                "probability",
                "Each residual is the fitted cumulative hazard at a unit's age. Points that follow the line support "
                    + "the model.",
                () => OnPaper(residuals.Value)
            ),
            .. columns.Select(column => new Plot(
                $"life{column.Suffix}",
                $"The ages by which 10%, 50% and 90% fail, against {column.Name}, with any other column at its use "
                    + $"value.",
                () => Lives(fit, column.Axis.Value, hasPoints: columns.Count == 1)
            )),
            .. columns.Select(column => new Plot(
                $"residuals{column.Suffix}",
                $"Each unit's place in its own fitted law, against {column.Name}. But for censoring, the points "
                    + $"should spread alike about "
                    + "the lines at 10%, 50% and 90% failed. A survivor's true place is higher than its mark.",
                () => Against(residuals.Value, column.Axis.Value)
            )),
        ];
    }

    private static Axis AxisOf(FittedModel fit, string column, bool isLog)
    {
        Distribution law = fit.Distribution;
        if (fit.Family.Labels.ContainsKey(column))
        {
            IReadOnlyList<string> rows = fit.Data!.Label(column);
            List<string> levels = [.. rows.Distinct()];
            return new(
                Scale.Categories(column, levels),
                [.. rows.Select(level => (double)levels.IndexOf(level))],
                [.. levels.Select((level, i) => ((double)i, law.AtLabel(column, level)))],
                IsFactor: true
            );
        }

        IReadOnlyList<double> values = fit.Data!.Covariate(column);
        double use = fit.Family.Covariates[column];
        (double from, double to) = (Math.Min(use, values.Min()), Math.Max(use, values.Max()));
        Scale x = isLog ? Scale.Log(column, [from, to]) : Scale.Linear(column, [from, to]);
        return new(
            x,
            values,
            [
                .. x.Steps(CurveSteps)
                    .Select(value => Math.Clamp(value, from, to))
                    .Select(value => (value, law.At((column, value)))),
            ],
            IsFactor: false
        );
    }

    /// <summary>The failures, each at the middle of its interval, and the survivors.</summary>
    private static ILookup<bool, (double X, double Y)> ByFailure(
        LifeData data,
        Axis axis,
        Func<double, double> height
    ) =>
        Enumerable
            .Range(0, data.Count)
            .ToArray()
            .Thin(MostRows)
            .Select(i => (Row: data[i], Place: axis.Places[i]))
            .ToLookup(
                unit => double.IsFinite(unit.Row.Upper),
                unit =>
                    (
                        unit.Place,
                        height(
                            double.IsFinite(unit.Row.Upper) ? 0.5 * (unit.Row.Lower + unit.Row.Upper) : unit.Row.Lower
                        )
                    )
            );

    private static Dots[] Points(ILookup<bool, (double X, double Y)> units) =>
        [
            .. units.Select(kind =>
                kind.Key ? new Dots("failures", Styles.Black, kind) : new Dots("survivors", Styles.Green, kind)
            ),
        ];

    private static Chart OnPaper(LifeData residuals)
    {
        (double X, double Y)[] points = FitPlots.Positions(residuals, Standard);
        Scale x = Scale.Log("residual", points.Select(p => p.X));
        return new(
            "Residuals on probability paper",
            x,
            Scale.Paper(Standard, points.Select(p => p.Y)),
            [FitPlots.Curve("the model", Styles.Blue, x, Standard.Cdf), new Dots("failures", Styles.Black, points)]
        );
    }

    private static Chart Against(LifeData residuals, Axis axis)
    {
        (Scale x, var units) = (axis.Scale, ByFailure(residuals, axis, Standard.Cdf));
        return new(
            $"Residuals against {x.Title}",
            x,
            Scale.Paper(Standard, [0.05, 0.95, .. units[true].Select(p => p.Y)]),
            [
                .. Shares.Select(share => new Line(
                    null,
                    Styles.Blue,
                    [(x.Low, share), (x.High, share)],
                    Dashed: share != 0.5
                )),
                .. Points(units),
            ]
        );
    }

    /// <summary>Units at other values of another column would not belong to these lines.</summary>
    private static Chart Lives(FittedModel fit, Axis axis, bool hasPoints)
    {
        const double HalfBar = 0.3;
        IEnumerable<Line> Life(double share)
        {
            (double X, double Y)[] lives = [.. axis.Laws.Select(at => (at.Place, at.Law.Quantile(share)))];
            (double X, double Y)[][] paths = axis.IsFactor
                ? [.. lives.Select(p => new[] { (p.X - HalfBar, p.Y), (p.X + HalfBar, p.Y) })]
                : [lives];
            string? label =
                share == 0.5 ? "median"
                : share < 0.5 ? "10% and 90%"
                : null;
            return paths.Select((path, i) => new Line(i == 0 ? label : null, Styles.Blue, path, Dashed: share != 0.5));
        }

        Line[] lines = [.. Shares.SelectMany(Life)];
        Dots[] points = hasPoints ? Points(ByFailure(fit.Data!, axis, age => age)) : [];
        IEnumerable<double> ages = lines
            .SelectMany(line => line.Points)
            .Concat(points.SelectMany(dots => dots.Points))
            .Select(p => p.Y);
        Scale y = fit.Distribution.HasLogPaper ? Scale.Log("life", ages) : Scale.Linear("life", ages);
        return new($"Life against {axis.Scale.Title}", axis.Scale, y.OfTime(), [.. lines, .. points]);
    }
}

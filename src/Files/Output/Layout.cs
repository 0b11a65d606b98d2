namespace Lifetime.Files;

/// <summary>The columns in which data and results are written.</summary>
internal sealed record Layout(int Rows, List<(string Header, Func<int, object> Cell)> Columns)
{
    public static Layout Of(LifeData data)
    {
        List<(string, Func<int, object>)> columns = data.All(row =>
            row.Lower == row.Upper || double.IsInfinity(row.Upper)
        )
            ? [("time", i => data[i].Lower), ("status", i => double.IsInfinity(data[i].Upper) ? "censored" : "failed")]
            : [("lower", i => data[i].Lower), ("upper", i => data[i].Upper)];
        columns.Add(("count", i => data[i].Count));
        if (data.Any(row => row.Entry > 0))
        {
            columns.Add(("entry", i => data[i].Entry));
        }

        if (data.Any(row => double.IsFinite(row.Limit)))
        {
            columns.Add(("limit", i => data[i].Limit));
        }

        foreach (string name in data.CovariateNames)
        {
            IReadOnlyList<double> values = data.Covariate(name);
            bool isArm = name == Acceleration.Condition && values.All(value => value is 0 or 1);
            columns.Add((name, i => !isArm ? values[i]
                    : values[i] == 0 ? "use"
                    : "accelerated"));
        }

        foreach (string name in data.LabelNames)
        {
            IReadOnlyList<string> levels = data.Label(name);
            columns.Add((name, i => levels[i]));
        }

        return new(data.Count, columns);
    }

    /// <summary>
    /// A row for each group, with each estimate and its limits. What is unbounded or undefined is empty.
    /// </summary>
    public static Layout Of(GroupsSummary summary)
    {
        IReadOnlyList<LifeGroup> groups = summary.Analysis.Groups;
        FitSummary? Fit(int i) => summary.Fits.GetValueOrDefault(groups[i].Name);
        FitSummary first = summary.Fits.Values.First();
        static object Cell(double? value) => value is { } x && double.IsFinite(x) ? x : "";
        (string, Func<int, object>)[] Three(string name, Func<int, Estimate?> pick) =>
            [
                (name, i => Cell(pick(i)?.Value)),
                ($"{name} lower", i => Cell(pick(i)?.Lower)),
                ($"{name} upper", i => Cell(pick(i)?.Upper)),
            ];
        Estimate? Share(int i, int n) =>
            Fit(i) is { } fit
                ? fit.Reliability[n].Estimate with
                {
                    Value = fit.Fit.HasEstimate ? fit.Reliability[n].Estimate.Value : double.NaN,
                }
                : null;
        return new(
            groups.Count,
            [
                ("group", i => groups[i].Name),
                ("units", i => groups[i].Data.Units),
                ("failures", i => groups[i].Data.Failures),
                .. first.Parameters.Keys.SelectMany(name => Three(name, i => Fit(i)?.Parameters[name])),
                .. Three("mean", i => Fit(i)?.Mean),
                .. first.BLife.SelectMany(
                    (life, n) => Three(Quantity.BLife(life.Percent).Name, i => Fit(i)?.BLife[n].Estimate)
                ),
                .. first.Reliability.SelectMany(
                    (share, n) => Three(Quantity.Reliability(share.Time).Name, i => Share(i, n))
                ),
                .. Three("life ratio", i => summary.RatioOf(groups[i])),
                ("interval", i => Fit(i)?.MethodName ?? ""),
                ("warnings", i => string.Join(' ', Fit(i)?.WarningCodes ?? [])),
                ("reason", i => groups[i].Reason ?? ""),
            ]
        );
    }

    public static Layout Of(ProgressiveSample sample)
    {
        (IReadOnlyList<double> times, IReadOnlyList<long> removals) = (sample.Times, sample.Scheme.Removals);
        return new(times.Count, [("time", i => times[i]), ("removed", i => removals[i])]);
    }
}

using Lifetime;

namespace Bench.Timing;

/// <summary>A million lives under five continuous stresses, as arrays.</summary>
internal sealed class StressedWorkload
{
    private readonly Observation[] rows;
    private readonly double[][] stresses;
    private readonly Acceleration acceleration = Acceleration.FromStresses([
        .. Workload.StressNames.Select(name => new Stress(name, Relation.Linear, 1)),
    ]);

    public StressedWorkload()
    {
        var all = Workload.StressedRows(1_000_000).ToArray();
        rows =
        [
            .. all.Select(row =>
                row.Seen.Failed ? Observation.Failure(row.Seen.Time) : Observation.Survivor(row.Seen.Time)
            ),
        ];
        stresses = [.. Workload.StressNames.Select((_, i) => all.Select(row => row.Stresses[i]).ToArray())];
    }

    /// <summary>From arrays, through the facade, to estimates and covariance.</summary>
    public FittedModel Fit()
    {
        LifeData data = Workload
            .StressNames.Zip(stresses)
            .Aggregate(LifeData.FromObservations(rows), (sofar, column) =>
                sofar.WithCovariate(column.First, column.Second)
            );
        FittedModel fit = AcceleratedFit.From(Family.Weibull, acceleration, data).Fit;
        _ = (fit.Distribution.Parameters, fit.Covariance());
        return fit;
    }
}

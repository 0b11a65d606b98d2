using BenchmarkDotNet.Attributes;
using Lifetime;

namespace Bench.Timing;

/// <summary>The cases that BenchmarkDotNet times.</summary>
public class InProcess
{
    private static readonly Workload Small = Workload.Of(50),
        Large = Workload.Of(1_000_000);
    private static readonly Lazy<Workload> Huge = new(() => Workload.Of(10_000_000));
    private static readonly Lazy<StressedWorkload> Stressed = new(() => new());
    private static readonly Observation[] Single =
    [
        .. Workload
            .Rows(1000)
            .Select(row => row.Failed ? Observation.Failure(row.Time) : Observation.Survivor(row.Time)),
    ];
    private static readonly Observation[] Grouped = [.. Single.Select(row => row with { Count = 1_000_000 })];

    private static readonly Family Own = Family.FromCumulativeHazard(
        "own",
        [Parameter.Positive("scale"), Parameter.Positive("shape")],
        (t, p) => Real.Pow(t / p[0], p[1])
    );

    [Benchmark]
    public FittedModel Weibull() => Large.Fit(Family.Weibull);

    [Benchmark]
    public FittedModel OwnWeibull() => Large.Fit(Own);

    [Benchmark]
    public FittedModel Lognormal() => Large.Fit(Family.Lognormal);

    [Benchmark]
    public FittedModel FiveStresses() => Stressed.Value.Fit();

    [Benchmark]
    public FittedModel FiftyRows() => Small.Fit(Family.Weibull);

    [Benchmark]
    public FittedModel OwnFiftyRows() => Small.Fit(Own);

    [Benchmark]
    public FittedModel ThousandUnits() => Family.Weibull.Fit(LifeData.FromObservations(Single));

    [Benchmark]
    public FittedModel BillionUnits() => Family.Weibull.Fit(LifeData.FromObservations(Grouped));

    [Benchmark]
    public FittedModel TenMillion() => Huge.Value.Fit(Family.Weibull);
}

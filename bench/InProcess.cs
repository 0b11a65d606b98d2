using BenchmarkDotNet.Attributes;
using Lifetime;

namespace Bench;

/// <summary>The cases that BenchmarkDotNet times.</summary>
[MemoryDiagnoser]
public class InProcess
{
    private static readonly Workload Small = Workload.Of(50),
        Large = Workload.Of(1_000_000);
    private static readonly Lazy<Workload> Huge = new(() => Workload.Of(10_000_000));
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

    private static readonly double[] Truncated = Family
        .Gamma.Truncate(0, 25)
        .With(("scale", 5), ("shape", 2))
        .Sample(10_000);
    private static readonly double[] Counts = [.. Truncated.Select(Math.Ceiling)];
    private static readonly long[] Produced = [.. Enumerable.Repeat(1000L, 24)];
    private static readonly ReturnsData Months = ReturnsData.From(
        Produced.Zip(new ProductionProcess(0.08, 0.01, 0.4).Simulate(Produced), (made, back) => (made, (long?)back))
    );

    [Benchmark]
    public FittedModel Weibull() => Large.Fit(Family.Weibull);

    [Benchmark]
    public FittedModel OwnWeibull() => Large.Fit(Own);

    [Benchmark]
    public FittedModel Lognormal() => Large.Fit(Family.Lognormal);

    [Benchmark]
    public FittedModel FiftyRows() => Small.Fit(Family.Weibull);

    [Benchmark]
    public FittedModel OwnFiftyRows() => Small.Fit(Own);

    [Benchmark]
    public FittedModel ThousandUnits() => Family.Weibull.Fit(LifeData.FromObservations(Single));

    [Benchmark]
    public FittedModel BillionUnits() => Family.Weibull.Fit(LifeData.FromObservations(Grouped));

    [Benchmark]
    public UnbiasedSummary UnbiasedExponential() => Unbiased(TruncatedLaw.Exponential(upper: 25), Truncated);

    [Benchmark]
    public UnbiasedSummary UnbiasedGamma() => Unbiased(TruncatedLaw.Gamma(2, 25), Truncated[..5000]);

    [Benchmark]
    public UnbiasedSummary UnbiasedPoisson() => Unbiased(TruncatedLaw.Poisson(1), Counts);

    [Benchmark]
    public ReturnsAnalysis Returns() => Months.Analyze();

    [Benchmark]
    public FittedModel TenMillion() => Huge.Value.Fit(Family.Weibull);

    private static UnbiasedSummary Unbiased(TruncatedLaw law, double[] values) =>
        TruncatedSample.From(law, values).Summarize(new() { Times = [9] });
}

using Lifetime;
using Lifetime.Reports;

namespace Examples;

public class CancellationTests
{
    [Fact]
    public void FinishedWorkForgetsItsToken()
    {
        using CancellationTokenSource source = new();
        Execution execution = new() { Cancellation = source.Token };
        FittedModel fit = Family.Weibull.Fit(Life("fans"), execution);
        FitSummary summary = fit.Summarize(new() { Confidence = new() { Execution = execution } });
        source.Cancel();

        Assert.Equal(summary.Parameters["shape"], fit.Parameter("shape"));
        Assert.True(fit.Region("shape", "scale").IsBounded);
        Assert.Contains("<svg", Report.From(summary).ToHtml());
    }

    [Fact]
    public void EveryMethodHeedsItsOwnToken() =>
        Assert.All(Enum.GetValues<IntervalMethod>(), method => Assert.ThrowsAny<OperationCanceledException>(() =>
                Family
                    .Weibull.Fit(Life("fans"))
                    .Mean(
                        new()
                        {
                            Method = method,
                            Execution = new() { Cancellation = new(true) },
                        }
                    )
            ));

    [Fact]
    public void AProfileStopsWhileItWalks()
    {
        using CancellationTokenSource source = new();
        Quantity cancelling = Quantity.FromFunction("sigma", Domain.Positive, p =>
        {
            source.Cancel();
            return 1 / p("shape");
        });
        Confidence confidence = new() { Execution = new() { Cancellation = source.Token } };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Family.Weibull.Fit(Life("fans")).Estimate(cancelling, confidence)
        );
    }
}

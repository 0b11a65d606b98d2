using System.CommandLine;

namespace Lifetime.Cli;

/// <summary>The periods of a forecast.</summary>
internal sealed class PeriodOptions(Command command)
{
    private readonly Option<string> periods = command.One("--periods", "N", "The number of periods to forecast [12].");
    private readonly Option<string> length = command.One(
        "--period-length",
        "TIME",
        "The age that a unit gains in one period [1]."
    );

    public bool AreGiven(Call call) => call.Has(periods) || call.Has(length);

    public ForecastOptions From(Call call, Confidence confidence)
    {
        var usual = new ForecastOptions();
        return new()
        {
            Periods = call.Whole(periods) ?? usual.Periods,
            PeriodLength = call.Number(length) ?? usual.PeriodLength,
            Level = confidence.Level,
            Resamples = confidence.Resamples,
            Seed = confidence.Seed,
            Execution = confidence.Execution,
        };
    }
}

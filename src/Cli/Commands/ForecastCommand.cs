using System.CommandLine;
using Lifetime.Files;

namespace Lifetime.Cli;

internal sealed class ForecastCommand : FittingCommand
{
    private readonly PeriodOptions periods;
    private readonly Option<string> warranty,
        cost;
    private readonly Option<bool> defective;
    private readonly PriorOptions priors;

    public ForecastCommand()
        : base(
            "forecast",
            "Forecast failures among the survivors, from life data or a Nevada chart.",
            "data/nevada_simulated.csv --periods 6 --warranty 12"
        )
    {
        priors = new(Command, Limits);
        periods = new(Command);
        warranty = Command.One("--warranty", "AGE", "Count no failure past this age.");
        cost = Command.One("--cost", "AMOUNT", "The cost of one failure.");
        defective = Command.Switch("--defective", "Only a fraction of the units can fail.");
    }

    public override void Run(Call call)
    {
        Family family = Model.Family(call, named => call.Flag(defective) ? named.Defective() : named);
        Limits.RefuseSides(call, "does not apply here, as prediction limits are two-sided");
        Priors? known = priors.From(call);
        ForecastSummary Analyze(Loaded<LifeData> data, Execution execution)
        {
            SummaryOptions options = Limits.Summary(call, execution, alwaysResamples: true);
            ForecastOptions wanted = periods.From(call, options.Confidence!);
            wanted = wanted with { Cost = call.Number(cost), Warranty = call.Number(warranty) ?? wanted.Warranty };
            Forecast forecast = (
                known?.Fit(family, data.Value, execution) ?? family.Fit(data.Value, execution)
            ).Forecast(wanted);
            return forecast.Summarize(options, wanted.PeriodLength == 1 ? data.PastReturns : []);
        }

        Output.Run(call, table => table.ReadFieldData(), data => Work.Run(call, execution => Analyze(data, execution)));
    }
}

namespace Lifetime.Cli;

internal sealed class FitCommand()
    : FittingCommand(
        "fit",
        "Fit a lifetime distribution to censored or truncated data.",
        "data/fans.csv --b-life 10 --at 8000"
    )
{
    public override void Run(Call call)
    {
        Family family = Model.Family(call);
        Output.Run(
            call,
            table => table.ReadLifeData(),
            data =>
                Work.Run(call, execution =>
                    family.Fit(data.Value, execution).Summarize(Limits.Summary(call, execution))
                )
        );
    }
}

namespace Lifetime.Cli;

internal sealed class ProgressiveCommand()
    : FittingCommand(
        "progressive",
        "Fit a progressive Type II test (columns time and removed), with exact limits.",
        "data/progressive_fluid.csv",
        dated: false
    )
{
    public override void Run(Call call)
    {
        Family family = Model.Family(call);
        Limits.RefuseSides(call, "does not apply here, as the exact limits are two-sided");
        Output.Run(
            call,
            table => table.ReadProgressive(),
            sample => Work.Run(call, execution => sample.Value.Summarize(family, Limits.Summary(call, execution)))
        );
    }
}

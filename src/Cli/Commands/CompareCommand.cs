namespace Lifetime.Cli;

internal sealed class CompareCommand : Verb
{
    private readonly LimitOptions limits;
    private readonly InputOptions input;
    private readonly WorkOptions work;
    private readonly OutputOptions output;

    public CompareCommand()
        : base("compare", "Fit every family and rank them by AICc, with each one's B10 life.", "data/fans.csv")
    {
        (limits, input, work) = (new(Command), new(Command), new(Command));
        output = new(Command, input);
        output.OfferSaving();
    }

    public override void Run(Call call)
    {
        Comparison Analyze(LifeData data, Execution execution)
        {
            SummaryOptions summary = limits.Summary(call, execution);
            return Comparison.From(
                data,
                new() { Summary = summary with { BLives = [.. summary.BLives.DefaultIfEmpty(10)] } }
            );
        }

        output.Run(
            call,
            table => table.ReadLifeData(),
            data => work.Run(call, execution => Analyze(data.Value, execution))
        );
    }
}

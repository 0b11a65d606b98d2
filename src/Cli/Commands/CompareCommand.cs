using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class CompareCommand : Verb
{
    private readonly Option<bool> all;
    private readonly LimitOptions limits;
    private readonly InputOptions input;
    private readonly WorkOptions work;
    private readonly OutputOptions output;

    public CompareCommand()
        : base("compare", "Fit the usual families and rank them by AICc, with each one's B10 life.", "data/fans.csv")
    {
        all = Command.Switch("--all", "Try every built-in family, not only the twelve commonest.");
        (limits, input, work) = (new(Command), new(Command), new(Command));
        output = new(Command, input);
        output.OfferSaving();
    }

    public override void Run(Call call)
    {
        Comparison Analyze(LifeData data, Execution execution)
        {
            SummaryOptions summary = limits.Summary(call, execution);
            var options = new ComparisonOptions
            {
                Summary = summary with { BLives = [.. summary.BLives.DefaultIfEmpty(10)] },
            };
            return Comparison.From(
                data,
                call.Flag(all) ? options with { Families = ComparisonOptions.AllFamilies } : options
            );
        }

        output.Run(
            call,
            table => table.ReadLifeData(),
            data => work.Run(call, execution => Analyze(data.Value, execution))
        );
    }
}

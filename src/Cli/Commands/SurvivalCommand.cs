using System.CommandLine;
using Lifetime.Files;
using Lifetime.Reports;

namespace Lifetime.Cli;

internal sealed class SurvivalCommand : Verb
{
    private readonly Option<string[]> at;
    private readonly Option<string> level;
    private readonly InputOptions input;
    private readonly OutputOptions output;

    public SurvivalCommand()
        : base(
            "survival",
            "The reliability curve with no family assumed: Kaplan-Meier or Turnbull.",
            "data/fans.csv --at 6000"
        )
    {
        (at, level, input) = (
            Command.Many("--at", "TIME", "Give the reliability at this age."),
            Command.Level(),
            new(Command)
        );
        output = new(Command, input);
    }

    public override void Run(Call call) =>
        output.Run(
            call,
            input.Open(call).ReadLifeData,
            data =>
                SurvivalCurve
                    .From(data.Value, call.Number(level) ?? 0.95, new() { Cancellation = call.Terminal.Cancellation })
                    .Summarize(call.Numbers(at)),
            Json.From,
            Report.From
        );
}

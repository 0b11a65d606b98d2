using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class RepairableCommand : Verb
{
    private readonly Option<string[]> at;
    private readonly Option<string> by;
    private readonly PeriodOptions periods;
    private readonly ConfidenceOptions limits;
    private readonly WorkOptions work;
    private readonly OutputOptions output;

    public RepairableCommand()
        : base(
            "repairable",
            "Whether the repairs of the same machines are getting more frequent, and how many are coming.",
            "data/trucks_simulated.csv --at 1000 --periods 4 --period-length 90"
        )
    {
        at = Command.Many("--at", "TIME", "Give the mean repairs of a system by this age.");
        by = Command.One("--by", "COLUMN", "Compare the groups of systems that this column names.");
        (periods, limits) = (new(Command), new(Command));
        InputOptions input = new(Command);
        (work, output) = (new(Command), new(Command, input));
    }

    public override void Run(Call call)
    {
        RepairOptions Asked(Execution execution)
        {
            Confidence confidence = limits.Limits(call, execution, alwaysResamples: periods.AreGiven(call));
            return new()
            {
                Times = call.Numbers(at),
                Confidence = confidence,
                Forecast = periods.AreGiven(call) ? periods.From(call, confidence) : null,
            };
        }

        output.Run(
            call,
            table => table.ReadRepairs(call.Text(by)),
            data => work.Run(call, execution => data.Value.Summarize(Asked(execution)))
        );
    }
}

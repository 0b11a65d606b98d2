using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class StudyCommand : Verb
{
    private readonly DesignOptions design;
    private readonly Option<string> trials;
    private readonly LimitOptions limits;
    private readonly WorkOptions work;
    private readonly OutputOptions output;

    public StudyCommand()
        : base(
            "study",
            "Measure the bias of a fit and the coverage of its limits, by simulation.",
            "--true scale=100,shape=2 --units 20 --stop-after 5 --b-life 10"
        )
    {
        (design, trials) = (new(Command), Command.One("--trials", "N", "The number of simulated tests [1000]."));
        (limits, work, output) = (new(Command, checks: false), new(Command), new(Command, null));
    }

    public override void Run(Call call)
    {
        output.Check(call);
        Study study = work.Run(call, execution =>
        {
            SummaryOptions asked = limits.Summary(call, execution);
            var options = new StudyOptions
            {
                Confidence = asked.Confidence!,
                Quantities = [.. asked.BLives.Select(Quantity.BLife), .. asked.Times.Select(Quantity.Reliability)],
            };
            return Study.Run(
                design.Truth(call),
                design.Design(call),
                options with
                {
                    Trials = call.Whole(trials) ?? options.Trials,
                }
            );
        });
        output.Print(call, study);
    }
}

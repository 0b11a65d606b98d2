using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class DefectiveCommand : FittingCommand
{
    private readonly Option<bool> bartlett;

    public DefectiveCommand()
        : base(
            "defective",
            "Test whether only a fraction of the units can fail, and count them.",
            "data/boards_simulated.csv"
        ) => bartlett = Command.Switch("--bartlett", "Adjust the test and the joint region by simulation.");

    public override void Run(Call call)
    {
        Family family = Model.Family(call, except: "fraction");
        double? known = Model.Family(call, plain => plain.Defective()).Fixed.TryGetValue("fraction", out double given)
            ? given
            : null;
        DefectiveSummary Analyze(LifeData data, Execution execution)
        {
            SummaryOptions options = Limits.Summary(
                call,
                execution,
                alwaysResamples: call.Flag(bartlett) || !Limits.NamesMethod(call)
            );
            DefectiveFit fit = DefectiveFit.From(family, data, execution);
            Confidence confidence =
                Limits.NamesMethod(call) || known is not null
                    ? options.Confidence!
                    : options.Confidence! with
                    {
                        Method = fit.Method,
                    };
            options = options with { Confidence = confidence };
            Bartlett? adjustment = call.Flag(bartlett) ? fit.Bartlett(confidence) : null;
            return known is { } fraction
                ? fit.SummarizeAt(fraction, options, adjustment)
                : fit.Summarize(options, adjustment);
        }

        Output.Run(
            call,
            table => table.ReadLifeData(),
            data => Work.Run(call, execution => Analyze(data.Value, execution))
        );
    }
}

using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class DefectiveCommand : FittingCommand
{
    private readonly Option<bool> bartlett;
    private readonly PriorOptions priors;

    public DefectiveCommand()
        : base(
            "defective",
            "Test whether only a fraction of the units can fail, and count them.",
            "data/boards_simulated.csv"
        ) =>
        (bartlett, priors) = (
            Command.Switch("--bartlett", "Adjust the test and the joint region by simulation."),
            new(Command, Limits)
        );

    public override void Run(Call call)
    {
        (Family family, Family whole, Priors? known) = (
            Model.Family(call, except: "fraction"),
            Model.Family(call, plain => plain.Defective()),
            priors.From(call)
        );
        double? fraction = whole.Fixed.TryGetValue("fraction", out double given) ? given : null;
        IReportable Analyze(LifeData data, Execution execution)
        {
            SummaryOptions options = Limits.Summary(
                call,
                execution,
                alwaysResamples: call.Flag(bartlett) || !Limits.NamesMethod(call)
            );
            if (known is null)
            {
                return Summarize(call, DefectiveFit.From(family, data, execution), options, fraction);
            }

            // The test needs a maximum of the likelihood with the fraction free, and the posterior does not.
            return fraction is null && DefectiveFit.TryFrom(family, data, out DefectiveFit? fit, out _, execution)
                ? fit.SummarizeWith(known, options, call.Flag(bartlett) ? fit.Bartlett(options.Confidence) : null)
                : known.Fit(whole, data, execution).Summarize(options);
        }

        Output.Run(
            call,
            table => table.ReadLifeData(),
            data => Work.Run(call, execution => Analyze(data.Value, execution))
        );
    }

    private DefectiveSummary Summarize(Call call, DefectiveFit fit, SummaryOptions asked, double? known)
    {
        SummaryOptions options =
            Limits.NamesMethod(call) || known is not null
                ? asked
                : asked with
                {
                    Confidence = asked.Confidence! with { Method = fit.Method },
                };
        Bartlett? adjustment = call.Flag(bartlett) ? fit.Bartlett(options.Confidence) : null;
        return known is { } fraction
            ? fit.SummarizeAt(fraction, options, adjustment)
            : fit.Summarize(options, adjustment);
    }
}

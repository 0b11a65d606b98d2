using System.CommandLine;

namespace Lifetime.Cli;

internal sealed class FitCommand : FittingCommand
{
    private readonly PriorOptions priors;
    private readonly Option<string> method,
        positions,
        ties;

    public FitCommand()
        : base(
            "fit",
            "Fit a lifetime distribution to censored or truncated data.",
            "data/fans.csv --b-life 10 --at 8000"
        )
    {
        priors = new(Command, Limits);
        method = Command.One(
            "--method",
            "likelihood|rank-x|rank-y",
            "Maximum likelihood, or a line on probability paper: log time on position, or the reverse [likelihood]."
        );
        positions = Command.One(
            "--positions",
            "benard|exact",
            "For ranks: (rank - 0.3)/(n + 0.4), or the beta median [benard]."
        );
        ties = Command.One("--ties", "all|highest", "For ranks: plot every tied failure, or only the last [all].");
    }

    public override void Run(Call call)
    {
        (Family family, RankOptions? ranks, Priors? known) = (Model.Family(call), Ranks(call), priors.From(call));
        IReportable Analyze(LifeData data, Execution execution)
        {
            SummaryOptions asked = Limits.Summary(call, execution, alwaysResamples: ranks is not null);
            return ranks is not null
                ? RankFit.From(family, data, ranks with { Execution = execution }).Summarize(asked)
                : (known?.Fit(family, data, execution) ?? family.Fit(data, execution)).Summarize(asked);
        }

        Output.Run(
            call,
            table => table.ReadLifeData(),
            data => Work.Run(call, execution => Analyze(data.Value, execution))
        );
    }

    /// <summary>Null for maximum likelihood.</summary>
    private RankOptions? Ranks(Call call)
    {
        bool? onY = Call.ToChoice<bool?>(
            call.Text(method) ?? "likelihood",
            method,
            ("likelihood", null),
            ("rank-x", false),
            ("rank-y", true)
        );
        if (onY is null)
        {
            Array.ForEach([positions, ties], option => call.Refuse(option, true, "needs --method rank-x or rank-y"));
            return null;
        }

        call.Refuse(method, priors.AreGiven(call), "cannot be by ranks with --prior, which needs the likelihood");
        Limits.RefuseMethod(call, "does not apply to ranks, whose limits are pivotal");
        return new()
        {
            OnY = onY.Value,
            ExactPositions = call.Choice(positions, ("benard", false), ("exact", true)) ?? false,
            HighestTies = call.Choice(ties, ("all", false), ("highest", true)) ?? false,
        };
    }
}

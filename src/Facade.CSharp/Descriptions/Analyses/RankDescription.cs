using static Lifetime.Descriptions.Format;

namespace Lifetime.Descriptions;

internal static class RankDescription
{
    public static Description Of(RankSummary summary) => new(json => Fields(json, summary), () => Content(summary));

    private static string Positions(RankFit line) => line.Inner.Method.IsExact ? "exact" : "benard";

    private static string Ties(RankFit line) => line.Inner.Method.Ties.IsAll ? "all" : "highest";

    private static void Fields(JsonFields json, RankSummary summary) =>
        FitDescription
            .Fields(json, summary.Fit)
            .Text("positions", Positions(summary.Analysis))
            .Text("ties", Ties(summary.Analysis))
            .Number("rSquared", summary.Analysis.RSquared)
            .Optional("likelihoodFit", summary.LikelihoodFit, fit => FitDescription.Nested(json, fit));

    private static Content Content(RankSummary summary)
    {
        Content plain = FitDescription.Content(summary.Fit);
        RankFit line = summary.Analysis;
        return plain with
        {
            Title = $"Rank regression: the {summary.Fit.Fit.Family.Name} model",
            Tables =
            [
                .. plain.Tables,
                .. summary.LikelihoodFit is { } other ? FitDescription.Tables(other, heading: "by likelihood") : [],
            ],
            Notes =
            [
                $"Positions: {Positions(line)}; ties: {Ties(line)}."
                    + (
                        line.RSquared is { } r
                            ? $" R-squared is {Fixed(r, 4)}; ranks are in order, so it is high for most data."
                            : ""
                    ),
            ],
            Plots = [WithOwnPoints(plain.Plots[0], line), .. plain.Plots.Skip(1)],
        };
    }

    private static Plot WithOwnPoints(Plot plot, RankFit line) =>
        plot with
        {
            Draw = () =>
            {
                Chart chart = plot.Draw();
                return chart with
                {
                    Marks =
                    [
                        .. chart.Marks.Where(mark => mark is not Dots),
                        .. line.LikelihoodFit is { } other
                            ?
                            [
                                FitPlots.Curve(
                                    "by likelihood",
                                    Styles.Red,
                                    chart.X,
                                    other.Distribution.Cdf,
                                    dashed: true
                                ),
                            ]
                            : Array.Empty<Line>(),
                        new Dots("failures", Styles.Black, line.Points.Select(p => (p.Time, p.Share))),
                    ],
                };
            },
        };
}

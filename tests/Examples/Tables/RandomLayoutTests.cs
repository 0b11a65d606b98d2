using Lifetime;
using Lifetime.Files;

namespace Examples;

/// <summary>One set of lives, written in random layouts, gives the same fit or a message that names the cause.</summary>
public class RandomLayoutTests
{
    private sealed record Group(int Hours, bool Failed, int Units);

    /// <summary>A column. One whose meaning is not plain must be read rightly or named.</summary>
    private sealed record Column(string Header, Func<Group, int, string> Cell, bool IsPlain = true);

    private static Group[] Lives(Random random)
    {
        int[] hours =
        [
            .. Enumerable.Range(0, 40).Select(_ => random.Next(50, 4000)).Distinct().Take(random.Next(7, 20)).Order(),
        ];
        return
        [
            .. hours.Select(
                (age, i) =>
                    i % 3 == 2
                        ? new(age, false, random.Next(1, 5))
                        : new Group(age, true, i == 0 ? 1 : random.Next(1, 3))
            ),
            new(4000, false, random.Next(10, 30)),
        ];
    }

    private static Column[] Ages(Random random, bool grouped)
    {
        Column time = new(Pick(random, "Hours", "Time to State", "Life (h)", "Laufzeit"), (g, _) => $"{g.Hours}");
        Column Says(string header, string failed, string working, bool isPlain = true) =>
            new(header, (g, row) => g.Failed ? Cycle(failed, row) : working, isPlain);
        Column[][] layouts =
        [
            [time, Says(Pick(random, "Status", "State F/S", "Outcome", "Estado"), "F", "S")],
            [time with { Cell = (g, _) => $"{g.Hours}:00" }, Says("Event", "1", "0")],
            [time with { Cell = (g, _) => g.Failed ? $"{g.Hours}" : Pick(random, $"{g.Hours}+", $"> {g.Hours}") }],
            [
                time,
                Says(
                    Pick(random, "Failure Mode", "Cause"),
                    "seal|bearing|shaft",
                    Pick(random, "censored", "Suspended")
                ),
            ],
            [time, Says(Pick(random, "Date Failed", "failed on"), "2024-01-15|2024-03-02", "")],
            [time with { Header = "Start" }, new("End", (g, _) => g.Failed ? $"{g.Hours}" : "NaN")],
            [
                new("Failure Times", (g, _) => g.Failed ? $"{g.Hours}" : ""),
                new("Suspension Times", (g, _) => g.Failed ? "" : $"{g.Hours}"),
            ],
            [
                time,
                Says(
                    Pick(random, "Mode", "Ursache", "Vika"),
                    "seal|bearing|shaft",
                    Pick(random, "-", "none", ""),
                    false
                ),
            ],
            [
                time,
                Says(
                    Pick(random, "Remarks", "Uwagi"),
                    "crack|leak|",
                    Pick(random, "run-out", "no failure", "sin fallo"),
                    false
                ),
            ],
            [time, Says(Pick(random, "Claim date", "Pvm"), "2024-01-15|2024-03-02|2024-05-09", "", false)],
            [time, Says(Pick(random, "Befund", "Tulos"), "rikki", "ehjä", false)],
        ];
        Column[] pair =
        [
            time,
            new("Qty Failed", (g, _) => $"{(g.Failed ? g.Units : 0)}"),
            new("Qty Suspended", (g, _) => $"{(g.Failed ? 0 : g.Units)}"),
        ];
        string count = Pick(
            random,
            "Count",
            "Freq",
            "Number in Group",
            "Unit Count",
            "Cantidad",
            "Stückzahl",
            "N",
            "Kpl"
        );
        Column[] layout = Pick(random, layouts);
        bool isPlain = count is not ("N" or "Kpl");
        return !grouped ? layout
            : random.Next(6) == 0 ? pair
            : [.. layout, new(count, (g, _) => $"{g.Units}", isPlain)];
    }

    private static IEnumerable<Column> Harmless(Random random) =>
        new Column[]
        {
            new("Serial", (_, row) => $"{70417 + (7 * row)}"),
            new("Year", (_, _) => $"{random.Next(2021, 2024)}"),
            new("Lot", (_, _) => Pick(random, "A", "B", "C")),
            new("Line", (_, _) => $"{random.Next(1, 4)}"),
            new("Cost", (g, _) => $"{(g.Failed ? random.Next(20, 900) : 0)}"),
            new("Comment", (_, row) => Cycle("|5\" crack||Total loss of oil|\"two\nlines\"", row)),
        }.Where(_ => random.Next(3) == 0);

    private static string Cycle(string choices, int row) => choices.Split('|')[row % choices.Split('|').Length];

    private static double LogLikelihood(LifeData data) => Family.Weibull.Fit(data).LogLikelihood;

    [Fact]
    public void ARandomLayoutGivesTheSameFitOrNamesItsCause() => ForSeeds(1000, random =>
        {
            (Group[] lives, bool grouped) = (Lives(random), random.Next(2) == 0);
            Group[] rows = grouped
                ? lives
                : [.. lives.SelectMany(g => Enumerable.Repeat(g with { Units = 1 }, g.Units))];
            Column[] columns = [.. Ages(random, grouped), .. Harmless(random)];
            random.Shuffle(columns);
            random.Shuffle(random.Next(2) == 0 ? rows : []);
            string separator = Pick(random, ",", ";", "\t");
            string text =
                string.Join(
                    '\n',
                    rows.Select((g, row) => columns.Select(c => c.Cell(g, row)))
                        .Prepend(columns.Select(c => c.Header))
                        .Select(cells => string.Join(separator, cells))
                ) + "\n";

            Loaded<LifeData>? table = null;
            Exception? refusal = Record.Exception(() => table = Text(text).ReadLifeData());
            string said = refusal is null
                ? string.Join('\n', table!.Warnings)
                : Assert.IsType<TableException>(refusal).Message;
            if (said.Length > 0)
            {
                Assert.True(columns.Any(c => !c.IsPlain && said.Contains($"'{c.Header}'")), $"{said}\n{text}");
                return;
            }

            var truth = LifeData.FromObservations(
                lives.Select(g => new Observation(g.Hours, g.Failed ? g.Hours : double.PositiveInfinity, g.Units))
            );
            Assert.True(Math.Abs(LogLikelihood(truth) - LogLikelihood(table!.Value)) < 1e-8, text);
        });
}

using Lifetime;

namespace Examples;

public class FamilyTests
{
    [Fact]
    public void TailsAreMpmaths()
    {
        var rows = Reference("families").ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            Family family = Family.Named(row[0]);
            Distribution law = family.With(
                family.Parameters.Zip(row[1].Split(' '), (p, value) => (p.Name, Parse(value)))
            );
            double age = Parse(row[2]);
            Close(Parse(row[3]), law.LogDensity(age), 1e-9);
            Close(Parse(row[4]), law.LogSurvival(age), 1e-9);
            Close(Parse(row[5]), law.LogCdf(age), 1e-9);
        });
    }

    [Fact]
    public void CompareKeepsItsListUnlessAskedForAll()
    {
        static int Tried(Outcome ranking) =>
            ranking.At("models").GetArrayLength() + ranking.At("notFitted").GetArrayLength();
        const string Command = "compare data/springs_simulated.csv --interval wald --json";
        Assert.Equal((16, 23), (Tried(Run(Command)), Tried(Run($"{Command} --all"))));
    }
}

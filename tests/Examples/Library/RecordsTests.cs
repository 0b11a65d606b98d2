using Lifetime;
using static Lifetime.Observation;

namespace Examples;

public class RecordsTests
{
    private sealed record Pump(double Hours, bool HasFailed, double Heat, string Plant);

    private static readonly Pump[] Pumps = [new(5, false, 20, "east"), new(3, true, 40, "west")];

    [Fact]
    public void RecordsBecomeRowsInTheirOrder()
    {
        var data = LifeData.FromRecords(
            Pumps,
            p => p.Hours,
            p => p.HasFailed,
            [("heat", p => p.Heat)],
            [("plant", p => p.Plant)]
        );
        Assert.Equal([Survivor(5), Failure(3)], data);
        Assert.Equal([20, 40], data.Covariate("heat"));
        Assert.Equal(["east", "west"], data.Label("plant"));
        Assert.Equal(
            [FailedBefore(5, 2), FailedBefore(3, 2)],
            LifeData.FromObservations(Pumps, p => FailedBefore(p.Hours, 2))
        );
    }

    [Fact]
    public void AWrongRecordIsNamedByItsIndex() =>
        Assert.Equal(
            1,
            Assert
                .Throws<BadInputException>(() => LifeData.FromRecords(Pumps, p => p.Hours - 4, _ => true))
                .Problems[0]
                .Row
        );
}

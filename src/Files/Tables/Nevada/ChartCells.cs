namespace Lifetime.Files;

/// <summary>A Nevada chart's numbers.</summary>
/// <param name="Shipped">Each lot's units.</param>
/// <param name="Periods">Each period's returns by lot; NaN where the cell is empty.</param>
internal sealed record ChartCells(long[] Shipped, double[][] Periods)
{
    public IEnumerable<int> Lots => Enumerable.Range(0, Shipped.Length);

    public long[] Returns(int lot) =>
        Array.ConvertAll(Periods, period => double.IsNaN(period[lot]) ? 0 : (long)period[lot]);

    /// <summary>The number of periods up to a lot's last cell that is not empty.</summary>
    public int Length(int lot) => 1 + Array.FindLastIndex(Periods, period => !double.IsNaN(period[lot]));
}

namespace Lifetime.Files;

/// <summary>The arm of a partially accelerated test: 0 for use and 1 for accelerated.</summary>
internal sealed class ConditionColumn : Column
{
    public List<double> Values { get; } = [];

    public override void Read(RowSource rows, int row)
    {
        ReadOnlySpan<char> cell = rows[Index];
        bool accelerated = cell.Equals("accelerated", StringComparison.OrdinalIgnoreCase);
        if (!accelerated && !cell.Equals("use", StringComparison.OrdinalIgnoreCase))
        {
            FaultCell(row, cell, "'use' or 'accelerated'");
        }

        Values.Add(accelerated ? 1 : 0);
    }
}

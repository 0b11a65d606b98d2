namespace Lifetime.Files;

/// <summary>The rows of life data that a table gives: units whose life is within (lower, upper].</summary>
/// <param name="Lower">The lower ends.</param>
/// <param name="Upper">The upper ends, infinite for survivors.</param>
/// <param name="Counts">The numbers of units; empty for 1 each.</param>
/// <param name="Sources">The table's row behind each; null where each has its own.</param>
internal sealed record LifeRows(double[] Lower, double[] Upper, long[] Counts, int[]? Sources = null)
{
    public const double Open = double.PositiveInfinity;

    /// <summary>Each row's date of installation, where the table gives dates.</summary>
    public double[] Origins { get; init; } = [];

    /// <summary>Then also each row's date of removal, and the table's own date; NaN where there is none.</summary>
    public double[] Removals { get; init; } = [];

    /// <inheritdoc cref="Removals"/>
    public double AsOf { get; init; } = double.NaN;

    public static LifeRows Of(IEnumerable<(int Source, double Lower, double Upper, long Count)> rows)
    {
        var all = rows.ToArray();
        return new(
            [.. all.Select(r => r.Lower)],
            [.. all.Select(r => r.Upper)],
            [.. all.Select(r => r.Count)],
            [.. all.Select(r => r.Source)]
        );
    }

    public bool Failed(int row) => Upper[row] < Open;

    /// <summary>The last age at which a row's units were seen.</summary>
    public double Age(int row) => Failed(row) ? Upper[row] : Lower[row];

    public long Count(int row) => Counts.Length == 0 ? 1 : Counts[row];

    /// <summary>One of the table's columns, with a value for each of these rows.</summary>
    public T[] Spread<T>(T[] column) =>
        Sources is null || column.Length == 0 ? column : Array.ConvertAll(Sources, row => column[row]);
}

namespace Lifetime.Files;

/// <summary>
/// Watches an unused column of a table that has no status, in case it is the status under another name.
/// </summary>
internal sealed class StatusLookalike : Column
{
    private readonly HashSet<string> values = new(StringComparer.OrdinalIgnoreCase);
    private int filled;

    public override void Read(RowSource rows, int row)
    {
        filled += rows[Index].IsEmpty ? 0 : 1;
        if (values.Count < 8)
        {
            values.GetAlternateLookup<ReadOnlySpan<char>>().Add(rows[Index]);
        }
    }

    public override void Finish()
    {
        string header = Scan.Header.Cells[Index];
        string[] given = [.. values.Where(v => v.Length > 0)];

        // A lone letter among other values, such as lot C, is no status word.
        bool hasWords = given.Any(v => v.Length > 1 && IsWord(v)) || 2 * given.Count(IsWord) > given.Length;
        bool isTwoValued = (values.Count == 2 && Scan.Rows > 2) || (given.Length == 2 && filled > 3);
        bool marksFailures =
            header.StartsWith("fail", StringComparison.OrdinalIgnoreCase) && filled > 0 && filled < Scan.Rows;
        if (hasWords || isTwoValued || marksFailures)
        {
            throw Scan.Refusal(
                $"no column is the status, but this one looks like it "
                    + $"({string.Join(", ", values.Take(4).Select(Places.Quote))}). "
                    + $"Give {Scan.Names.Column("status", header)}, with {Scan.Names.FailedCode} if need be; or add a status column; or "
                    + $"give {Scan.Names.Column("status", Header.None)} if every unit failed.",
                Role
            );
        }
    }

    private static bool IsWord(string value) =>
        StatusColumn.WordMeaning(value) is not null
        || value.ToLowerInvariant() is "fail" or "pass" or "passed" or "working" or "survived" or "survivor" or "alive";
}

namespace Lifetime.Files;

/// <summary>Doubts the columns that have a role by their header, where their contents suggest something else.</summary>
internal static class DoubtfulRoles
{
    private const int HoursInADay = 24;

    /// <summary>Exact failures are hardly ever all tied in groups of this many.</summary>
    private const int LargeTie = 10;

    public static void Check(Scan scan, LifeRows rows)
    {
        CheckClockTimes(scan);
        CheckFrequency(scan, rows);
        if (
            scan.Header.Has(LifeRoles.FailureTime.Name)
            && scan.Spare.FirstOrDefault(c => c.Heading.IsMachine) is { } unit
            && rows.Lower.Length > scan.Rows
        )
        {
            scan.Warnings.Add(
                TableWarnings.Doubtful(
                    unit.Header,
                    "names one unit in each row, but a row with two ages was read as two units. If it is one, keep only its earlier age."
                )
            );
        }
    }

    /// <summary>A test's frequency is large, where a count of exact failures is small.</summary>
    public static bool MayBeInHertz(string header, double[] values) =>
        header.Contains("freq", StringComparison.OrdinalIgnoreCase) && values.Min() >= LargeTie;

    /// <summary>Durations that are all under a day may be times of day, above all beside dates.</summary>
    private static void CheckClockTimes(Scan scan)
    {
        AgeColumn[] columns = [.. scan.Columns.OfType<AgeColumn>().Where(column => column.HasDurations)];
        if (
            columns is not [{ DurationUnit: "hours" } first, ..]
            || columns.Any(c => c.Values.Any(age => age is >= HoursInADay and < LifeRows.Open))
            || scan.IsChosen(new(first.Role))
        )
        {
            return;
        }

        string header = scan.Header.Cells[first.Index];
        string words =
            $"may hold times of day. If they are durations, confirm that with {scan.Names.Column(first.Role, header)}.";
        scan.Warnings.Add(
            scan.Spare.Any(column => column.IsDates)
                ? throw scan.Refusal($"beside dates, this {words}", first.Role)
                : TableWarnings.Doubtful(header, words)
        );
    }

    private static void CheckFrequency(Scan scan, LifeRows rows)
    {
        if (
            rows.Sources is not null
            || scan.IsChosen(LifeRoles.Count)
            || scan.Find<NumberColumn>(LifeRoles.Count.Name) is not { } count
        )
        {
            return;
        }

        string header = scan.Header.Cells[count.Index];
        if (MayBeInHertz(header, count.Values) && rows.Lower.Zip(rows.Upper).Any(ends => ends.First == ends.Second))
        {
            scan.Warnings.Add(
                TableWarnings.Doubtful(
                    header,
                    $"was read as a count of units, but its values are all large. If it is a frequency such as one in Hz, give {scan.Names.Column(count.Role, Header.None)}."
                )
            );
        }
    }
}

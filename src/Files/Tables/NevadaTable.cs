namespace Lifetime.Files;

/// <summary>A Nevada chart: a label, the number shipped, then a column of returns for each period.</summary>
internal static class NevadaTable
{
    public static Schema OrLifeData(ReadOptions options)
    {
        Schema life = LifeTable.SchemaFor(options);
        return new([.. life.Roles, new("shipped", "units shipped", "quantity shipped")], [.. life.Forms, ["shipped"]]);
    }

    public static bool Matches(Header header)
    {
        bool isChart = header.Has("shipped") && !header.Has("time") && !header.Has("upper") && !header.Has("failed on");
        foreach (string role in header.Roles.Keys.Where(role => role == "shipped" != isChart).ToList())
        {
            header.Roles.Remove(role);
        }

        return isChart;
    }

    public static Loaded<LifeData> Read(Scan scan)
    {
        scan.RefuseUnused(hasStatus: false, hasDates: false, hasMonths: true);
        string[] headers = scan.Header.Cells;
        int at = scan.Header.Roles["shipped"];
        int[] periods = [.. Enumerable.Range(at + 1, Array.FindLastIndex(headers, h => h.Length > 0) - at).Where(i => headers[i].Length > 0)];
        CheckPeriods(scan, [.. periods.Select(i => headers[i])]);
        TextColumn[] labels = [.. Enumerable.Range(0, at).Select(i => scan.AddAt(i, $"label {i}", new TextColumn()))];
        TextColumn[] unnamed = [.. Enumerable.Range(at + 1, headers.Length - at - 1).Except(periods).Select(i => scan.AddAt(i, $"column {i}", new TextColumn()))];
        NumberColumn shipped = scan.Add("shipped", new NumberColumn(whole: true))!;
        NumberColumn[] returns = [.. periods.Select((i, n) => scan.AddAt(i, $"period {n + 1}", new NumberColumn(0, whole: true, dashIsOpen: true)))];
        scan.Run();
        if (unnamed.FirstOrDefault(column => column.Values.Any(cell => cell.Length > 0)) is { } stray)
        {
            throw scan.Refusal($"column {stray.Index + 1} holds values but has no header. Name its period, or remove it.");
        }

        int[] starts = FirstPeriods(scan, labels);
        scan.Notes.Add($"A Nevada chart of {scan.Rows} lots over {periods.Length} periods; ages are in periods.");
        Loaded<LifeData> chart = scan.Finish(
            () => NevadaChart.ToLifeData(Enumerable.Range(0, scan.Rows).Select(row => new Lot((long)shipped.Values[row], starts[row], [.. returns.Select(r => (long)r.Values[row])]))),
            LifeTable.Counted);

        // The life data's rows are not the chart's.
        scan.Places.Lines = [];
        chart.PastReturns = [.. returns.Select(period => period.Counts().Sum())];
        return chart;
    }

    private static void CheckPeriods(Scan scan, string[] names)
    {
        if (names.Length == 0 || names.Any(name => Scan.IsTotal(name)))
        {
            throw scan.Refusal("after 'shipped' must come one column of returns for each period, and nothing else. Remove any totals column.");
        }

        int?[] months = MonthText.Parse(names, scan.Options.DateFormat);
        int[] gaps = months.Contains(null) ? [] : [.. months.Zip(months.Skip(1), (a, b) => b!.Value - a!.Value)];
        int odd = months[0] is not null && months.Contains(null) ? Array.IndexOf(months, null) : gaps.Contains(0) ? 0 : Array.FindIndex(gaps, gap => gap != gaps.Min() || gap < 0) + 1;
        if (odd > 0)
        {
            throw scan.Refusal($"the period {Places.Quote(names[odd])} does not follow {Places.Quote(names[odd - 1])}. Give every period a column, in order, and remove any other.");
        }
    }

    /// <summary>Each lot starts one column on, unless its label is a month and says otherwise.</summary>
    private static int[] FirstPeriods(Scan scan, TextColumn[] labels)
    {
        int[] inOrder = [.. Enumerable.Range(0, scan.Rows)];
        int?[] columns = MonthText.Parse([.. scan.Header.Cells.Skip(scan.Header.Roles["shipped"] + 1).Where(h => h.Length > 0)], scan.Options.DateFormat);
        int length = columns is [{ } first, { } second, ..] && !columns.Contains(null) ? (columns.Distinct().Count() < columns.Length ? 0 : second - first) : 1;
        foreach (TextColumn label in labels.Where(_ => length > 0))
        {
            bool numbered = Role.Key(scan.Header.Cells[label.Index]) is "month" or "period" && label.Values.All(text => ReturnsTable.Number(text) < 100_000);
            int?[] months = numbered ? [.. label.Values.Select(ReturnsTable.Number)] : MonthText.Parse(label.Values, scan.Options.DateFormat);
            if (!months.Contains(null))
            {
                return [.. months.Select(month => (month!.Value - months.Min()!.Value) / (numbered ? 1 : length))];
            }

            if (months.Count(month => month is not null) > months.Length / 2)
            {
                int row = Array.IndexOf(months, null);
                scan.Fault(row, label.Role, $"{Places.Quote(label.Values[row])} is not a month, as the other labels are. Correct it.");
            }
        }

        return inOrder;
    }
}

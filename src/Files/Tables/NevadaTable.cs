namespace Lifetime.Files;

/// <summary>A Nevada chart: a label, the number shipped, then a column of returns for each period.</summary>
internal static class NevadaTable
{
    public static Schema OrLifeData(ReadOptions options)
    {
        Schema life = LifeRoles.SchemaFor(options);
        Role shipped = new("shipped", "units shipped", "quantity shipped") { Usual = header => header.IsShipped };
        return life with { Roles = [.. life.Roles, shipped], Forms = [.. life.Forms, [shipped.Name]] };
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
        (int[] periods, int length) = Periods(scan, at);
        TextColumn[] others =
        [
            .. Enumerable
                .Range(0, headers.Length)
                .Except([at, .. periods])
                .Select(i => scan.AddAt(i, $"column {i}", new TextColumn())),
        ];
        NumberColumn shipped = scan.Add("shipped", new NumberColumn(whole: true))!;
        NumberColumn[] returns =
        [
            .. periods.Select(
                (i, n) => scan.AddAt(i, $"period {n + 1}", new NumberColumn(double.NaN, whole: true, dashIsOpen: true))
            ),
        ];
        scan.Run();
        if (
            others.FirstOrDefault(c =>
                c.Index > Math.Max(at, periods.Min())
                && !Footers.IsTotal(headers[c.Index])
                && c.Values.Any(NumberText.IsNumber)
            ) is
            { } stray
        )
        {
            throw scan.Refusal(
                $"column {stray.Index + 1} holds numbers, but its header is not a period like the others. Correct "
                    + $"the header, or remove the column.",
                stray.Role
            );
        }

        CheckLastPeriods(scan, returns);
        long[][] counts = [.. returns.Select(r => Array.ConvertAll(r.Values, v => double.IsNaN(v) ? 0 : (long)v))];
        int[] starts = FirstPeriods(scan, others, length) ?? Staircase(scan, returns);
        scan.Notes.Add($"A Nevada chart of {scan.Rows} lots over {periods.Length} periods; ages are in periods.");
        Loaded<LifeData> chart = scan.Finish(
            () =>
                NevadaChart.ToLifeData(
                    Enumerable
                        .Range(0, scan.Rows)
                        .Select(row => new Lot(
                            (long)shipped.Values[row],
                            starts[row],
                            [.. counts.Select(period => period[row])]
                        ))
                ),
            LifeTable.Counted
        );

        // The life data's rows are not the chart's.
        scan.Places.Lines = [];
        chart.PastReturns = [.. counts.Select(period => period.Sum())];
        chart.TimeUnit = "periods";
        return chart;
    }

    /// <summary>
    /// The columns of returns in order, and the months in each; 0 if less than one. Where headers are calendar months
    /// they may stand anywhere. Otherwise every column after 'shipped' is a period.
    /// </summary>
    private static (int[] Columns, int Months) Periods(Scan scan, int shipped)
    {
        string[] headers = scan.Header.Cells;
        int?[] months = MonthText.Parse(headers, scan.Options.DateFormat);
        int[] dated =
        [
            .. Enumerable.Range(0, headers.Length).Where(i => months[i] is not null).OrderBy(i => months[i]),
        ];
        int[] gaps = [.. dated.Zip(dated.Skip(1), (a, b) => months[b]!.Value - months[a]!.Value)];
        if (gaps.Length > 0 && !gaps.Contains(0))
        {
            int odd = Array.FindIndex(gaps, gap => gap != gaps.Min());
            return odd < 0
                ? (dated, gaps[0])
                : throw scan.Refusal(
                    $"the period {Places.Quote(headers[dated[odd + 1]])} does not follow "
                        + $"{Places.Quote(headers[dated[odd]])}. Give every period a column."
                );
        }

        int[] after =
        [
            .. Enumerable.Range(shipped + 1, headers.Length - shipped - 1).Where(i => headers[i].Length > 0),
        ];
        return after.Length > 0 && !after.Any(i => Footers.IsTotal(headers[i]))
            ? (after, gaps.Length > 0 ? 0 : 1)
            : throw scan.Refusal(
                "after 'shipped' must come one column of returns for each period, and nothing else. Remove any "
                    + "totals column."
            );
    }

    /// <summary>The last columns may be row totals under another name, or periods still to come.</summary>
    private static void CheckLastPeriods(Scan scan, NumberColumn[] returns)
    {
        NumberColumn last = returns[^1];
        bool IsSum(int row) =>
            returns[..^1].Select(r => r.Values[row]).Where(double.IsFinite).Sum() == last.Values[row];
        if (
            returns.Length > 2
            && last.Values.Count(count => count > 0) > 1
            && MonthText.Parse([scan.Header.Cells[last.Index]], scan.Options.DateFormat)[0] is null
            && Enumerable.Range(0, scan.Rows).All(IsSum)
        )
        {
            throw scan.Refusal(
                "every cell is the sum of its row, so this is a totals column. Remove it; or, if it is a period, "
                    + "head the periods with their months.",
                last.Role
            );
        }

        if (returns.Reverse().TakeWhile(r => r.Values.All(double.IsNaN)).LastOrDefault() is { } empty)
        {
            scan.Warnings.Add(TableWarnings.EmptyPeriods(scan.Header.Cells[empty.Index]));
        }
    }

    /// <summary>Each lot starts one column on.</summary>
    private static int[] Staircase(Scan scan, NumberColumn[] returns)
    {
        int[] starts = [.. Enumerable.Range(0, scan.Rows)];
        if (scan.Rows < returns.Length && starts.Skip(1).Any(row => double.IsNaN(returns[row].Values[row])))
        {
            scan.Warnings.Add(TableWarnings.AssumedStarts());
        }

        return starts;
    }

    /// <summary>Each lot's first period, if the labels are months.</summary>
    private static int[]? FirstPeriods(Scan scan, TextColumn[] labels, int length)
    {
        foreach (TextColumn label in labels.Where(_ => length > 0))
        {
            bool numbered =
                Role.Key(scan.Header.Cells[label.Index]) is "month" or "period"
                && label.Values.All(text => ReturnsTable.Number(text) < 100_000);
            int?[] months = numbered
                ? [.. label.Values.Select(ReturnsTable.Number)]
                : MonthText.Parse(label.Values, scan.Options.DateFormat);
            if (!months.Contains(null))
            {
                int first = months.Min()!.Value;
                return [.. months.Select(month => (month!.Value - first) / (numbered ? 1 : length))];
            }

            if (months.Count(month => month is not null) > months.Length / 2)
            {
                int row = Array.IndexOf(months, null);
                scan.Fault(
                    row,
                    label.Role,
                    $"{Places.Quote(label.Values[row])} is not a month, as the other labels are. Correct it."
                );
            }
        }

        return null;
    }
}

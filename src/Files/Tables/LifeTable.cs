using System.Runtime.CompilerServices;

namespace Lifetime.Files;

/// <summary>Life data: times with statuses, intervals, or dates.</summary>
internal static class LifeTable
{
    public static readonly Role Time = new("time", "duration", "hours", "cycles", "age", "state end time");
    public static readonly Role Status = new(
        "status",
        "state",
        "state f or s",
        "failed",
        "event",
        "censored",
        "suspended",
        "censor",
        "censoring",
        "cens"
    );
    public static readonly Role Count = new("count", "qty", "quantity", "frequency", "number in state");
    public static readonly Role Removed = new("removed", "removals", "withdrawn");
    private const double Open = double.PositiveInfinity;

    private static readonly Role[] Roles =
    [
        Time,
        Status,
        new("lower", "left", "start"),
        new("upper", "right", "end"),
        Count,
        new("entry"),
        new("limit"),
        new("installed"),
        new("failed on"),
        new("last inspected"),
        Removed,
    ];

    private static readonly string[][] Forms =
    [
        ["time"],
        ["lower", "upper"],
        ["installed", "failed on"],
    ];

    public static Schema SchemaFor(ReadOptions options) =>
        options.Covariates.FirstOrDefault(c => Roles.Any(role => role.Name == c)) is { } clash
            ? throw new ArgumentException(
                $"'{clash}' is a column of the life data and cannot be a stress. Rename the stress column."
            )
            : new([.. Roles, .. options.Covariates.Distinct().Select(name => new Role(name))], Forms);

    public static FormattableString Counted(LifeData data) =>
        $"{data.Units:N0} units, {data.Failures:N0} failed, {data.Survivors:N0} still working";

    public static Loaded<LifeData> Read(Scan scan)
    {
        string form = ChooseForm(scan);
        scan.RefuseUnused(scan.Header.Has("status"), form == "installed");
        NumberColumn? time = scan.Add("time", new NumberColumn()),
            inspected = scan.Add("last inspected", new NumberColumn(Open));
        NumberColumn? from = scan.Add("lower", new NumberColumn(0)),
            to = scan.Add("upper", new NumberColumn(Open));
        DateColumn? installed = scan.Add("installed", new DateColumn(optional: false)),
            failedOn = scan.Add("failed on", new DateColumn(optional: true));
        StatusColumn? status = scan.Add("status", new StatusColumn());
        NumberColumn? count = scan.Add("count", new NumberColumn(whole: true)),
            removed = scan.Add("removed", new NumberColumn(whole: true));
        NumberColumn? entry = scan.Add("entry", new NumberColumn(0)),
            limit = scan.Add("limit", new NumberColumn(Open));
        var covariates = scan
            .Options.Covariates.Distinct()
            .Select(name => (name, Values: Covariate(scan, name)))
            .ToList();
        Suspicions.WatchUnused(scan, watchStatus: time is not null && status is null && removed is null);
        scan.Run();

        (double[] lower, double[] upper) =
            time is not null ? FromTimes(scan, time.Values, status, inspected?.Values)
            : from is not null ? (from.Values, to!.Values)
            : FromDates(scan, installed!, failedOn!);
        for (int row = 0; time is null && row < scan.Rows; row++)
        {
            CheckInterval(scan, row, lower[row], upper[row], status, from is not null);
        }

        long[] counts = count?.Counts() ?? [];
        Func<double[], double[]> widen = column => column;
        if (removed is not null)
        {
            // A progressive sample: the units removed at each failure follow the failures, as survivors.
            widen = column => [.. column, .. column];
            (lower, upper) = (widen(lower), [.. upper, .. upper.Select(_ => Open)]);
            counts = [.. count?.Counts() ?? Enumerable.Repeat(1L, scan.Rows), .. removed.Counts()];
            scan.Places.Lines = [.. scan.Places.Lines, .. scan.Places.Lines];
        }

        return scan.Finish(
            () =>
                LifeData.Adopt(
                    lower,
                    upper,
                    counts,
                    widen(entry?.Values ?? []),
                    widen(limit?.Values ?? []),
                    covariates.Select(c => KeyValuePair.Create(c.name, widen(c.Values())))
                ),
            Counted
        );
    }

    /// <summary>Keeps the roles of the one form that the table has, or that the options choose.</summary>
    private static string ChooseForm(Scan scan)
    {
        Dictionary<string, int> roles = scan.Header.Roles;
        string[][] present = [.. Forms.Where(form => form.All(roles.ContainsKey))];
        string[][] chosen =
        [
            .. present.Where(form =>
                Roles.Any(role => form.Contains(role.Name) && Schema.Chosen(role, scan.Options) is not null)
            ),
        ];
        if ((present.Length > 1 ? chosen : present) is not [var only])
        {
            throw scan.Refusal(
                $"the table gives ages both by {string.Join(" and ", present[0])} and by "
                    + $"{string.Join(" and ", present[1])}. Choose with "
                    + $"{scan.Names.Column(present[0][0], scan.Header.Cells[roles[present[0][0]]])} or "
                    + $"{scan.Names.Column(present[1][0], scan.Header.Cells[roles[present[1][0]]])}."
            );
        }

        string[] others =
            only[0] != "time" ? ["last inspected", "removed"]
            : roles.ContainsKey("status") ? ["removed"]
            : [];
        foreach (string role in Forms.SelectMany(form => form).Except(only).Concat(others))
        {
            if (roles.Remove(role) && Schema.Chosen(Roles.First(r => r.Name == role), scan.Options) is not null)
            {
                throw scan.Refusal(
                    $"'{role}' has no use beside {string.Join(" and ", only)}"
                        + $"{(role == "removed" && only[0] == "time" ? " and a status" : "")}. Leave it out of {scan.Names.Columns}. "
                        + $"A unit that left service is a survivor at its age then."
                );
            }
        }

        return only[0];
    }

    private static Func<double[]> Covariate(Scan scan, string name)
    {
        if (name == Acceleration.Condition)
        {
            ConditionColumn? arms = scan.Add(name, new ConditionColumn());
            return arms is null
                ? throw scan.Refusal(
                    $"the table needs a 'condition' column of use and accelerated. For a stress, use {scan.Names.Stresses}."
                )
                : () => [.. arms.Values];
        }

        NumberColumn values = scan.Add(name, new NumberColumn())
            ?? throw scan.Refusal($"the table needs a column {Places.Quote(name)}. Add a header row that names it.");
        Suspicions.WatchTemperature(scan, name, scan.Header.Cells[values.Index]);
        return () => values.Values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Lower, double[] Upper) FromTimes(
        Scan scan,
        double[] times,
        StatusColumn? status,
        double[]? inspected
    )
    {
        double[] lower = inspected is null ? times : [.. times],
            upper = status is null ? times : new double[times.Length];
        for (int row = 0; row < times.Length; row++)
        {
            bool failed = status?.IsFailure(row) ?? true;
            upper[row] = failed ? times[row] : Open;
            lower[row] = failed && inspected?[row] is < Open and var since ? since : times[row];
        }

        if (
            status is null
            && times.Length >= 5
            && times[^1] > 0
            && Math.Abs(times.Sum() - (2 * times[^1])) <= 1e-9 * times[^1]
            && Schema.Chosen(Status, scan.Options) is null
        )
        {
            scan.Fault(
                times.Length - 1,
                "time",
                "this is the sum of the rows above, so it looks like a totals row. Remove it; or, if it is a unit, "
                    + $"give {scan.Names.Column("status", Header.None)}."
            );
        }

        return (lower, upper);
    }

    private static (double[] Lower, double[] Upper) FromDates(Scan scan, DateColumn installed, DateColumn failedOn)
    {
        DateOrder order = DateColumn.ChooseOrder(scan, installed, failedOn);
        double[] start = installed.Days(order),
            end = failedOn.Days(order),
            lower = new double[start.Length],
            upper = new double[start.Length];
        double asOf = scan.Options.AsOf is { } date ? (date - DateTime.MinValue).TotalDays : double.NaN;
        for (int row = 0; row < start.Length; row++)
        {
            bool failed = !double.IsNaN(end[row]);
            lower[row] = (failed ? end[row] : asOf) - start[row];
            upper[row] = failed ? lower[row] : Open;
            if (double.IsNaN(lower[row]))
            {
                scan.Fault(
                    row,
                    "failed on",
                    "with no failure date, the unit's age is unknown. Give the date on which it was still working "
                        + $"with {scan.Names.AsOf}."
                );
                break;
            }

            if (lower[row] < 0 || end[row] >= Math.Floor(asOf) + 1)
            {
                scan.Fault(
                    row,
                    failed ? "failed on" : "installed",
                    lower[row] < 0 && failed
                        ? "the failure is before the installation. Correct one of the dates."
                        : $"the date is after {scan.Names.AsOf}. Correct one of them."
                );
            }
        }

        scan.ThrowFaults();
        scan.Notes.Add("Ages are in days.");
        return (lower, upper);
    }

    /// <summary>
    /// Start, end and status is also how entry and exit times are laid out, and must not pass for intervals.
    /// </summary>
    private static void CheckInterval(Scan scan, int row, double lower, double upper, StatusColumn? status, bool byEnds)
    {
        if (status is not null && status.IsFailure(row) != upper < Open)
        {
            scan.Fault(
                row,
                "status",
                byEnds
                    ? "the status disagrees with the upper end, which is open only for a survivor. If the columns "
                        + $"are entry and exit times, give {scan.Names.Column("entry")} and {scan.Names.Column("time")}."
                    : "the status disagrees with the failure date, which is empty only for a survivor. Correct one "
                        + "of them."
            );
        }
        else if (byEnds && lower == 0 && upper == Open)
        {
            scan.Fault(
                row,
                "lower",
                "both ends are open, so the row says nothing of the unit's life. Give one of them, or remove the row."
            );
        }
    }
}

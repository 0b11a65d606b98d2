using System.Globalization;
using System.Runtime.CompilerServices;

namespace Lifetime.Files;

/// <summary>One pass over a table's rows into typed columns, gathering faults as it goes.</summary>
internal sealed class Scan(RowSource rows, Header header, Places places, ReadOptions options) : IDisposable
{
    private static readonly string[] TotalWords =
    [
        "total",
        "totals",
        "sum",
        "subtotal",
        "grandtotal",
        "average",
        "mean",
        "avg",
        "median",
        "mtbf",
        "mttf",
        "stdev",
        "stddev",
        "standarddeviation",
        "summe",
        "gesamt",
        "somme",
    ];
    private readonly List<(int Line, InputProblem Problem, string Text)> faults = [];
    private readonly List<IDisposable> owned = [];
    private readonly List<Column> columns = [];
    private int comments;

    public Header Header => header;

    public ReadOptions Options => options;

    public OptionNames Names => options.Names;

    public Places Places => places;

    public int Rows => places.Lines.Count;

    public List<string> Notes { get; } = [];

    public List<(string Code, string Text)> Warnings { get; } = [];

    public Scan Owning(IDisposable resource)
    {
        owned.Add(resource);
        return this;
    }

    /// <summary>Reads the column of a role, if it has one.</summary>
    public T? Add<T>(string role, T column)
        where T : Column => header.Roles.TryGetValue(role, out int index) ? AddAt(index, role, column) : null;

    public T AddAt<T>(int index, string role, T column)
        where T : Column
    {
        column.Attach(this, index, role);
        columns.Add(column);
        places.Headers[role] = header.Cells[index];
        return column;
    }

    /// <summary>Records a fault of a row, by its index.</summary>
    public void Fault(int row, string role, string message)
    {
        if (faults.Count < 20 * Limits.Problems)
        {
            int line = places.Lines[row];
            faults.Add(
                (line, new(row, role, message), places.Describe(line, places.Headers.GetValueOrDefault(role), message))
            );
        }
    }

    /// <summary>A fault of the table as a whole.</summary>
    public TableException Refusal(string message, string role = "") =>
        new(places.Describe(header.Line, places.Headers.GetValueOrDefault(role), message));

    public void ThrowFaults()
    {
        if (faults.Count > 0)
        {
            var first = faults.OrderBy(fault => fault.Line).Take(Limits.Problems).ToList();
            string more = faults.Count > first.Count ? "\nThere are more faults after these." : "";
            throw new TableException(
                string.Join('\n', first.Select(fault => fault.Text)) + more,
                first.Select(fault => fault.Problem)
            );
        }
    }

    /// <summary>Refuses options that were given but that this table has no use for.</summary>
    public void RefuseUnused(bool hasStatus, bool hasDates, bool hasMonths = false)
    {
        if (options.FailedCode is not null && !hasStatus)
        {
            throw Refusal(
                $"{Names.FailedCode} needs a status column, and there is none. Name it with {Names.Column("status")}."
            );
        }

        if ((options.AsOf is not null && !hasDates) || (options.DateFormat is not null && !hasDates && !hasMonths))
        {
            throw Refusal(
                $"{Names.AsOf} and {Names.DateFormat} apply to the columns 'installed' and 'failed on', which are not "
                    + $"in use. Leave them out, or name those columns with {Names.Columns}."
            );
        }
    }

    /// <summary>Reads every row, then settles what needs the whole table.</summary>
    public void Run()
    {
        places.Locating(ReadRows);
        if (Rows == 0)
        {
            throw Refusal("the table has a header but no rows. Add the data below it.");
        }

        DecimalChoice.Settle([.. columns.OfType<NumberColumn>()], this, rows.Separator);
        columns.ForEach(column => column.Finish());
        ThrowFaults();
    }

    /// <summary>Builds the value, reporting its faults by line, and says what was understood.</summary>
    public Loaded<T> Finish<T>(Func<T> build, Func<T, FormattableString> counted)
    {
        ThrowFaults();
        T value = places.Locating(build);
        var used = header
            .Roles.OrderBy(role => role.Value)
            .Select(role =>
                header.IsBare ? $"{role.Key} (no header)"
                : Role.Key(role.Key) == Role.Key(header.Cells[role.Value]) ? header.Cells[role.Value]
                : $"{header.Cells[role.Value]} as {role.Key}"
            );
        string[] ignored =
        [
            .. header
                .Unused()
                .Where(i => !columns.Any(c => c.Index == i && c is not StatusLookalike))
                .Select(i => header.Cells[i])
                .Where(c => c.Length > 0),
        ];
        string skipped =
            (
                ignored.Length > 0
                    ? $"; ignored: {string.Join(", ", ignored.Take(8))}{(ignored.Length > 8 ? ", ..." : "")}"
                    : ""
            ) + (comments > 0 ? $"; comment lines skipped: {comments}" : "");
        return new Loaded<T>(
            value,
            places,
            [
                $"Read {places.Source}: {counted(value).ToString(CultureInfo.InvariantCulture)}.",
                $"Columns: {string.Join(", ", used)}{skipped}.",
                .. Notes,
            ],
            new WarningList(Warnings)
        )
        {
            TimeUnit = TimeUnits.Of(header),
            Columns = header
                .Roles.OrderBy(role => role.Value)
                .Select(role => Tuple.Create(role.Key, header.Cells[role.Value]))
                .ToNamed(text => text),
            Ignored = ignored,
        };
    }

    public void Dispose()
    {
        rows.Dispose();
        owned.ForEach(resource => resource.Dispose());
    }

    public static bool IsTotal(ReadOnlySpan<char> cell) =>
        cell.Length is >= 3 and <= 24
        && (cell[0] | 0x20) is 't' or 's' or 'g' or 'a' or 'm'
        && (
            Array.IndexOf(TotalWords, Role.Key(cell.ToString())) >= 0
            || cell.StartsWith("total ", StringComparison.OrdinalIgnoreCase)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadRows()
    {
        Column[] all = [.. columns];
        int[] unread =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(i => !columns.Any(c => c.Index == i && c is NumberColumn or StatusColumn)),
        ];
        int needed = all.Where(c => c is not StatusLookalike).Max(c => c.Index) + 1,
            lastWidth = needed,
            firstBlank = 0;
        for (bool more = header.IsBare || rows.Next(); more && faults.Count <= Limits.Problems; more = rows.Next())
        {
            ReadOnlySpan<char> first = rows[0];
            if (first.IsEmpty ? IsBlankFrom(1) : first is ['#'] or ['#', ' ', ..] && ++comments > 0)
            {
                firstBlank = firstBlank == 0 && first.IsEmpty ? rows.Line : firstBlank;
                continue;
            }

            places.Lines.Add(rows.Line);
            lastWidth = rows.Width;
            if ((Rows & 0xFFFF) == 1)
            {
                options.Cancellation.ThrowIfCancellationRequested();
            }

            if (Rows > Limits.Rows)
            {
                throw new SourceFault(
                    rows.Line,
                    "the table has more than 50 million rows. Group identical units with a count column."
                );
            }

            int before = faults.Count;
            foreach (Column column in all)
            {
                column.Read(rows, Rows - 1);
            }

            CheckRow(unread, before);
        }

        if (faults.Count > Limits.Problems)
        {
            ThrowFaults();
        }

        if (header.Cells.Length == 1 && firstBlank > 0 && Rows > 0 && firstBlank < places.Lines[^1])
        {
            Warnings.Add(TableWarnings.EmptyLine(firstBlank));
        }

        if (lastWidth < needed && rows.EndedMidLine && rows.Separator != ' ')
        {
            Fault(
                Rows - 1,
                "",
                "the file ends in the middle of this row. If it was cut short, copy it again; if not, end the row "
                    + "with its separators."
            );
        }

        return true;
    }

    /// <summary>A totals row, or one with too many cells, gets that one fault in place of its cells'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckRow(int[] unread, int before)
    {
        bool isTotal = false;
        foreach (int i in faults.Count > before ? [.. Enumerable.Range(0, rows.Width)] : unread)
        {
            isTotal |= IsTotal(rows[i]);
        }

        if (isTotal || !IsBlankFrom(header.Cells.Length))
        {
            faults.RemoveRange(before, faults.Count - before);
            Fault(
                Rows - 1,
                "",
                isTotal
                    ? "this is a totals row, not data. Remove it."
                    : $"the row has more cells than the header's {header.Cells.Length}. Put quotes round a cell that "
                        + $"holds the separator, or name every column."
            );
        }
    }

    private bool IsBlankFrom(int column)
    {
        while (column < rows.Width && rows[column].IsEmpty)
        {
            column++;
        }

        return column >= rows.Width;
    }
}

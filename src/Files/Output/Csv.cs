using System.Globalization;

namespace Lifetime.Files;

/// <summary>Writes data as tables that <see cref="Table"/> reads back exactly.</summary>
public static class Csv
{
    /// <summary>Life data, with only the columns that they need.</summary>
    public static void Write(TextWriter writer, LifeData data) => Write(NotNull(writer), Layout.Of(NotNull(data)));

    /// <summary>A progressive sample: "time" and "removed".</summary>
    public static void Write(TextWriter writer, ProgressiveSample sample) =>
        Write(NotNull(writer), Layout.Of(NotNull(sample)));

    private static void Write(TextWriter writer, Layout table)
    {
        writer.Write(string.Join(',', table.Columns.Select(column => Text(column.Header))) + "\n");
        for (int row = 0; row < table.Rows; row++)
        {
            writer.Write(string.Join(',', table.Columns.Select(column => Cell(column.Cell(row)))) + "\n");
        }
    }

    private static string Cell(object value) =>
        value switch
        {
            double.PositiveInfinity => "",
            string text => Text(text),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula.</summary>
    private static string Text(string text)
    {
        string safe = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? $"'{text}" : text;
        return safe.AsSpan().ContainsAny(",;\"\t\r\n") ? $"\"{safe.Replace("\"", "\"\"")}\"" : safe;
    }
}

/// <summary>The columns in which data are written.</summary>
internal sealed record Layout(int Rows, List<(string Header, Func<int, object> Cell)> Columns)
{
    public static Layout Of(LifeData data)
    {
        List<(string, Func<int, object>)> columns = data.All(row =>
            row.Lower == row.Upper || double.IsInfinity(row.Upper)
        )
            ? [("time", i => data[i].Lower), ("status", i => double.IsInfinity(data[i].Upper) ? "censored" : "failed")]
            : [("lower", i => data[i].Lower), ("upper", i => data[i].Upper)];
        columns.Add(("count", i => data[i].Count));
        if (data.Any(row => row.Entry > 0))
        {
            columns.Add(("entry", i => data[i].Entry));
        }

        if (data.Any(row => double.IsFinite(row.Limit)))
        {
            columns.Add(("limit", i => data[i].Limit));
        }

        foreach (string name in data.CovariateNames)
        {
            IReadOnlyList<double> values = data.Covariate(name);
            bool isArm = name == Acceleration.Condition && values.All(value => value is 0 or 1);
            columns.Add((name, i => !isArm ? values[i]
                    : values[i] == 0 ? "use"
                    : "accelerated"));
        }

        return new(data.Count, columns);
    }

    public static Layout Of(ProgressiveSample sample)
    {
        (IReadOnlyList<double> times, IReadOnlyList<long> removals) = (sample.Times, sample.Scheme.Removals);
        return new(times.Count, [("time", i => times[i]), ("removed", i => removals[i])]);
    }
}

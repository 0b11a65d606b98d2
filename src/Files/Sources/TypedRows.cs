using System.Globalization;

namespace Lifetime.Files;

/// <summary>Rows of typed values, which read as text in one spelling.</summary>
internal abstract class TypedRows : RowSource
{
    protected List<object?> Values { get; } = [];

    public override ReadOnlySpan<char> this[int column] =>
        column >= Values.Count
            ? []
            : Values[column] switch
            {
                null or DBNull => [],
                DateTime date => date.ToString(
                    date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.fff",
                    CultureInfo.InvariantCulture
                ),
                DateTimeOffset date => date.ToString("O", CultureInfo.InvariantCulture),
                DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                TimeSpan span when span >= TimeSpan.Zero => Duration(span),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
            };

    public override bool IsNumber(int column) => column < Values.Count && Values[column] is double or float or decimal;

    /// <summary>To the nearest millisecond, as a workbook keeps a duration as a fraction of a day.</summary>
    private static string Duration(TimeSpan exact)
    {
        TimeSpan span = TimeSpan.FromMilliseconds(Math.Round(exact.TotalMilliseconds));
        return string.Create(CultureInfo.InvariantCulture, $@"{span.Ticks / TimeSpan.TicksPerHour}:{span:mm\:ss\.fff}");
    }
}

using System.Data;
using System.Globalization;

namespace Lifetime.Files;

/// <summary>
/// Rows of typed values, from a database or a worksheet. The field names, if asked for, come first as line 0.
/// </summary>
internal sealed class RecordRows(IDataReader reader, bool withNames, Func<int, string?>? errorAt = null) : RowSource
{
    private object?[] values = [];
    private bool namesDue = withNames;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Width
            ? []
            : values[column] switch
            {
                null or DBNull => [],
                DateTime date => date.ToString(
                    date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.fff",
                    CultureInfo.InvariantCulture
                ),
                DateTimeOffset date => date.ToString("O", CultureInfo.InvariantCulture),
                DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
            };

    public override bool IsNumber(int column) => column < Width && values[column] is double or float or decimal;

    public override bool Next()
    {
        if (!namesDue && !Read())
        {
            return false;
        }

        (Line, Width) = (namesDue ? 0 : Line + 1, reader.FieldCount);
        CheckWidth();
        Array.Resize(ref values, Width);
        for (int i = 0; i < Width; i++)
        {
            values[i] = namesDue ? reader.GetName(i) : errorAt?.Invoke(i) ?? reader.GetValue(i);
        }

        namesDue = false;
        return true;
    }

    private bool Read() => errorAt is null ? reader.Read() : Workbook.Guard(reader.Read);
}

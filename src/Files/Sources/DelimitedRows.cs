using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Lifetime.Files;

/// <summary>Rows of text with a separator and quoted cells.</summary>
internal sealed class DelimitedRows(GuardedText text, char separator, bool quotes = true) : RowSource
{
    private SepReader? reader;
    private bool quoted;

    // Sep's own count gives the first row of a file with no header as line 2.
    private int linesRead;

    public override char Separator => separator;

    public override bool EndedMidLine => text.EndsMidLine;

    public ReadOnlySpan<char> WholeLine => reader!.Current.Span;

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            ReadOnlySpan<char> cell = column < Width ? reader!.Current[column].Span.Trim() : [];
            return quoted ? Unquote(cell) : cell;
        }
    }

    /// <summary>Also takes off Excel's ="…", which keeps a number as text.</summary>
    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> bare = cell.StartsWith("=\"") ? cell[1..] : cell;
        return bare is ['"', .. var inner, '"']
            ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner).Trim()
            : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        try
        {
            reader ??= new SepReaderOptions(new Sep(separator))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableQuotesParsing = !quotes,
            }.From(text, leaveOpen: true);
            if (!reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw StrayQuote(linesRead + 1);
        }

        SepReader.Row row = reader.Current;
        (Line, Width, quoted) = (++linesRead, row.ColCount, quotes && row.Span.Contains('"'));
        CheckWidth();
        if (quoted)
        {
            CheckQuotes(row);
            linesRead += row.Span.Count('\n') + row.Span.Count('\r') - row.Span.Count("\r\n");
        }

        return true;
    }

    public override void Dispose() => reader?.Dispose();

    private static SourceFault StrayQuote(int line) =>
        new(
            line,
            "a quote (\") is not closed, or the file is cut short. Remove the quote, or double it and put the whole "
                + "cell in quotes."
        );

    /// <summary>A lone quote would silently swallow the cells and lines that follow it.</summary>
    private void CheckQuotes(SepReader.Row row)
    {
        for (int i = 0; i < Width; i++)
        {
            ReadOnlySpan<char> cell = row[i].Span.Trim().TrimStart('=');
            bool whole = cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");
            if (!whole && cell.Contains('"') && (cell.Count('"') % 2 == 1 || cell.ContainsAny(separator, '\r', '\n')))
            {
                throw StrayQuote(Line);
            }
        }
    }
}

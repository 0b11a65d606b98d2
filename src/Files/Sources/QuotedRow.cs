using System.Runtime.CompilerServices;

namespace Lifetime.Files;

/// <summary>
/// Splits a row that holds quotes, as spreadsheets do: only at the start of a cell does one begin quoted text. Sep
/// takes any quote for such a start, so an inch mark would swallow the rows after it.
/// </summary>
internal sealed class QuotedRow(char separator)
{
    private readonly List<int> ends = [];
    private char[] text = new char[256];
    private int length;
    private bool spansLines;

    /// <summary>Whether a quoted cell goes on to the next line.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether a cell of several lines ends anywhere but at its closing quote, or never.</summary>
    public bool IsBroken { get; private set; }

    public int Width => ends.Count;

    public ReadOnlySpan<char> this[int column] => text.AsSpan()[(column == 0 ? 0 : ends[column - 1])..ends[column]];

    public void Start(ReadOnlySpan<char> line)
    {
        ends.Clear();
        (length, IsOpen, IsBroken, spansLines) = (0, false, false, false);
        Split(line);
    }

    public void Continue(ReadOnlySpan<char> line)
    {
        Append("\n");
        (spansLines, IsBroken) = (true, IsBroken || length > Limits.LineLength);
        Split(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<char> rest)
    {
        while (true)
        {
            rest = IsOpen ? rest : Open(rest);
            rest = IsOpen ? Close(rest) : rest;
            if (IsOpen)
            {
                return;
            }

            int end = rest.IndexOf(separator);
            ReadOnlySpan<char> plain = end < 0 ? rest : rest[..end];
            (IsBroken, spansLines) = (IsBroken || (spansLines && !plain.IsWhiteSpace()), false);
            Append(plain);
            ends.Add(length);
            if (end < 0)
            {
                return;
            }

            rest = rest[(end + 1)..];
        }
    }

    /// <summary>Passes a cell's opening quote, or Excel's =" that keeps a number as text.</summary>
    private ReadOnlySpan<char> Open(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> bare = cell.TrimStart(' ');
        bare = bare is ['=', '"', ..] ? bare[1..] : bare;
        IsOpen = bare is ['"', ..];
        return IsOpen ? bare[1..] : cell;
    }

    /// <summary>Takes quoted text, in which a doubled quote is one, and gives what follows it.</summary>
    private ReadOnlySpan<char> Close(ReadOnlySpan<char> rest)
    {
        for (int quote = rest.IndexOf('"'); quote >= 0; quote = rest.IndexOf('"'))
        {
            IsOpen = rest[(quote + 1)..] is ['"', ..];
            Append(rest[..(IsOpen ? quote + 1 : quote)]);
            if (!IsOpen)
            {
                return rest[(quote + 1)..];
            }

            rest = rest[(quote + 2)..];
        }

        Append(rest);
        return [];
    }

    private void Append(ReadOnlySpan<char> part)
    {
        if (length + part.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (length + part.Length));
        }

        part.CopyTo(text.AsSpan(length));
        length += part.Length;
    }
}

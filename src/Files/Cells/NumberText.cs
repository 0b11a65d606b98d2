using System.Globalization;
using System.Runtime.CompilerServices;

namespace Lifetime.Files;

/// <summary>Reads a number under each decimal mark, whatever the machine's culture.</summary>
internal static class NumberText
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly double[] Tens =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

    public static bool IsNumber(string cell) =>
        Parse(cell) is var (point, comma) && !(double.IsNaN(point) && double.IsNaN(comma));

    /// <summary>The value if the mark is a point, and if it is a comma; NaN where the text is no such number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Point, double Comma) Parse(ReadOnlySpan<char> text)
    {
        // Up to 15 digits and one mark: a whole number over a power of ten, both exact, is correctly rounded.
        long digits = 0;
        int mark = -1,
            i = 0;
        for (; i < text.Length && text.Length <= 16; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (10 * digits) + digit;
            }
            else if (text[i] is '.' or ',' && mark < 0 && text.Length > 1)
            {
                mark = i;
            }
            else
            {
                break;
            }
        }

        if (i < text.Length || i == 0)
        {
            return (Under(text, '.', ','), Under(text, ',', '.'));
        }

        if (mark < 0)
        {
            return (digits, digits);
        }

        double value = digits / Tens[text.Length - 1 - mark];
        double grouped = mark is >= 1 and <= 3 && text.Length - mark == 4 && text[0] != '0' ? digits : double.NaN;
        return text[mark] == '.' ? (value, grouped) : (grouped, value);
    }

    /// <summary>
    /// Groups are of three digits (or two, in the Indian way), parted by the other mark, a space or an apostrophe.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Under(ReadOnlySpan<char> text, char mark, char grouping)
    {
        Span<char> plain = stackalloc char[64];
        int length = 0,
            run = 0,
            groups = 0;
        bool whole = true;
        if (text.Length > plain.Length)
        {
            return double.NaN;
        }

        foreach (char c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                (plain[length++], run) = (c, run + 1);
            }
            else if (c == grouping || c is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019')
            {
                if (!whole || run is 0 or > 3 || (groups++ == 0 ? plain[length - run] == '0' : run < 2))
                {
                    return double.NaN;
                }

                run = 0;
            }
            else if ((c == mark || c is 'e' or 'E' or '+' or '-' or '\u2212') && !(whole && groups > 0 && run != 3))
            {
                whole &= length == 0 && c != mark;
                plain[length++] =
                    c == mark ? '.'
                    : c == '\u2212' ? '-'
                    : c;
            }
            else
            {
                return double.NaN;
            }
        }

        return
            !(whole && groups > 0 && run != 3)
            && double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}

using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>A column that says which rows are failures. Numeric codes are never guessed.</summary>
internal sealed class StatusColumn : Column
{
    private const int MostValues = 32;
    private readonly List<string> values = [];
    private readonly List<byte> codes = [];
    private bool?[] meanings = [];

    public static bool? WordMeaning(string word) =>
        word.ToLowerInvariant() switch
        {
            "failed" or "failure" or "f" => true,
            "censored" or "suspended" or "suspension" or "running" or "s" or "c" => false,
            _ => null,
        };

    public bool IsFailure(int row) => meanings[codes[row]] == true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(RowSource rows, int row)
    {
        ReadOnlySpan<char> cell = rows[Index];
        int code = 0;
        while (code < values.Count && !cell.SequenceEqual(values[code]))
        {
            code++;
        }

        if (code == MostValues)
        {
            throw Scan.Refusal(
                $"the column has over {MostValues} different values, so it is no status. Name the right one with "
                    + $"{Scan.Names.Column(Role)}.",
                Role
            );
        }

        if (code == values.Count)
        {
            values.Add(cell.ToString());
        }

        codes.Add((byte)code);
    }

    public override void Finish()
    {
        string[] words = [.. values.Select(Canonical)];
        string? failed = Scan.Options.FailedCode is { } code ? Canonical(code.Trim()) : null;
        string? other = words.FirstOrDefault(word => word != failed && word.Length > 0);
        bool? trueMeans = TrueMeans(Scan.Header.Cells[Index]);
        if (
            failed is not null
            && other is not null
            && !words.Contains(failed)
            && (words.Distinct().Count() > 1 || (Flag(other) is null && WordMeaning(other) != false))
        )
        {
            throw Scan.Refusal(
                $"no row has the {Scan.Names.FailedCode} {Places.Quote(Scan.Options.FailedCode!)}; the values are "
                    + $"{string.Join(", ", values.Select(Places.Quote))}. Give one of them.",
                Role
            );
        }

        meanings =
        [
            .. words.Select(word =>
                word.Length == 0 ? null
                : failed is not null
                    ? (
                        word == failed ? true
                        : word == other ? false
                        : null
                    )
                : WordMeaning(word) ?? (Flag(word) is { } flag && trueMeans is { } means ? flag == means : (bool?)null)
            ),
        ];

        int[] reported = new int[values.Count];
        for (int row = 0; row < codes.Count && meanings.Contains(null); row++)
        {
            if (
                meanings[codes[row]] is null
                && reported[codes[row]]++ < (Flag(words[codes[row]]) is null ? Limits.Problems : 1)
            )
            {
                Fault(row, Complaint(values[codes[row]], failed is null ? null : other));
            }
        }
    }

    /// <summary>Whether 1 is a failure under a header; null if it does not say, or its legend says otherwise.</summary>
    private static bool? TrueMeans(string header)
    {
        bool? usual = Files.Role.Key(header) switch
        {
            "failed" or "event" => true,
            "censored" or "suspended" => false,
            _ => null,
        };

        // Building the pattern is slow beside reading a small table, and few headers have a legend.
        if (!header.AsSpan().ContainsAny('=', ':'))
        {
            return usual;
        }

        bool? Means(string word) => WordMeaning(word) ?? (Flag(word) is { } flag ? flag == usual : null);
        var legend = Regex
            .Matches(header.ToLowerInvariant(), @"(\w+) *[=:] *(\w+)", RegexOptions.NonBacktracking)
            .Select(pair => (Code: Means(pair.Groups[1].Value), Meaning: Means(pair.Groups[2].Value)))
            .ToList();
        var known = legend.Where(pair => pair.Code is not null && pair.Meaning is not null).ToList();
        return legend.Count == 0 || (known.Count > 0 && known.All(pair => pair.Code == pair.Meaning)) ? usual : null;
    }

    /// <summary>One spelling for 1, 1.0 and 1,0, and for any letter case.</summary>
    private static string Canonical(string value) =>
        NumberText.Parse(value.Replace(',', '.')).Point is var number && double.IsFinite(number)
            ? number.ToString(System.Globalization.CultureInfo.InvariantCulture)
        : IsMissing(value) ? ""
        : value.ToLowerInvariant();

    private static bool? Flag(string word) =>
        word switch
        {
            "1" or "true" or "yes" or "y" => true,
            "0" or "false" or "no" or "n" => false,
            _ => null,
        };

    private string Complaint(string value, string? survivor) =>
        IsMissing(value) ? "the status is empty. Say whether the unit failed or was still working."
        : WhyUnsure(value) is { } reason ? reason
        : survivor is not null
            ? $"{Places.Quote(value)} is a third status. With {Scan.Names.FailedCode} only one other may appear, here "
                + $"{Places.Quote(survivor)}."
        : NumberText.IsNumber(value) || Flag(value.ToLowerInvariant()) is not null
            ? $"the code {Places.Quote(value)} could mean failed or still working; tools differ. Give the one that "
                + $"means failed with {Scan.Names.FailedCode}."
        : $"{Places.Quote(value)} is not a known status. Use failed or censored, or give the word for a failure with "
            + $"{Scan.Names.FailedCode}.";
}

/// <summary>The arm of a partially accelerated test: 0 for use and 1 for accelerated.</summary>
internal sealed class ConditionColumn : Column
{
    public List<double> Values { get; } = [];

    public override void Read(RowSource rows, int row)
    {
        ReadOnlySpan<char> cell = rows[Index];
        bool accelerated = cell.Equals("accelerated", StringComparison.OrdinalIgnoreCase);
        if (!accelerated && !cell.Equals("use", StringComparison.OrdinalIgnoreCase))
        {
            FaultCell(row, cell, "'use' or 'accelerated'");
        }

        Values.Add(accelerated ? 1 : 0);
    }
}

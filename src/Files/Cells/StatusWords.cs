using System.Globalization;
using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>What became of a unit by its row's age.</summary>
internal enum Fate : byte
{
    Failed,
    Survived,

    /// <summary>It failed at some earlier age.</summary>
    FailedBefore,

    /// <summary>It failed since it was last seen.</summary>
    FailedBetween,
}

/// <summary>The words and codes of a status whose meaning is sure.</summary>
internal static class StatusWords
{
    public static Fate? Meaning(string word) =>
        word.ToLowerInvariant().Replace('-', ' ').Replace('_', ' ') switch
        {
            "failed" or "failure" or "f" => Fate.Failed,
            "censored" or "right censored" or "suspended" or "suspension" or "running" or "s" or "c" => Fate.Survived,
            "left censored" => Fate.FailedBefore,
            "interval censored" => Fate.FailedBetween,
            _ => null,
        };

    /// <summary>Whether a word among failure modes is surely no mode, as a car's "suspension" or a mode C may be.</summary>
    public static bool EndsNoLife(string word, Heading header) =>
        (Meaning(word) == Fate.Survived && word.EndsWith("ed", StringComparison.OrdinalIgnoreCase))
        || (header.Has(HeaderWords.Failure) && (CellWords.NoMode.Is(word) || CellWords.Survived.Is(word)));

    /// <summary>One spelling for 1, 1.0 and 1,0, and for any letter case.</summary>
    public static string Canonical(string value) =>
        NumberText.Parse(value.Replace(',', '.')).Point is var number && double.IsFinite(number)
            ? number.ToString(CultureInfo.InvariantCulture)
            : value.ToLowerInvariant();

    public static bool? Flag(string word) =>
        word switch
        {
            "1" or "true" or "yes" or "y" => true,
            "0" or "false" or "no" or "n" => false,
            _ => null,
        };

    /// <summary>Whether 1 is a failure under a header; null if it does not say, or its legend says otherwise.</summary>
    public static bool? TrueMeans(string header)
    {
        bool? usual = Role.Key(header) switch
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

        bool? Means(string word) =>
            Meaning(word) is { } fate ? fate != Fate.Survived
            : Flag(word) is { } flag ? flag == usual
            : null;
        var legend = Regex
            .Matches(header.ToLowerInvariant(), @"(\w+) *[=:] *(\w+)", RegexOptions.NonBacktracking)
            .Select(pair => (Code: Means(pair.Groups[1].Value), Meaning: Means(pair.Groups[2].Value)))
            .ToList();
        var known = legend.Where(pair => pair.Code is not null && pair.Meaning is not null).ToList();
        return legend.Count == 0 || (known.Count > 0 && known.All(pair => pair.Code == pair.Meaning)) ? usual : null;
    }
}

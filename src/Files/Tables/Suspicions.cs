using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>Guards against columns whose headers suggest another meaning than the one they are given.</summary>
internal static class Suspicions
{
    private const string CountKey =
        "^(n|counts|freq|units|weights?|number|num|anzahl|menge|pcs|pieces|failures|(number|num|no)(of.*|failed|units))$";

    /// <summary>Watches for a status or a count that goes by a header we do not know.</summary>
    public static void WatchUnused(Scan scan, bool watchStatus)
    {
        bool statusIsOpen = watchStatus && Schema.Chosen(LifeTable.Status, scan.Options) is null;
        bool countIsOpen = Schema.Chosen(LifeTable.Count, scan.Options) is null;
        foreach (int i in scan.Header.Unused())
        {
            string header = scan.Header.Cells[i];
            if (statusIsOpen)
            {
                scan.AddAt(i, $"column {i}", new StatusLookalike());
            }

            if (Role.Key(header) is "suspended" or "suspensions" or "censored" or "survivors")
            {
                scan.Warnings.Add(
                    $"The column {Places.Quote(header)} was ignored. If it counts survivors, give them rows of their "
                        + $"own, with a status and a count."
                );
            }
            else if (countIsOpen && !scan.Header.Has("count") && Finds(CountKey, Role.Key(header)))
            {
                scan.Warnings.Add(
                    $"The column {Places.Quote(header)} was ignored, so each row is one unit. If it counts units, "
                        + $"give --column \"count={header}\"."
                );
            }
        }

        if (countIsOpen && scan.Header.Roles.TryGetValue("count", out int at) && Finds("hz|rpm", scan.Header.Cells[at]))
        {
            throw scan.Refusal(
                "by its unit, this column does not count units. Give --column count=none, or name the one that does.",
                "count"
            );
        }
    }

    /// <summary>Warns of a stress whose header gives kelvin or Fahrenheit.</summary>
    public static void WatchTemperature(Scan scan, string header)
    {
        if (Finds(@"[(\[] *(°|º|deg\.? ?)?[kf] *[)\]]|kelvin|fahrenheit|^temp(erature)?[ _]?°?[kf]$", header))
        {
            scan.Warnings.Add(
                $"The column {Places.Quote(header)} is not in degrees Celsius. An Arrhenius fit is wrong until you "
                    + $"convert it and its value at use conditions."
            );
        }
    }

    private static bool Finds(string pattern, string text) => Regex.IsMatch(text.ToLowerInvariant(), pattern);
}

using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>Guards against columns whose headers suggest another meaning than the one they are given.</summary>
internal static class Suspicions
{
    private const string CountKey =
        "^(n|counts|freq|units|weights?|number|num|anzahl|menge|pcs|pieces|failures|(number|num|no)(of.*|failed|units))$";

    private const string NotCelsius =
        @"[(\[] *(°|º|deg(rees?|\.)? ?)?[kf] *[)\]]|kelvin|fahrenheit|[°º] ?[kf]\b|℉|^t(emp(erature)?)?([ _./]|in|deg)*[kf]$";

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
                scan.Warnings.Add(TableWarnings.IgnoredSurvivors(header));
            }
            else if (countIsOpen && !scan.Header.Has("count") && Finds(CountKey, Role.Key(header)))
            {
                scan.Warnings.Add(TableWarnings.IgnoredCount(header, scan.Names.Column("count", header)));
            }
        }

        if (countIsOpen && scan.Header.Roles.TryGetValue("count", out int at) && Finds("hz|rpm", scan.Header.Cells[at]))
        {
            throw scan.Refusal(
                $"by its unit, this column does not count units. Give {scan.Names.Column("count", Header.None)}, or name the one that does.",
                "count"
            );
        }
    }

    /// <summary>
    /// Refuses an Arrhenius stress whose header gives kelvin or Fahrenheit, and warns where the relation is not known.
    /// It is not converted, as its value at use conditions could be in either unit.
    /// </summary>
    public static void WatchTemperature(Scan scan, string name, string header)
    {
        const string Fix = "Convert it and its value at use conditions to degrees Celsius, and change its header.";
        if (!Finds(NotCelsius, header))
        {
            return;
        }

        switch (scan.Options.Stresses.FirstOrDefault(stress => stress.Name == name)?.Relation)
        {
            case Relation.Arrhenius:
                throw scan.Refusal($"by its header, this is in kelvin or Fahrenheit. {Fix}", name);
            case null:
                scan.Warnings.Add(TableWarnings.NotCelsius(header, Fix));
                break;
        }
    }

    private static bool Finds(string pattern, string text) => Regex.IsMatch(text.ToLowerInvariant(), pattern);
}

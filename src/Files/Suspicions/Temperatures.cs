using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>
/// Guards an Arrhenius stress, which is in degrees Celsius. Other units are not converted, as the value at use
/// conditions could be in either.
/// </summary>
internal static class Temperatures
{
    private const string NotCelsius =
        @"[(\[] *(°|º|deg(rees?|\.)? ?)?[kf] *[)\]]|kelvin|fahrenheit|[°º] ?[kf]\b|℉|^t(emp(erature)?)?([ _./]|in|deg)*[kf]$";

    private const string Celsius = @"celsius|centigrade|℃|(^|[^a-z]|deg|temp)c($|[^a-z])";
    private const string Fix = "Convert it and its value at use conditions to degrees Celsius, and change its header.";

    /// <summary>Few tests run wholly above this in Celsius, and few products work below it in kelvin.</summary>
    private const double Hot = 230;

    /// <summary>The decimals that a whole number of degrees Celsius has in kelvin.</summary>
    private const double KelvinDecimals = 0.15,
        Tolerance = 1e-6;

    public static void Check(Scan scan)
    {
        foreach (
            NumberColumn column in scan
                .Options.Covariates.Distinct()
                .Select(scan.Find<NumberColumn>)
                .OfType<NumberColumn>()
        )
        {
            string header = scan.Header.Cells[column.Index];
            Stress? stress = scan.Options.Stresses.FirstOrDefault(stress => stress.Name == column.Role);
            if (stress is null or { Relation: Relation.Arrhenius } && Finds(NotCelsius, header))
            {
                scan.Warnings.Add(
                    stress is null
                        ? TableWarnings.NotCelsius(header, Fix)
                        : throw scan.Refusal($"by its header, this is in kelvin or Fahrenheit. {Fix}", column.Role)
                );
            }
            else if (stress is { Relation: Relation.Arrhenius })
            {
                CheckValues(scan, column, stress, Finds(Celsius, header));
            }
        }
    }

    private static void CheckValues(Scan scan, NumberColumn column, Stress stress, bool saysCelsius)
    {
        string header = scan.Header.Cells[column.Index];
        if (!saysCelsius && column.Values.Min() >= Hot)
        {
            bool isLikely = column.Values.All(value => Math.Abs((value % 1) - KelvinDecimals) < Tolerance);
            scan.Warnings.Add(
                isLikely
                    ? throw scan.Refusal($"by its values, this is in kelvin. {Fix}", column.Role)
                    : TableWarnings.MaybeKelvin(header, "The values")
            );
        }
        else if (stress.Use >= Hot && stress.Use > column.Values.Max())
        {
            scan.Warnings.Add(TableWarnings.MaybeKelvin(header, "The value at use conditions"));
        }
    }

    private static bool Finds(string pattern, string text) => Regex.IsMatch(text.ToLowerInvariant(), pattern);
}

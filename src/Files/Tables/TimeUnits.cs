using System.Text.RegularExpressions;

namespace Lifetime.Files;

/// <summary>Reads the unit of the ages from a table's headers.</summary>
internal static partial class TimeUnits
{
    private static readonly string[] AgeRoles = ["time", "upper", "lower", "value", "failure time"];

    /// <summary>
    /// What stands in brackets, or else a word of the header that is a unit; null if there is neither.
    /// </summary>
    public static string? Of(Header header) =>
        header.Has("installed")
            ? "days"
            : AgeRoles
                .Where(header.Has)
                .Select(role => header.Cells[header.Roles[role]])
                .Select(cell =>
                    InBrackets().Match(cell) is { Success: true } unit
                        ? unit.Groups[1].Value.Trim()
                        : UnitWord().Match(cell).Value.ToLowerInvariant()
                )
                .FirstOrDefault(unit => unit.Length > 0);

    [GeneratedRegex(@"[(\[{]([^)\]}]+)[)\]}]")]
    private static partial Regex InBrackets();

    [GeneratedRegex(
        @"(?<!\p{L})(seconds|minutes|hours|hrs|h|days|weeks|months|years|(kilo)?cycles|km|miles|revolutions|starts|operations)(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitWord();
}

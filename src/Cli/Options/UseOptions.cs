using System.CommandLine;
using System.Globalization;

namespace Lifetime.Cli;

/// <summary>The conditions at which a model with terms is read.</summary>
internal sealed class UseOptions(Command command, string help)
{
    private readonly Option<string[]> use = command.Many("--use", "COLUMN=VALUE", help);

    /// <summary>
    /// The conditions, with names and levels as the model spells them. One that it lacks is left as typed.
    /// </summary>
    public ((string Name, double Value)[] Values, (string Name, string Level)[] Levels) For(
        Call call,
        IEnumerable<string> covariates,
        IReadOnlyDictionary<string, IReadOnlyList<string>> labels
    )
    {
        var byKind = call.Pairs(use)
            .Select(pair => (Name: Call.AsSpelt(pair.Name, covariates.Concat(labels.Keys)), pair.Value))
            .ToLookup(pair => covariates.Contains(pair.Name));
        return (
            [.. byKind[true].Select(pair => (pair.Name, Call.ToNumber(pair.Value, use)))],
            [.. byKind[false].Select(pair => (pair.Name, Level(pair.Value, labels.GetValueOrDefault(pair.Name, []))))]
        );
    }

    /// <summary>The level 500 may also be typed as 500.0.</summary>
    private static string Level(string typed, IReadOnlyList<string> levels)
    {
        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : double.NaN;
        return Call.AsSpelt(typed, levels) is var level && levels.Contains(level)
            ? level
            : levels.FirstOrDefault(other => Number(other) == Number(typed)) ?? typed;
    }
}

namespace Lifetime.Cli;

/// <summary>The options that act on the libraries' advice, which names none.</summary>
internal static class Hints
{
    public static string For(NoEstimateException error, Verb verb) =>
        (error, verb) switch
        {
            (NoFailuresException, _) =>
                $"\nTry: {(verb is FitCommand ? "" : "lifetime fit with ")}--fix shape=VALUE, or --dist exponential.",
            (_, CompareCommand or SurvivalCommand) => "",
            ({ Parameters: [var first, ..] }, _) when first != "fraction" =>
                $"\nTry: --fix {first}=VALUE, or another --dist.",
            _ => "",
        };
}

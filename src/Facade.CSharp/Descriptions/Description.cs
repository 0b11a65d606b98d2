namespace Lifetime.Descriptions;

/// <summary>
/// All that is shown of a result besides its warnings. Each half is made only when it is asked for, as the words may
/// need further limits.
/// </summary>
/// <param name="Fields">Writes the figures for a program.</param>
/// <param name="Content">Sets out the figures, words and plots for a reader.</param>
internal sealed record Description(Action<JsonFields> Fields, Func<Content> Content);

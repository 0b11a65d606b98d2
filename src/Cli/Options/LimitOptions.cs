using System.CommandLine;

namespace Lifetime.Cli;

/// <summary>The quantities to estimate, and their limits.</summary>
internal sealed class LimitOptions(Command command, bool checks = true) : ConfidenceOptions(command)
{
    private readonly QuestionOptions questions = new(command, decides: checks);
    private readonly Option<bool>? noCheck = checks
        ? command.Switch("--no-check", "Skip the check of the model.")
        : null;

    /// <inheritdoc cref="ConfidenceOptions.Limits"/>
    public SummaryOptions Summary(Call call, Execution execution, bool alwaysResamples = false) =>
        questions.Asked(call) with
        {
            Confidence = Limits(call, execution, alwaysResamples),
            Check = !call.Has(noCheck),
            Recommend = !NamesMethod(call),
        };
}

using System.CommandLine;
using Lifetime.Files;
using Lifetime.Reports;

namespace Lifetime.Cli;

/// <summary>Text or JSON, and any report.</summary>
internal sealed class OutputOptions(Command command, InputOptions? input)
{
    private readonly Option<bool> json = command.Switch("--json", "Print one JSON object in place of the summary.");
    private readonly Option<string> report = command.One(
        "--report",
        "FILE.html",
        "Also write a self-contained report with plots."
    );

    /// <summary>Reads, analyses and prints. The report's path is checked first, as the work may be long.</summary>
    public void Run<TData, TResult>(
        Call call,
        Func<Loaded<TData>> read,
        Func<Loaded<TData>, TResult> analyze,
        Func<TResult, string> toJson,
        Func<TResult, Report> toReport
    )
    {
        Check(call);
        Loaded<TData> data = read();
        TResult result = data.Analyze(_ => analyze(data));
        Print(
            call,
            () => Json.WithWarnings(toJson(result), data.Warnings),
            () => toReport(result).WithInput(data.Understood, data.Warnings)
        );
    }

    public void Check(Call call)
    {
        if (call.Text(report) is { } path)
        {
            OutputFile.Check(path, input?.Path(call));
        }
    }

    public void Print(Call call, Func<string> toJson, Func<Report> toReport)
    {
        if (call.Text(report) is { } path)
        {
            string page = toReport().ToHtml();
            OutputFile.Write(path, writer => writer.Write(page), input?.Path(call));
        }

        string text = call.Flag(json) ? toJson() + "\n" : toReport().ToText();
        call.Terminal.Output.Write(call.Flag(json) ? text : text + Hints.After(text));
    }
}

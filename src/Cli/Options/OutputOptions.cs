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
    public void Run<TData>(Call call, Func<Loaded<TData>> read, Func<Loaded<TData>, IReportable> analyze)
    {
        Check(call);
        Loaded<TData> data = read();
        Print(call, data.Analyze(_ => analyze(data)), data.Understood, data.Warnings);
    }

    public void Check(Call call)
    {
        if (call.Text(report) is { } path)
        {
            OutputFile.Check(path, input?.Path(call));
        }
    }

    public void Print(Call call, IReportable result) => Print(call, result, [], []);

    private void Print(Call call, IReportable result, IReadOnlyList<string> understood, IReadOnlyList<string> warnings)
    {
        var words = new Lazy<Report>(() => Report.From(result).WithInput(understood, warnings));
        if (call.Text(report) is { } path)
        {
            string page = words.Value.ToHtml();
            OutputFile.Write(path, writer => writer.Write(page), input?.Path(call));
        }

        call.Terminal.Output.Write(
            call.Flag(json) ? Json.WithWarnings(Json.From(result), warnings) + "\n" : words.Value.ToText()
        );
    }
}

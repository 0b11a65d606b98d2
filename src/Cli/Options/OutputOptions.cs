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

    private readonly Option<string[]> plot = command.Many(
        "--plot",
        "NAME=FILE.svg",
        "Also save one of the report's plots, such as probability or check."
    );

    private readonly List<(Option<string> Option, Action<TextWriter, IReportable> Write)> extras = [];

    /// <summary>Declares a further file that the result can be written to.</summary>
    public void Also(Option<string> option, Action<TextWriter, IReportable> write) => extras.Add((option, write));

    /// <summary>Reads, analyses and prints. The paths are checked first, as the work may be long.</summary>
    public void Run<TData>(Call call, Func<Table, Loaded<TData>> read, Func<Loaded<TData>, IReportable> analyze)
    {
        Check(call);
        using var standard = new StandardInput(call.Terminal, Paths(call));
        Loaded<TData> data = read(input!.Open(call, standard));
        standard.Protect();
        IReportable result = data.Analyze(_ => analyze(data));
        Report Words() =>
            Report
                .From(result)
                .WithInput(data.Understood, data.Warnings)
                .WithTimeUnit(data.TimeUnit)
                .With(new CommandAdvice(input.Arguments(call), IsChart: data.PastReturns.Count > 0));
        Print(call, result, Words, () => Json.From(result, data));
    }

    public void Check(Call call)
    {
        string[] paths = Paths(call);
        Array.ForEach(paths, path => OutputFile.Check(path, input?.Path(call)));
        if (paths.CountBy(Path.GetFullPath).FirstOrDefault(same => same.Value > 1).Key is { } twice)
        {
            throw new ArgumentException($"'{twice}' is named for two outputs. Give each its own file.");
        }
    }

    public void Print(Call call, IReportable result) =>
        Print(call, result, () => Report.From(result), () => Json.From(result));

    private string[] Paths(Call call) =>
        [
            .. Plots(call)
                .Select(saved => saved.Path)
                .Append(call.Text(report))
                .Concat(extras.Select(extra => call.Text(extra.Option)))
                .OfType<string>()
                .Select(Call.ToPath),
        ];

    private (string Name, string Path)[] Plots(Call call) =>
        [.. call.Texts(plot).Select(text => Call.ToPair(text, plot))];

    private void Print(Call call, IReportable result, Func<Report> describe, Func<string> toJson)
    {
        var words = new Lazy<Report>(describe);
        // All are drawn before any is written, so that a wrong name leaves no file behind.
        List<(string Path, string Text)> files =
        [
            .. Plots(call).Select(saved => (saved.Path, words.Value.ToSvg(saved.Name))),
        ];
        if (call.Text(report) is { } path)
        {
            files.Add((path, words.Value.ToHtml()));
        }

        files.ForEach(file => OutputFile.Write(file.Path, writer => writer.Write(file.Text), input?.Path(call)));
        foreach (
            (Option<string> option, Action<TextWriter, IReportable> write) in extras.Where(extra =>
                call.Has(extra.Option)
            )
        )
        {
            OutputFile.Write(call.Text(option)!, writer => write(writer, result), input?.Path(call));
        }

        call.Terminal.Output.Write(call.Flag(json) ? toJson() + "\n" : words.Value.ToText());
    }
}

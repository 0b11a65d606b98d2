using Lifetime.Cli;

namespace Examples;

public class ProgressTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public void ARunThatWaitsShowsItsStageAndWipesItBeforeTheResult()
    {
        var screen = new Screen();
        using var line = new ProgressLine(screen, TimeSpan.Zero);
        Stream Slowly()
        {
            screen.Await("reading, ");
            line.Report(0.5);
            screen.Await("###############............... 50%");
            return File.OpenRead(InRoot("data/fans.csv"));
        }

        Assert.Equal(0, App.Run(["fit", "-"], new(Slowly, screen, screen, line)));
        Assert.Matches(@"\r +\rRead [^\r]+$", screen.Text.Replace("\r\n", "\n"));
    }

    [Fact]
    public void ProgressGoesOnWhileTheResultIsWrittenToAFile()
    {
        var screen = new Screen();
        using var line = new ProgressLine(screen, TimeSpan.Zero);
        new Terminal(() => Stream.Null, TextWriter.Null, screen, line) { WritesToFile = true }.BeginOutput();
        screen.Await("writing, ");
    }

    [Fact]
    public void AShortRunShowsNothing()
    {
        var screen = new Screen();
        using var line = new ProgressLine(screen, Patience);
        Assert.Equal(
            0,
            App.Run(["fit", InRoot("data/fans.csv")], new(() => Stream.Null, TextWriter.Null, screen, line))
        );
        Assert.Equal("", screen.Text);
    }

    private sealed class Screen : TextWriter
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<char> written = new();

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public string Text => new([.. written]);

        public override void Write(char value) => written.Enqueue(value);

        public void Await(string words) => Assert.True(SpinWait.SpinUntil(() => Text.Contains(words), Patience), Text);
    }
}

namespace Lifetime.Cli;

/// <summary>The streams that a run reads and writes, and any line of progress among them.</summary>
internal sealed class Terminal(
    Func<Stream> openInput,
    TextWriter output,
    TextWriter error,
    ProgressLine? progress = null,
    CancellationToken cancellation = default
)
{
    public Func<Stream> OpenInput => openInput;

    public ProgressLine? Progress => progress;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Ends the line of progress, and gives the stream for the result.</summary>
    public TextWriter BeginOutput()
    {
        progress?.Dispose();
        return output;
    }

    /// <summary>Writes a line to standard error.</summary>
    public void Note(string text)
    {
        if (progress is null)
        {
            error.WriteLine(text);
        }
        else
        {
            progress.Note(text);
        }
    }
}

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

    /// <summary>The result goes to a file, and so not to the screen, even by way of a pager.</summary>
    public bool WritesToFile { get; init; }

    /// <summary>Gives the stream for the result. The line of progress ends, unless it cannot get in the way.</summary>
    public TextWriter BeginOutput()
    {
        if (WritesToFile)
        {
            progress?.Begin("writing");
        }
        else
        {
            progress?.Dispose();
        }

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

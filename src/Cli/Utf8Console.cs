using System.Text;

namespace Lifetime.Cli;

/// <summary>A Windows console shows bytes in its own code page, so that is UTF-8 for the run, and then put back.</summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? before;

    public Utf8Console(Encoding utf8)
    {
        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            (before, Console.OutputEncoding) = (Console.OutputEncoding, utf8);
        }
    }

    public void Dispose()
    {
        if (before is not null)
        {
            Console.OutputEncoding = before;
        }
    }
}

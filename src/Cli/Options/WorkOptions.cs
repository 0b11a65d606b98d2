using System.CommandLine;

namespace Lifetime.Cli;

/// <summary>Threads, cancellation, and progress on a terminal.</summary>
internal sealed class WorkOptions(Command command)
{
    private readonly Option<string> threads = command.One(
        "--threads",
        "N",
        "The most threads to use [all cores]. Results do not depend on it."
    );

    public T Run<T>(Call call, Func<Execution, T> work)
    {
        call.Terminal.Progress?.Begin("working");
        return work(
            new()
            {
                Threads = call.Whole(threads) ?? Environment.ProcessorCount,
                Cancellation = call.Terminal.Cancellation,
                Progress = call.Terminal.Progress,
            }
        );
    }
}

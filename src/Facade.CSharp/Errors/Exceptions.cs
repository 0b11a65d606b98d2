namespace Lifetime;

/// <summary>
/// The base of the errors that data can cause. A bad argument throws <see cref="ArgumentException"/>.
/// </summary>
public abstract class LifetimeException : Exception
{
    private protected LifetimeException(string message)
        : base(message) { }
}

/// <summary>One fault in the input.</summary>
/// <param name="Row">The row's index, from 0, where one row is at fault.</param>
/// <param name="Field">The role of the column at fault, such as "time" or "count"; empty for none.</param>
/// <param name="Message">What is wrong, with the value and the fix.</param>
public sealed record InputProblem(int? Row, string Field, string Message);

/// <summary>The input is not valid.</summary>
public class BadInputException : LifetimeException
{
    internal BadInputException(string message, IEnumerable<InputProblem> problems)
        : base(message) => Problems = [.. problems];

    /// <summary>The first few faults.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}

/// <summary>The data are valid but have no estimate.</summary>
public class NoEstimateException : LifetimeException
{
    internal NoEstimateException(string message, IEnumerable<string> parameters)
        : base(message) => Parameters = [.. parameters];

    /// <summary>The parameters that run away, the fastest first; empty when the cause is another.</summary>
    public IReadOnlyList<string> Parameters { get; }
}

/// <summary>No unit failed. With a known shape the data still give lower limits on life.</summary>
public sealed class NoFailuresException : NoEstimateException
{
    internal NoFailuresException(string message)
        : base(message, []) { }
}

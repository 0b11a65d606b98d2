namespace Lifetime;

/// <summary>
/// Identical units whose life is within (<see cref="Lower"/>, <see cref="Upper"/>]. Equal ends are an exact failure,
/// a lower end of 0 is left-censored, and an infinite upper end is a survivor.
/// </summary>
/// <param name="Lower">The last age at which the units were known to work.</param>
/// <param name="Upper">The first age at which they were known to have failed.</param>
/// <param name="Count">The number of units.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public readonly record struct Observation(double Lower, double Upper, long Count = 1)
{
    /// <summary>One unit with no truncation, for an object initializer.</summary>
    public Observation()
        : this(0, double.PositiveInfinity) { }

    /// <summary>Left truncation: the units are in the data only because they lived past this age. 0 for none.</summary>
    public double Entry { get; init; }

    /// <summary>
    /// Right truncation: the units are in the data only because they failed by this age. Infinity for none.
    /// </summary>
    public double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>Units that failed at a known age.</summary>
    public static Observation Failure(double time, long count = 1) => new(time, time, count);

    /// <summary>Units still working at an age.</summary>
    public static Observation Survivor(double time, long count = 1) => new(time, double.PositiveInfinity, count);

    /// <summary>Units found failed at their first inspection.</summary>
    public static Observation FailedBefore(double time, long count = 1) => new(0, time, count);

    /// <summary>Units that failed within (lower, upper].</summary>
    public static Observation FailedBetween(double lower, double upper, long count = 1) => new(lower, upper, count);

    internal static Observation Of(Core.Observation row) =>
        new(row.Lower, row.Upper, row.Count) { Entry = row.Entry, Limit = row.Limit };

    internal Core.Observation ToCore() => new(Lower, Upper, Count, Entry, Limit);
}

namespace Lifetime.Core

/// The rows of one simulated data set. Exact times are first kept as values of log S, and inverted all at once.
[<Sealed>]
type internal Draft() =
    member val Rows = ResizeArray<struct (Observation * int)> 64
    member val Pending = ResizeArray<struct (int * float)> 64

    member this.Add(index: int, arm: Arm, lower: float, upper: float, count: int64) =
        if count > 0L then
            this.Rows.Add(
                struct ({ Lower = lower; Upper = upper; Count = count; Entry = arm.Entry; Limit = arm.Limit }, index)
            )

    /// A failure no later than a time, or survivors if that is NaN, at the time where log S has a value.
    member this.AddAt(index: int, arm: Arm, logS: float, latest: float, count: int64) =
        if count > 0L then
            this.Pending.Add(struct (this.Rows.Count, logS))
            this.Add(index, arm, 0.0, latest, count)

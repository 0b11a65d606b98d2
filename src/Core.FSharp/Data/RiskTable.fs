namespace Lifetime.Core

open System

/// The distinct times of an event, with the units that had it and those at risk just before.
[<NoEquality; NoComparison>]
type internal RiskTable = { Times: float[]; Events: float[]; AtRisk: float[] }

module internal Sorted =
    /// The number of sorted values that are below x.
    let countBelow (sorted: float[]) (x: float) =
        let mutable low = 0
        let mutable high = sorted.Length

        while low < high do
            let middle = (low + high) >>> 1
            if sorted[middle] < x then low <- middle + 1 else high <- middle

        low

    /// The number of sorted values that are at most x.
    let countUpTo (sorted: float[]) (x: float) =
        if x = infinity then sorted.Length else countBelow sorted (Math.BitIncrement x)

    /// The distinct values, rising.
    let distinct (values: float seq) =
        let sorted = Array.ofSeq values
        Array.Sort sorted
        let kept = ResizeArray()

        for value in sorted do
            if kept.Count = 0 || kept[kept.Count - 1] <> value then
                kept.Add value

        kept.ToArray()

module internal RiskTable =
    /// Times with their numbers of units, taken from the latest back.
    [<Sealed>]
    type private Pile(capacity: int, isCounted: bool) =
        let times = GC.AllocateUninitializedArray<float> capacity
        let counts = GC.AllocateUninitializedArray<float>(if isCounted then capacity else 0)
        let mutable size = 0

        member _.Size = size
        member _.Latest = times[size - 1]

        member _.Add(time: float, count: int64) =
            times[size] <- time

            if isCounted then
                counts[size] <- float count

            size <- size + 1

        member _.Sort() = if isCounted then Array.Sort(times, counts, 0, size) else Array.Sort(times, 0, size)

        /// Removes those at a time or after it, and gives their units.
        member _.TakeFrom(time: float) =
            let mutable units = 0.0

            while size > 0 && times[size - 1] >= time do
                size <- size - 1
                units <- units + (if isCounted then counts[size] else 1.0)

            units

    /// In n log n. A row leaves at its exit time and is at risk within (entry, exit], or from the start if its
    /// entry is 0.
    let build (exit: Observation -> float) (isEvent: Observation -> bool) (data: LifeData) : RiskTable =
        let columns = data.Columns
        let pile capacity = Pile(capacity, columns.Count.Length > 0)
        let happened, left, entered = pile data.Count, pile data.Count, pile columns.Entry.Length

        for i in 0 .. data.Count - 1 do
            let row = columns.Row i

            if row.Count > 0L && (row.Entry = 0.0 || exit row > row.Entry) then
                (if isEvent row then happened else left).Add(exit row, row.Count)

                if row.Entry > 0.0 then
                    entered.Add(row.Entry, row.Count)

        [ happened; left; entered ] |> List.iter _.Sort()
        let column () = Array.zeroCreate<float> happened.Size
        let times, events, atRisk = column (), column (), column ()
        let mutable first = times.Length
        let mutable present = 0.0

        // Backwards in time, so each risk set is a running sum.
        while happened.Size > 0 do
            first <- first - 1
            times[first] <- happened.Latest
            events[first] <- happened.TakeFrom times[first]
            present <- present + events[first] + left.TakeFrom times[first] - entered.TakeFrom times[first]
            atRisk[first] <- present

        { Times = times[first..]; Events = events[first..]; AtRisk = atRisk[first..] }

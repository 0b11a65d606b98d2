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
    /// In n log n. A row leaves at its exit time and is at risk within (entry, exit], or from the start if its
    /// entry is 0.
    let build (exit: Observation -> float) (isEvent: Observation -> bool) (data: LifeData) : RiskTable =
        let rows = data.Count
        let exits = Array.init rows (fun i -> exit data[i])
        let order = Array.init rows id
        Array.Sort(exits, order)

        let late =
            [| for i in 0 .. rows - 1 do
                   if data[i].Entry > 0.0 && exit data[i] > data[i].Entry then
                       i |]

        let entries = late |> Array.map (fun i -> data[i].Entry)
        Array.Sort(entries, late)
        let times, events, atRisk = ResizeArray(), ResizeArray(), ResizeArray()
        let mutable present = 0.0
        let mutable entered = late.Length

        // Backwards in time, so each risk set is a running sum.
        for i in rows - 1 .. -1 .. 0 do
            let row = data[order[i]]

            if row.Count > 0L && (row.Entry = 0.0 || exits[i] > row.Entry) then
                while entered > 0 && entries[entered - 1] >= exits[i] do
                    entered <- entered - 1
                    present <- present - float data[late[entered]].Count

                present <- present + float row.Count

                if isEvent row && (times.Count = 0 || times[times.Count - 1] <> exits[i]) then
                    times.Add exits[i]
                    events.Add 0.0
                    atRisk.Add 0.0

                if times.Count > 0 && times[times.Count - 1] = exits[i] then
                    let last = times.Count - 1
                    events[last] <- events[last] + (if isEvent row then float row.Count else 0.0)
                    atRisk[last] <- present

        let forwards (values: ResizeArray<float>) = Array.rev (values.ToArray())
        { Times = forwards times; Events = forwards events; AtRisk = forwards atRisk }

/// A large data set made small enough to fit many times over, with nearly the same likelihood.
module internal Lifetime.Core.Coarse

open System

/// Each bin is a thousandth of the range of log time, and its rows stand at their mean, which errs by the square of
/// that.
[<Literal>]
let private Bins = 1024

/// Rows that cannot be binned are sampled down to this many, or to as many as hold this many failures.
let private mostRows, private leastFailures = 8000, 2000.0

/// The bits of a positive double rise nearly as its log does, and cost nothing.
let private bin (segment: Segment) : Segment =
    let times = segment.Times[0]

    let low, high =
        BitConverter.DoubleToInt64Bits(max Special.tiny (Array.min times)),
        BitConverter.DoubleToInt64Bits(Array.max times)

    let width = max 0L (high - low) / int64 Bins + 1L
    let weights, sums = Array.zeroCreate<float> Bins, Array.zeroCreate<float> Bins

    for i in 0 .. times.Length - 1 do
        let at = int (max 0L (BitConverter.DoubleToInt64Bits times[i] - low) / width)
        weights[at] <- weights[at] + segment.Weight i
        sums[at] <- sums[at] + segment.Weight i * times[i]

    let used = Array.filter (fun at -> weights[at] <> 0.0) [| 0 .. Bins - 1 |]

    { segment with
        Times = [| used |> Array.map (fun at -> sums[at] / weights[at]) |]
        Covariates = [||]
        Weights = used |> Array.map (Array.get weights) }

/// Whole rows at random, so that the sample's likelihood is a likelihood.
let private sample (data: LifeData) =
    let share = max (float mostRows / float data.Count) (leastFailures / float data.Failures)
    let random = RandomStream(0L, 0L)

    if share >= 1.0 then
        data
    else
        LifeData.subset (Array.filter (fun _ -> random.Uniform() < share) [| 0 .. data.Count - 1 |]) data

/// For the likelihood alone: a binned set keeps the rows of the original.
let ofData (readsColumns: bool) (data: LifeData) : LifeData =
    let isLong (segment: Segment) = segment.Length > Bins

    if not readsColumns && data.Segments |> Array.forall (fun s -> s.Times.Length = 1 || not (isLong s)) then
        let segments =
            data.Segments |> Array.map (fun s -> if isLong s then bin s else { s with Covariates = [||] })

        LifeData(lazy data.Columns, lazy segments, [||], data.Count, data.Units, data.Failures)
    else
        sample data

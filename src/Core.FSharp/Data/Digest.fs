namespace Lifetime.Core

#nowarn "9"

open System
open System.Numerics
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop

/// A long column of times as a few weighted nodes. The times are cut into narrow bins, and each bin's nodes sum every
/// polynomial up to degree 11 as its rows do. So they sum any function that is smooth in the bin, to rounding.
[<NoEquality; NoComparison>]
type internal Digest =
    {
        /// The Chebyshev points of each bin that has rows, its two ends among them.
        Nodes: float[]
        Weights: float[]
        /// Each bin's share of the rows' weight.
        Shares: float[]
        /// The size of the rows' whole weight.
        Total: float
        /// Each bin's own rows, for a function that is not smooth there.
        Bins: Lazy<Segment[]>
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Digest =
    /// The nodes in a bin: three vectors of four.
    [<Literal>]
    let Order = 12

    /// A bin holds the doubles whose bits agree but for the last Shift, so it is cut from the bits with no logarithm.
    [<Struct>]
    type private Grid = { Shift: int; First: int64; Count: int }

    /// A bin then spans a quarter of a doubling, where log t is still a polynomial to 1e-13.
    [<Literal>]
    let private WidestShift = 50

    /// A digest pays only where the rows outnumber its nodes so many times.
    [<Literal>]
    let private LeastGain = 3

    /// The least and greatest bit patterns, which order positive doubles. They bound every bin's index.
    let private range (times: float[]) =
        Lanes.optimizeAtOnce ()
        let bits = MemoryMarshal.Cast<float, int64>(ReadOnlySpan times)
        let width = Vector<int64>.Count
        let mutable low = Vector<int64> bits[0]
        let mutable high = low

        for block in 0 .. bits.Length / width do
            let values = Vector<int64>(bits.Slice(min (block * width) (bits.Length - width)))
            low <- Vector.Min(low, values)
            high <- Vector.Max(high, values)

        let lanes (vector: Vector<int64>) = Array.init width (fun i -> vector[i])
        Array.min (lanes low), Array.max (lanes high)

    let private gridOf (wanted: int) (first: int64, last: int64) =
        let shift = min WidestShift (BitOperations.Log2(uint64 ((last - first) / int64 wanted)))

        { Shift = shift
          First = first >>> shift
          Count = int ((last >>> shift) - (first >>> shift)) + 1 }

    let inline private binOf (grid: Grid) (time: float) =
        int ((BitConverter.DoubleToInt64Bits time >>> grid.Shift) - grid.First)

    /// Σ w·uʲ for each bin and power, where u runs from −1 to 1 across the bin.
    let private powerSums (grid: Grid) (segment: Segment) =
        Lanes.optimizeAtOnce ()

        let times, weights, sums =
            segment.Times[0], segment.Weights, Array.zeroCreate<float>(grid.Count * Order)

        let mask, scale = (1L <<< grid.Shift) - 1L, 2.0 / float (1L <<< grid.Shift)

        use table = fixed sums

        let inline add (at: nativeptr<float>) (values: Vector256<float>) =
            Vector256.Store(Vector256.Load at + values, at)

        for i in 0 .. times.Length - 1 do
            let u = float (BitConverter.DoubleToInt64Bits times[i] &&& mask) * scale - 1.0
            let at, square = NativePtr.add table (Order * binOf grid times[i]), u * u
            let pair = Vector128.Create(1.0, u) * (if weights.Length = 0 then 1.0 else weights[i])
            let lowest, fourth = Vector256.Create(pair, pair * square), Vector256.Create(square * square)
            add at lowest
            add (NativePtr.add at 4) (lowest * fourth)
            add (NativePtr.add at 8) (lowest * fourth * fourth)

        sums

    let private angle (j: int) (node: int) = Math.PI * float (j * node) / float (Order - 1)

    /// Row j holds the coefficients of the Chebyshev polynomial Tⱼ, from Tⱼ = 2u·Tⱼ₋₁ − Tⱼ₋₂.
    let private chebyshev: float[][] =
        let power n = Array.init Order (fun i -> if i = n then 1.0 else 0.0)

        let next (before: float[], last: float[]) =
            Some(before, (last, Array.init Order (fun i -> (if i > 0 then 2.0 * last[i - 1] else 0.0) - before[i])))

        Seq.unfold next (power 0, power 1) |> Seq.take Order |> Array.ofSeq

    /// The cosine transform, from a function's values at the nodes to its Chebyshev coefficients. It is symmetric, so
    /// it also takes Σ w·Tⱼ(u) to the nodes' weights.
    let private transform: float[][] =
        let halved i = if i = 0 || i = Order - 1 then 0.5 else 1.0

        Array.init Order (fun j ->
            Array.init Order (fun node -> 2.0 / float (Order - 1) * halved j * halved node * cos (angle j node)))

    /// How far across its bin each node lies.
    let private places = [| for node in 0 .. Order - 1 -> 0.5 + 0.5 * cos (angle 1 node) |]

    let inline private dot (row: float[]) (values: float[]) (first: int) =
        let inline part (i: int) = Vector256.Create(row, i) * Vector256.Create(values, first + i)
        Vector256.Sum(part 0 + part 4 + part 8)

    /// In two steps, as the first loses digits only in high coefficients, which a smooth function does not have.
    let private weightsOf (sums: float[]) (bin: int) =
        let moments = chebyshev |> Array.map (fun row -> dot row sums (bin * Order))
        transform |> Array.map (fun row -> dot row moments 0)

    let private nodesOf (grid: Grid) (bin: int) =
        let edge (n: int) = BitConverter.Int64BitsToDouble((grid.First + int64 n) <<< grid.Shift)
        let start, width = edge bin, edge (bin + 1) - edge bin
        places |> Array.map (fun place -> start + width * place)

    let private rowsByBin (grid: Grid) (segment: Segment) : Segment[] =
        let times, counts = segment.Times[0], Array.zeroCreate<int> grid.Count

        for time in times do
            counts[binOf grid time] <- counts[binOf grid time] + 1

        let sorted (column: float[]) =
            let bins, filled = counts |> Array.map Array.zeroCreate<float>, Array.zeroCreate<int> grid.Count

            for i in 0 .. column.Length - 1 do
                let bin = binOf grid times[i]
                bins[bin][filled[bin]] <- column[i]
                filled[bin] <- filled[bin] + 1

            bins

        let weights =
            if segment.Weights.Length = 0 then
                Array.create grid.Count [||]
            else
                sorted segment.Weights

        (sorted times, weights)
        ||> Array.map2 (fun own weights -> { segment with Times = [| own |]; Covariates = [||]; Weights = weights })

    let private onGrid (segment: Segment) (grid: Grid) =
        let sums = powerSums grid segment
        let used = [| 0 .. grid.Count - 1 |] |> Array.filter (fun bin -> sums[bin * Order] <> 0.0)
        let total = used |> Array.sumBy (fun bin -> sums[bin * Order])

        { Nodes = Array.collect (nodesOf grid) used
          Weights = Array.collect (weightsOf sums) used
          Shares = used |> Array.map (fun bin -> sums[bin * Order] / total)
          Total = abs total
          Bins = lazy (let all = rowsByBin grid segment in used |> Array.map (fun bin -> all[bin])) }

    /// Whether a segment has one time in each row, and rows enough for some number of bins.
    let suits (bins: int) (segment: Segment) = segment.Times.Length = 1 && segment.Length >= LeastGain * Order * bins

    /// The digest of a segment in at least so many bins, where its times are positive and it would save work.
    let ofSegment (bins: int) (segment: Segment) : Digest option =
        (if suits bins segment then Some(range segment.Times[0]) else None)
        |> Option.filter (fun (low, high) -> low > 0L && high < BitConverter.DoubleToInt64Bits Special.huge)
        |> Option.map (gridOf bins >> onGrid segment)
        |> Option.filter (fun digest -> digest.Nodes.Length > 0 && LeastGain * digest.Nodes.Length <= segment.Length)

    /// A function is smooth in a bin if its last two coefficients there are under this share of its mean size.
    /// The error is in those after them, and is about the rounding of the rows' own sum.
    [<Literal>]
    let private NegligibleTail = 1e-12

    /// The relative rounding of one value.
    [<Literal>]
    let private LastDigit = 2.2e-16

    /// The least size of a function at a bin's nodes. The rows may all lie there, far from where a steep one is huge.
    let inline private leastIn (values: float[]) (bin: int) =
        let inline part (i: int) = Vector256.Abs(Vector256.Create(values, bin * Order + i))
        let least = Vector256.Min(Vector256.Min(part 0, part 4), part 8)
        let pair = Vector128.Min(least.GetLower(), least.GetUpper())
        Math.Min(pair[0], pair[1])

    /// The bins in which a function is not smooth, not finite, or so large at an end that its rounding would count,
    /// from its values at the nodes. Its size counts as at least some floor.
    let roughBins (digest: Digest) (floor: float) (values: float[]) : int list =
        Lanes.optimizeAtOnce ()
        let mutable size = floor

        for bin in 0 .. digest.Shares.Length - 1 do
            let least = leastIn values bin
            size <- size + (if least < infinity then digest.Shares[bin] * least else 0.0)

        let mutable rough = []

        for bin in digest.Shares.Length - 1 .. -1 .. 0 do
            let inline coefficient j = abs (dot transform[j] values (bin * Order))
            let rounding = LastDigit * (abs values[bin * Order] + abs values[(bin + 1) * Order - 1])
            let isSmooth = coefficient (Order - 2) + coefficient (Order - 1) + rounding <= NegligibleTail * size

            if not isSmooth then
                rough <- bin :: rough

        rough

    /// The nodes' weights, with some bins left out.
    let weightsWithout (bins: int list) (digest: Digest) : float[] =
        let weights = Array.copy digest.Weights

        for bin in bins do
            weights.AsSpan(bin * Order, Order).Clear()

        weights

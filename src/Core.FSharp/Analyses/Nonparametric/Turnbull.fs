// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Turnbull's estimator for censored and truncated rows. Each row covers a run of the candidate intervals, so one
/// iteration is a few running sums, and no rows-by-intervals matrix exists.
module internal Lifetime.Core.Turnbull

open System

/// A term w·log(F[Upper] − F[Lower]) of the log-likelihood, with F[0] = 0 and F[m] = 1. Windows have w < 0.
[<Struct; NoEquality; NoComparison>]
type private Run = { Lower: int; Upper: int; Weight: float }

/// A row's (From, Until], with its weight.
[<Struct; NoEquality; NoComparison>]
type private Cover = { From: float; Until: float; Units: float }

/// An exact failure covers (t⁻, t].
let private coverOf (segment: Segment) (i: int) =
    let t = segment.Times[0][i]
    let inline cover from until = { From = from; Until = until; Units = segment.Weight i }

    match segment.Form with
    | Form.Exact -> cover (Math.BitDecrement t) t
    | Form.Left -> cover -1.0 t
    | Form.Right
    | Form.Origin -> cover t infinity
    | _ -> cover t (segment.Times[1][i])

/// Mass can lie only where a left end is next to a right end. A window's ends count the other way round (Frydman).
let private layout (data: LifeData) =
    let covers = data.Segments |> Array.collect (fun s -> Array.init s.Length (coverOf s))
    let lefts = Sorted.distinct (covers |> Array.map (fun c -> if c.Units > 0.0 then c.From else c.Until))
    let rights = Sorted.distinct (covers |> Array.map (fun c -> if c.Units > 0.0 then c.Until else c.From))

    let cells =
        [| for n in 0 .. rights.Length - 1 do
               let before = Sorted.countBelow lefts rights[n]

               if before > 0 && (n = 0 || lefts[before - 1] >= rights[n - 1]) then
                   lefts[before - 1], rights[n] |]

    let starts, ends = Array.unzip cells

    let runOf (c: Cover) =
        { Lower = Sorted.countBelow starts c.From
          Upper = Sorted.countUpTo ends c.Until
          Weight = c.Units }

    let key (run: Run) =
        (int64 run.Lower * (int64 cells.Length + 1L) + int64 run.Upper) * 2L
        + (if run.Weight > 0.0 then 1L else 0L)

    let runs =
        covers
        |> Array.map runOf
        |> Array.groupBy key
        |> Array.map (fun (_, same) -> { same[0] with Weight = Array.sumBy _.Weight same })

    let windowed = runs |> Array.sumBy (fun r -> min r.Weight 0.0)
    cells, Array.append runs [| { Lower = 0; Upper = cells.Length; Weight = -(float data.Units + windowed) } |]

let private logLikelihood (runs: Run[]) (f: float[]) =
    runs
    |> Array.sumBy (fun r -> let p = f[r.Upper] - f[r.Lower] in if p > 0.0 then r.Weight * log p else -infinity)

/// A mass or a weight below this is what running sums leave of a zero.
[<Literal>]
let private Empty = 1e-9

/// For each cell, Σ w / P over the rows that cover it, divided by the same over the windows. At the maximum it is
/// 1 where there is mass and at most 1 elsewhere.
let private ratios (runs: Run[]) (f: float[]) =
    let rows, windows = Array.zeroCreate<float> f.Length, Array.zeroCreate<float> f.Length

    for r in runs do
        let side, share = (if r.Weight > 0.0 then rows else windows), abs r.Weight / (f[r.Upper] - f[r.Lower])
        side[r.Lower] <- side[r.Lower] + share
        side[r.Upper] <- side[r.Upper] - share

    for j in 1 .. f.Length - 1 do
        rows[j] <- rows[j] + rows[j - 1]
        windows[j] <- windows[j] + windows[j - 1]

    Array.init (f.Length - 1) (fun j -> if windows[j] > Empty && rows[j] > 0.0 then rows[j] / windows[j] else 0.0)

/// The self-consistency step.
let private rescale (ratios: float[]) (f: float[]) =
    let sums = ratios |> Array.mapi (fun j ratio -> ratio * (f[j + 1] - f[j])) |> Array.scan (+) 0.0
    sums |> Array.map (fun sum -> sum / Array.last sums)

/// The iterative convex minorant step: a diagonal Newton step, pooled where it would not rise. Unlike the
/// self-consistency step, it empties and refills cells at once.
let private project (runs: Run[]) (f: float[]) =
    let m = f.Length - 1
    let slope, curvature = Array.zeroCreate<float> f.Length, Array.create f.Length Empty

    for r in runs do
        let p = f[r.Upper] - f[r.Lower]
        slope[r.Upper] <- slope[r.Upper] + r.Weight / p
        slope[r.Lower] <- slope[r.Lower] - r.Weight / p
        curvature[r.Upper] <- curvature[r.Upper] + max r.Weight 0.0 / (p * p)
        curvature[r.Lower] <- curvature[r.Lower] + max r.Weight 0.0 / (p * p)

    let pools = ResizeArray<struct (float * float * int)>()

    for j in 1 .. m - 1 do
        let mutable pool = struct (f[j] + slope[j] / curvature[j], curvature[j], 1)
        let inline value (struct (v: float, _: float, _: int)) = v

        while pools.Count > 0 && value pools[pools.Count - 1] >= value pool do
            let struct (a, v, n), struct (b, w, k) = pools[pools.Count - 1], pool
            pool <- struct ((a * v + b * w) / (v + w), v + w, n + k)
            pools.RemoveAt(pools.Count - 1)

        pools.Add pool

    let inner =
        [| for struct (v, _, n) in pools do
               yield! Seq.replicate n (Math.Clamp(v, 0.0, 1.0)) |]

    let aim = Array.concat [ [| 0.0 |]; inner; [| 1.0 |] ]
    let current = logLikelihood runs f

    [ 1.0; 0.5; 0.25; 0.1; 0.01 ]
    |> Seq.map (fun t -> Array.map2 (fun now next -> (1.0 - t) * now + t * next) f aim)
    |> Seq.tryFind (fun trial -> logLikelihood runs trial >= current - 0.1 * Special.Rounding * abs current)
    |> Option.defaultValue f

/// More falls than this get no limits, as the information matrix is dense.
[<Literal>]
let MostFalls = 500

/// Shares added to the diagonal: the second serves where rounding defeats the first.
let private ridges = [ 1e-10; 1e-7 ]

/// A determined variance grows by less than this when the ridge is cut to a tenth.
[<Literal>]
let private SettledGrowth = 1.5

/// The variance of F after each cell with mass, from the observed information with the empty cells held empty.
let private variances (runs: Run[]) (f: float[]) (massive: int[]) =
    let k = massive.Length - 1
    let ends = massive |> Array.map (fun j -> float (j + 1))
    let information = Array.zeroCreate (if k <= MostFalls then k * k else 0)

    let add i j value =
        if i >= 0 && i < k && j >= 0 && j < k then
            information[i * k + j] <- information[i * k + j] + value

    for r in (if k <= MostFalls then runs else [||]) do
        let a, b = Sorted.countUpTo ends (float r.Lower) - 1, Sorted.countUpTo ends (float r.Upper) - 1
        let value = r.Weight / pown (f[r.Upper] - f[r.Lower]) 2
        add a a value
        add b b value
        add a b -value
        add b a -value

    let withRidge (ridge: float) =
        let padded =
            information |> Array.mapi (fun n x -> if n / k = n % k then x + ridge * (abs x + 1.0) else x)

        Cholesky.tryFactor k padded
        |> Option.map (fun lower ->
            let inverse = Cholesky.inverse k lower in Array.init k (fun i -> inverse[i * k + i]))

    // A variance that depends on the ridge belongs to a step that the data leave undetermined.
    let settled (ridge: float) =
        Option.map2
            (Array.map2 (fun fine coarse -> if fine < SettledGrowth * coarse then fine else infinity))
            (withRidge ridge)
            (withRidge (10.0 * ridge))

    let known = if k <= MostFalls then List.tryPick settled ridges else None
    Array.append (defaultArg known (Array.create k infinity)) [| infinity |]

/// From this iteration on, a window is emptying if its mass is small, and fell to this share while the iterations
/// doubled: it then goes as one over their number.
let private firstCheck, private fadingMass, private fadingShare = 512, 2e-3, 0.6

/// At the maximum the curve has stopped moving, and no empty cell would gain from mass.
let private settledChange, private settledRatio = 1e-11, 1e-7

/// Iterates to the maximum, and gives it with the runs that still count. A truncation window can lose all its
/// mass, slowly; its rows then say nothing about the rest, and the iteration goes on without them.
let rec private maximize
    (execution: Execution)
    (budget: int)
    (runs: Run[])
    (start: float[])
    : (Run[] * float[]) option =
    let mass (f: float[]) (r: Run) = f[r.Upper] - f[r.Lower]

    let without (window: Run) =
        let inside, rest = runs |> Array.partition (fun r -> r.Lower >= window.Lower && r.Upper <= window.Upper)
        if inside |> Array.sumBy _.Weight = 0.0 then Some rest else None

    let rec iterate (count: int) (halfway: float[]) (f: float[]) =
        execution.Cancellation.ThrowIfCancellationRequested()
        let current = ratios runs f
        let next = project runs (rescale current f)
        let change = Array.fold2 (fun most a b -> max most (abs (a - b))) 0.0 f next
        let isCheck = count >= firstCheck && Numerics.BitOperations.IsPow2 count

        let emptying (r: Run) =
            r.Weight < 0.0
            && (mass next r < Empty || (isCheck && mass next r < min fadingMass (fadingShare * mass halfway r)))

        match runs |> Array.filter emptying |> Array.tryPick without with
        | Some rest -> maximize execution (budget - count) rest next
        | None when change < settledChange && Array.max current < 1.0 + settledRatio -> Some(runs, next)
        | None when count >= budget || not (Double.IsFinite change) -> None
        | None -> iterate (count + 1) (if isCheck then next else halfway) next

    iterate 1 start start

/// Iterations times their size, which bounds the time to some seconds.
let private mostWork, private leastIterations, private mostIterations = 400_000_000, 500, 200_000

/// A cell has mass if it holds this share of the population, or this share of one unit.
let private leastMass, private leastUnits = 1e-8, 1e-3

let falls (execution: Execution) (data: LifeData) : Result<Fall[], FitError> =
    let cells, allRuns = layout data
    let m = cells.Length
    let budget = Math.Clamp(mostWork / (allRuns.Length + m), leastIterations, mostIterations)

    match
        maximize
            execution
            budget
            (allRuns |> Array.filter (fun r -> r.Weight <> 0.0))
            (Array.init (m + 1) (fun j -> float j / float m))
    with
    | None ->
        Error(
            FitError.NoEstimate
                "Turnbull's estimate does not converge: the truncation windows overlap too little to link the ages. \
                 Fit a family instead."
        )
    | Some(runs, f) ->
        let massive =
            [| 0 .. m - 1 |]
            |> Array.filter (fun j -> f[j + 1] - f[j] > min leastMass (leastUnits / float data.Units))

        let fall n j variance =
            let start, ending = cells[j]
            let survival = if n = massive.Length - 1 then 0.0 else 1.0 - f[j + 1]

            { Start = (if start = Math.BitDecrement ending then ending else max start 0.0)
              End = ending
              LogSurvival = log survival
              Variance = variance / (survival * survival) }

        Ok(
            Array.mapi2 fall massive (variances runs f massive)
            |> Array.filter (fun fall -> fall.End < infinity)
        )

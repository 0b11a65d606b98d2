/// The rival of an improving process: one failure rate for every lot.
module internal Lifetime.Core.SteadyRate

/// The peak is sought among the greatest rate times e^(−step·i), down to 1e-18 of it.
let private gridStep, private gridPoints = 0.1, 415

/// The first panel on each side of the peak, as a share of its rate. It is a standard error on 1e14 returns.
[<Literal>]
let private FinestPanel = 1e-7

/// The log of the likelihood's mean over a rate that is uniform up to a greatest. Panels double in width away from the
/// peak, so some suit it however sharp it is.
let logEvidence (greatest: float) (form: ReturnsLikelihood) (data: ReturnsData) : float =
    let likelihood =
        ReturnsModel.likelihoodOf form [ Parameter.positive "rate" ] (fun p _ -> p[0]) data [ 0 .. data.Months - 1 ]

    let value = Summands.values likelihood ()
    let atLog (x: float) = value [| exp x |]
    let rough = List.init gridPoints (fun i -> log greatest - gridStep * float i) |> List.maxBy atLog
    let place, top = Roots.peak atLog FinestPanel (rough - gridStep) (min (rough + gridStep) (log greatest))
    let peak = exp place

    let offsets =
        List.unfold (fun offset -> if offset < greatest then Some(offset, 2.0 * offset) else None) (FinestPanel * peak)

    let mass =
        [ 0.0; peak; greatest ] @ List.collect (fun offset -> [ peak - offset; peak + offset ]) offsets
        |> List.filter (fun rate -> rate >= 0.0 && rate <= greatest)
        |> List.sort
        |> List.pairwise
        |> List.sumBy (fun (low, high) -> Quadrature.smooth (fun rate -> exp (value [| rate |] - top)) low high)

    if top > -infinity then top + log (mass / greatest) else top

/// The one interval mechanism: every method, for every quantity.
module internal Lifetime.Core.Intervals

open System

/// A quantity at the maximum, on its link scale.
[<NoEquality; NoComparison>]
type Local =
    {
        Target: Target
        Psi: float
        /// The delta method's standard error; infinite where there is none.
        Error: float
        /// du/dψ along the profile.
        Tangent: float[]
        Gradient: float[]
    }

/// Whether the quantity is a fraction whose estimate is 1.
let private isHeld (fit: FittedModel) (target: Target) =
    target.Coordinate >= 0 && not (Array.contains target.Coordinate fit.Peak.Free)

let local (fit: FittedModel) (target: Target) : Local =
    let point = fit.Peak.Point
    let k = point.Length
    let psi = if isHeld fit target then infinity else target.Value point

    if Double.IsNaN psi then
        Guard.refuse "The quantity is undefined at the estimates, or outside the domain given for it."

    // Fixing a parameter can leave a quantity, such as the reliability at the scale, the same for all the others.
    let isLevel () =
        let struct (jet, _) = target.Constraint psi point in jet |> Array.forall (fun x -> abs x < 1e-13)

    match Target.gradient target psi point with
    | Some gradient when gradient |> Array.forall (fun g -> abs g < 1e-13) && isLevel () ->
        { Target = { target with IsConstant = true }
          Psi = psi
          Error = 0.0
          Tangent = Array.zeroCreate k
          Gradient = gradient }
    | None ->
        { Target = target
          Psi = psi
          Error = (if target.IsConstant then 0.0 else infinity)
          Tangent = Array.zeroCreate k
          Gradient = Array.zeroCreate k }
    | Some gradient ->
        let covariance = fit.WorkingCovariance
        let dot (f: int -> float) = gradient |> Array.mapi (fun i g -> g * f i) |> Array.sum
        let moved = Array.init k (fun i -> dot (fun j -> covariance[i * k + j]))
        let variance = dot (fun i -> moved[i])

        { Target = target
          Psi = psi
          Error = sqrt variance
          Tangent = moved |> Array.map (fun x -> if variance > 0.0 then x / variance else 0.0)
          Gradient = gradient }

let origin (fit: FittedModel) (local: Local) =
    { Psi = local.Psi
      Point = fit.Peak.Point
      Height = fit.Peak.Value
      Slope = 0.0
      Settled = true }

/// The ψ at which the signed likelihood root has this value, negative below the estimate.
let rootLimit (fit: FittedModel) (surface: Surface) (local: Local) (signedRoot: float) : float =
    let direction = Math.CopySign(1.0, signedRoot)

    if Double.IsInfinity signedRoot then
        signedRoot
    elif Double.IsFinite local.Psi then
        let scale = if local.Error > 0.0 && local.Error < infinity then local.Error else 1.0

        ProfileLimit.find
            surface
            local.Target
            fit.Peak.Value
            (origin fit local)
            local.Tangent
            scale
            (abs signedRoot)
            direction
    elif direction * local.Psi > 0.0 then
        local.Psi
    else
        let opened =
            if isHeld fit local.Target then
                { surface with Free = Array.init fit.Peak.Point.Length id }
            else
                surface

        ProfileLimit.fromEdge opened local.Target fit.Peak -direction (abs signedRoot)

/// Only the parameter itself moves; for a derived quantity, the first parameter that it depends on.
let private conditionalLimit (fit: FittedModel) (surface: Surface) (local: Local) (signedRoot: float) =
    match fit.Peak.Free |> Array.tryFind (fun i -> local.Gradient[i] <> 0.0) with
    | None -> rootLimit fit surface local signedRoot
    | Some i ->
        let alone =
            { local with
                Error = abs local.Gradient[i] * surface.Ease[i]
                Tangent = Array.zeroCreate local.Tangent.Length }

        rootLimit fit { surface with Free = [| i |] } alone signedRoot

/// A resample's signed root at the true value of a quantity, whose own estimate is psi.
let private signedRoot (surface: Lazy<Surface>) (truth: Peak) (peak: Peak) (local: Local) =
    let psi = local.Target.Value peak.Point

    match Profile.at surface.Value local.Target local.Psi truth.Point with
    | Some point -> Math.CopySign(sqrt (2.0 * max 0.0 (peak.Value - point.Height)), psi - local.Psi)
    | None -> Math.CopySign(infinity, psi - local.Psi)

let private toEstimate (local: Local) (first: float) (second: float) =
    let link = local.Target.Link
    let a, b = Link.natural link first, Link.natural link second

    { Value = Link.natural link local.Psi
      StandardError =
        if local.Error > 0.0 && local.Error < infinity then
            local.Error * Link.slope link local.Psi
        else
            local.Error
      Lower = min a b
      Upper = max a b }

let compute
    (confidence: Confidence)
    (fit: FittedModel)
    (targets: Target[])
    : Result<Estimate[] * ResamplingRecord option, FitError> =
    let locals = Array.map (local fit) targets
    let tail = Confidence.tail confidence
    let z = -Gaussian.quantile tail
    let surface = lazy (Profile.surface confidence.Execution fit.Objective fit.Peak)

    let isKnown (local: Local) =
        local.Target.IsConstant
        || fit.Peak.Point.Length = 0
        || (local.Error = 0.0 && confidence.Method <> IntervalMethod.Profile)

    let isOrdinary (local: Local) = not (isKnown local) && Double.IsFinite local.Psi

    /// Limits from a function of the side, −1 or 1 on the link scale.
    let bothSides (local: Local) (limit: float -> float) =
        let rising = if local.Target.Link = Link.LogLog then -1.0 else 1.0
        let wanted side = confidence.Sides.IsBoth || confidence.Sides.IsUpper = (side * rising > 0.0)

        let at side =
            if isKnown local then local.Psi
            elif wanted side then limit side
            else side * infinity

        toEstimate local (at -1.0) (at 1.0)

    let byRoot local = bothSides local (fun side -> rootLimit fit surface.Value local (side * z))

    // An estimate at the end of its range has no standard error and no spread, so every method uses its profile.
    let each (estimate: int -> Local -> Estimate) =
        locals |> Array.mapi (fun i local -> if isOrdinary local then estimate i local else byRoot local)

    let resampled (statistic: Objective -> Peak -> Local -> float) (limit: Local -> float[] -> float -> float) =
        let statistics (refit: FittedModel) =
            locals
            |> Array.map (
                let f = statistic refit.Objective refit.Peak in fun local -> if isOrdinary local then f local else 0.0
            )

        Bootstrap.run confidence fit statistics
        |> Result.map (fun (draws, record) ->
            let estimate i local =
                let sorted = draws |> Array.map (fun row -> row[i]) |> Array.filter (Double.IsNaN >> not) |> Array.sort
                bothSides local (fun side -> if sorted.Length = 0 then side * infinity else limit local sorted side)

            each estimate, Some record)

    let share side = if side < 0.0 then tail else 1.0 - tail

    match confidence.Method with
    | IntervalMethod.Profile -> Ok(Array.map byRoot locals, None)
    | IntervalMethod.Conditional ->
        Ok(
            each (fun _ local -> bothSides local (fun side -> conditionalLimit fit surface.Value local (side * z))),
            None
        )
    | IntervalMethod.Wald ->
        Ok(each (fun _ local -> bothSides local (fun side -> local.Psi + side * z * local.Error)), None)
    | IntervalMethod.WaldLinear ->
        let linear _ local =
            let range = bothSides local (fun side -> side * infinity)
            let margin = z * range.StandardError

            { range with
                Lower = if confidence.Sides.IsUpper then range.Lower else range.Value - margin
                Upper = if confidence.Sides.IsLower then range.Upper else range.Value + margin }

        Ok(each linear, None)
    | IntervalMethod.Bootstrap ->
        resampled (fun _ peak local -> local.Target.Value peak.Point) (fun _ sorted side ->
            OrderStatistics.quantile sorted (share side))
    | IntervalMethod.Calibrated ->
        // A large root means an estimate above the truth, so the upper tail of the roots sets the lower limit.
        resampled
            (fun objective peak ->
                signedRoot
                    (lazy (Profile.surface (Execution.nested confidence.Execution) objective peak))
                    fit.Peak
                    peak)
            (fun local sorted side ->
                let critical = -side * OrderStatistics.quantile sorted (share -side)

                // Resamples with no estimate, such as those with no failure, are the extreme ones. If they would
                // fill a tail, the rest understate it.
                let isTailLost = float (confidence.Resamples - sorted.Length) > tail * float confidence.Resamples
                rootLimit fit surface.Value local (side * (if isTailLost then max z critical else critical)))

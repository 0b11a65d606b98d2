namespace Lifetime.Core

open System

/// The quadratic model of a function at one point, in scaled coordinates: the working memory of one climb.
[<Sealed>]
type internal Quadratic(k: int) =
    /// The damping is bisected in logs, over this range below a bound that is never 0.
    static let leastDamping, dampingRange = 1e-250, 1e-24

    /// Makes that bound strict, and is as closely as the damping matters.
    static let margin = 1.001

    /// A damped step that fills this share of the radius is long enough.
    static let filledShare = 0.6

    /// A curvature of 1e-8 pins a coordinate to 10,000 steps; at a true peak it dwarfs the gradient.
    static let leastCurvature, curvatureOverGradient = 1e-8, 1e3

    /// Shares of the largest curvature that are tried, to make a flat matrix definite.
    static let ridges = [ 1e-11; 1e-6 ]

    let scaled = Array.zeroCreate<float>(Jet.length k)
    let lower = Array.zeroCreate<float>(k * k)
    let step = Array.zeroCreate<float> k

    member _.Step = step

    member _.Load(jet: float[], steps: float[]) =
        for i in 0 .. k - 1 do
            scaled[1 + i] <- jet[1 + i] * steps[i]

            for j in 0 .. k - 1 do
                scaled[Jet.second k i j] <- jet[Jet.second k i j] * steps[i] * steps[j]

    /// Solves (damping·I − H) step = g and gives the step's largest component; infinite if indefinite.
    member _.Solve(damping: float) =
        if Cholesky.factor k scaled (1 + k) -1.0 damping lower >= 0 then
            infinity
        else
            Array.Copy(scaled, 1, step, 0, k)
            Cholesky.solve k lower step
            let mutable longest = 0.0

            for x in step do
                longest <- Math.Max(longest, abs x)

            longest

    /// Damps the step until it nearly fills the radius.
    member this.Damp(radius: float) =
        let mutable high = leastDamping

        for i in 0 .. k - 1 do
            high <- high + abs scaled[1 + i] / radius

        for n in 1 + k .. scaled.Length - 1 do
            high <- high + margin * abs scaled[n]

        let mutable low = high * dampingRange
        let mutable filled = false

        while not filled && high > margin * low do
            let middle = sqrt low * sqrt high
            let length = this.Solve middle
            if length <= radius then high <- middle else low <- middle
            filled <- length <= radius && length > filledShare * radius

        this.Solve high

    /// The gain that the quadratic predicts for the step.
    member _.Gain =
        let mutable gain = 0.0

        for i in 0 .. k - 1 do
            gain <- gain + step[i] * scaled[1 + i]

            for j in 0 .. k - 1 do
                gain <- gain + 0.5 * step[i] * step[j] * scaled[Jet.second k i j]

        gain

    /// After an undamped solve: whether each coordinate is pinned by a curvature far above the gradient.
    /// Just beside a level, curved ridge, the two are of one size.
    member _.IsCurved =
        let mutable curvature = infinity
        let mutable gradient = 0.0

        for i in 0 .. k - 1 do
            curvature <- Math.Min(curvature, lower[i * k + i] * lower[i * k + i])
            gradient <- Math.Max(gradient, abs scaled[1 + i])

        curvature > leastCurvature && curvature > curvatureOverGradient * gradient

    /// The direction of least curvature, by inverse iteration.
    member _.Flattest() =
        let size = Seq.init k (fun i -> abs scaled[Jet.second k i i]) |> Seq.fold max Special.tiny
        let shifts = [ for share in ridges @ [ 2.0 * float k ] -> share * size ]
        let direction = [| for i in 1..k -> 0.63 + 0.37 * float i |]

        if shifts |> List.exists (fun shift -> Cholesky.factor k scaled (1 + k) -1.0 shift lower < 0) then
            Cholesky.solve k lower direction

        direction

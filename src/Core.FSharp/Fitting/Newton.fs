namespace Lifetime.Core

open System

/// How a climb ended.
type internal Ending =
    /// At a confirmed maximum: no gradient, and curvature in every direction.
    | Maximum = 0
    /// The value stopped rising while the point still moved, so the value is a supremum that is never reached.
    | Plateau = 1
    /// Still rising after the last iteration.
    | Unfinished = 2
    /// Still rising, but against an edge of the model's range or a spike.
    | Blocked = 3
    /// The function is not finite at the start.
    | NoStart = 4

[<NoEquality; NoComparison>]
type internal Climb =
    {
        Ending: Ending
        Point: float[]
        /// The jet at the point; at a maximum, its derivatives are those one tiny step earlier.
        Jet: float[]
        /// The recent movement of each coordinate, in units of its step.
        Drift: float[]
    }

    member this.Value = this.Jet[0]

/// Newton's method in a trust region, in coordinates scaled by a typical step for each.
module internal Newton =
    [<Literal>]
    let private MostIterations = 250

    /// The working memory of one climb.
    [<Sealed>]
    type private Quadratic(k: int) =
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
            let mutable high = 1e-250

            for i in 0 .. k - 1 do
                high <- high + abs scaled[1 + i] / radius

            for n in 1 + k .. scaled.Length - 1 do
                high <- high + 1.001 * abs scaled[n]

            let mutable low = high * 1e-24
            let mutable filled = false

            while not filled && high > 1.001 * low do
                let middle = sqrt low * sqrt high
                let length = this.Solve middle
                if length <= radius then high <- middle else low <- middle
                filled <- length <= radius && length > 0.6 * radius

            this.Solve high

        /// The gain that the quadratic predicts for the step.
        member _.Gain =
            let mutable gain = 0.0

            for i in 0 .. k - 1 do
                gain <- gain + step[i] * scaled[1 + i]

                for j in 0 .. k - 1 do
                    gain <- gain + 0.5 * step[i] * step[j] * scaled[Jet.second k i j]

            gain

        /// After an undamped solve: whether each coordinate is pinned to within 10,000 steps, by a curvature far above
        /// the gradient. Just beside a level, curved ridge, the two are of one size.
        member _.IsCurved =
            let mutable curvature = infinity
            let mutable gradient = 0.0

            for i in 0 .. k - 1 do
                curvature <- Math.Min(curvature, lower[i * k + i] * lower[i * k + i])
                gradient <- Math.Max(gradient, abs scaled[1 + i])

            curvature > 1e-8 && curvature > 1e3 * gradient

        /// The direction of least curvature, by inverse iteration.
        member _.Flattest() =
            let size = Seq.init k (fun i -> abs scaled[Jet.second k i i]) |> Seq.fold max 1e-300
            let shifts = [ 1e-11 * size; 1e-6 * size; 2.0 * float k * size ]
            let direction = [| for i in 1..k -> 0.63 + 0.37 * float i |]

            if shifts |> List.exists (fun shift -> Cholesky.factor k scaled (1 + k) -1.0 shift lower < 0) then
                Cholesky.solve k lower direction

            direction

    let private moved (point: float[]) (step: float[]) (steps: float[]) (times: float) =
        let next = Array.zeroCreate point.Length

        for i in 0 .. point.Length - 1 do
            next[i] <- point[i] + times * step[i] * steps[i]

        next

    /// A multiple of a tolerance, capped so that among millions of failures it hides no real difference in height.
    let margin (times: float) (tolerance: float) = min (times * tolerance) (1e-4 + tolerance)

    /// Climbs f, which gives a jet, from a start. The tolerance is the predicted gain that counts as none.
    let climb (f: float[] -> float[]) (steps: float[]) (tolerance: float) (start: float[]) : Climb =
        let k = start.Length
        let model = Quadratic k
        let drift = Array.zeroCreate k
        let mutable point = start
        let mutable jet = f start
        let mutable ending = if Jet.isFinite jet then Ending.Unfinished else Ending.NoStart
        let mutable remaining = if ending = Ending.NoStart then 0 else MostIterations
        let mutable radius = 2.0
        let mutable lastGain = infinity
        let mutable flatSteps = 0

        while remaining > 0 do
            remaining <- remaining - 1
            model.Load(jet, steps)
            let free = model.Solve 0.0

            if free < 1e-3 && model.Gain < tolerance && model.IsCurved then
                jet[0] <- jet[0] + model.Gain
                point <- moved point model.Step steps 1.0
                ending <- Ending.Maximum
                remaining <- 0
            else
                let length = if free <= radius then free else model.Damp radius
                let predicted = model.Gain
                let mutable next = moved point model.Step steps 1.0
                let mutable nextJet = f next
                let mutable gain = if Jet.isFinite nextJet then nextJet[0] - jet[0] else -infinity
                let noise = margin 1e3 tolerance + 1e-14 * abs jet[0]

                // Down the wall of an exponential, Newton's steps are all alike: double them while they pay.
                let mutable times = if gain > 20.0 && gain > 1.2 * predicted then 2.0 else 0.0

                while times > 0.0 do
                    let further = moved point model.Step steps times
                    let furtherJet = f further

                    if Jet.isFinite furtherJet && furtherJet[0] > nextJet[0] && times < 1e3 then
                        next <- further
                        nextJet <- furtherJet
                        times <- 2.0 * times
                    else
                        times <- 0.0

                // A tiny Newton step is trusted over a change of value that may be only rounding.
                let trusted = free <= radius && predicted < 100.0 * noise && gain > -100.0 * noise

                if gain > 1e-4 * predicted || trusted then
                    for i in 0 .. k - 1 do
                        drift[i] <- 0.8 * drift[i] + model.Step[i]

                    point <- next
                    jet <- nextJet

                if gain > 0.7 * predicted && length > 0.5 * radius then
                    radius <- min (2.0 * radius) 32.0
                elif not (gain > 0.2 * predicted || trusted) then
                    radius <- 0.25 * min radius length

                let flat = predicted < noise && abs gain < noise && gain <= 1.5 * max lastGain 0.0 + 1e-3 * noise
                flatSteps <- if flat then flatSteps + 1 else 0
                lastGain <- gain

                if flatSteps >= 5 || radius <= 1e-13 || Double.IsNaN radius then
                    ending <-
                        if flat && (length > 1e-6 || free = infinity && predicted < tolerance || free < 1e-3) then
                            Ending.Plateau
                        else
                            Ending.Blocked

                    remaining <- 0

        // A ridge that is level from the start shows no movement; its direction is the flattest one.
        let still =
            ending <> Ending.Maximum
            && ending <> Ending.NoStart
            && drift |> Array.forall (fun d -> abs d < 1e-3)

        { Ending = ending
          Point = point
          Jet = jet
          Drift =
            if still then
                model.Flattest()
                |> (fun d -> let top = Array.max (Array.map abs d) in d |> Array.map (fun x -> 1e-4 * x / top))
            else
                drift }

    /// Climbs in some coordinates only. The point and drift returned are whole; the jet is in those coordinates.
    let climbIn (free: int[]) (f: float[] -> float[]) (steps: float[]) (tolerance: float) (start: float[]) : Climb =
        let k = start.Length

        if free.Length = k then
            climb f steps tolerance start
        else
            let pick (whole: float[]) = Array.map (fun i -> whole[i]) free

            let place (others: float[]) (part: float[]) =
                let whole = Array.copy others
                free |> Array.iteri (fun n i -> whole[i] <- part[n])
                whole

            let result = climb (place start >> f >> Jet.restrict k free) (pick steps) tolerance (pick start)

            { result with
                Point = place start result.Point
                Drift = place (Array.zeroCreate k) result.Drift }

/// Quantiles and the mean as jets, by formula where a model has one and numerically where not.
module internal Lifetime.Core.Moments

open System

let private flat (k: int) (value: float) =
    let jet = Array.zeroCreate (Jet.length k)
    jet[0] <- value
    jet

/// The jet of the position at which log H has a value. Without a formula, by the implicit function theorem.
let position (model: Compiled) (point: float[]) (covariates: float[]) (logH: float) (guess: float) =
    let k = point.Length

    match model.Position with
    | Some formula -> Jet.restrict (k + 1) [| 0 .. k - 1 |] (formula point covariates logH)
    | None ->
        let x = model.Solve(point, covariates, -(exp logH), guess)
        let coordinate = flat (k + 1) x
        coordinate[1 + k] <- 1.0

        if Double.IsFinite x then
            Jet.along (k + 1) k (model.LogCumulativeHazard(point, covariates, x)) coordinate
        else
            flat k x

/// ∫ Q(H) e^(−H) dH by the trapezoid rule in y, with log H = y − e^(−y), which decays doubly fast at both ends.
let private integrate (model: Compiled) (point: float[]) (covariates: float[]) =
    let k = point.Length
    let positive = model.Definition.Positive
    let centre = (position model point covariates 0.0 0.0)[0]
    let total = flat k 0.0
    let step = 1.0 / 16.0
    let mutable guess = if Double.IsFinite centre then centre else 0.0
    let mutable settled = false
    let mutable y = -3.5

    while not settled && y < 6.55 && Double.IsFinite total[0] do
        let logH = y - exp -y
        let x = position model point covariates logH guess
        let logWeight = log (step * (1.0 + exp -y)) + logH - exp logH
        let weight = exp (logWeight + (if positive then x[0] - centre else 0.0))
        let term = weight * (if positive then 1.0 else x[0] - centre)

        if x[0] > -infinity then
            total[0] <- total[0] + term

        if Jet.isFinite x then
            guess <- x[0]

            for i in 0 .. k - 1 do
                total[1 + i] <- total[1 + i] + weight * x[1 + i]

                for j in 0 .. k - 1 do
                    let at = Jet.second k i j
                    total[at] <- total[at] + weight * (x[at] + (if positive then x[1 + i] * x[1 + j] else 0.0))

        settled <- y > 3.0 && abs term <= 1e-13 * abs total[0]
        y <- y + step

    if not (settled && Jet.isFinite total) then
        flat k infinity
    elif positive then
        let jet = total |> Array.map (fun x -> x / total[0])

        for n in 0 .. k * k - 1 do
            jet[1 + k + n] <- jet[1 + k + n] - jet[1 + n / k] * jet[1 + n % k]

        jet[0] <- centre + log total[0]
        jet
    else
        total[0] <- centre + total[0]
        total

/// The jet of the mean's position.
let mean (model: Compiled) (point: float[]) (covariates: float[]) : float[] =
    match model.Mean with
    | Some formula -> formula point covariates
    | None -> integrate model point covariates

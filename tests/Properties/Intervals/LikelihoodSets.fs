/// Profile limits against a blind search of the likelihood set, with likelihoods written out by hand.
module Properties.LikelihoodSets

open System
open FsCheck.FSharp
open Lifetime.Core
open Xunit

/// A model as plain formulas in its parameters, in order.
type private ByHand =
    { Family: Family
      Truth: float list
      Allows: float[] -> bool
      Survival: float[] -> float -> float
      Density: float[] -> float -> float }

let private survival scale shape t = if t <= 0.0 then 1.0 else exp -((t / scale) ** shape)
let private density scale shape t = if t <= 0.0 then 0.0 else shape / t * (t / scale) ** shape * survival scale shape t

let private shifted leastShape =
    { Family = Families.weibull3
      Truth = [ 100.0; 1.7; 50.0 ]
      Allows = fun p -> p[0] > 0.0 && p[1] >= leastShape
      Survival = fun p t -> survival p[0] p[1] (t - p[2])
      Density = fun p t -> density p[0] p[1] (t - p[2]) }

let private defective =
    { Family = Family.defective Families.weibull
      Truth = [ 100.0; 2.0; 0.8 ]
      Allows = fun p -> Array.min p > 0.0 && p[2] <= 1.0
      Survival = fun p t -> 1.0 - p[2] + p[2] * survival p[0] p[1] t
      Density = fun p t -> p[2] * density p[0] p[1] t }

let private mixed =
    { Family = Families.named "mixture:weibull,weibull"
      Truth = [ 30.0; 1.2; 110.0; 5.0; 0.4 ]
      Allows = fun p -> Array.min p > 0.0 && p[4] < 1.0
      Survival = fun p t -> p[4] * survival p[0] p[1] t + (1.0 - p[4]) * survival p[2] p[3] t
      Density = fun _ _ -> nan }

let private logLikelihood (model: ByHand) (rows: Observation[]) (p: float[]) =
    let chance (row: Observation) =
        if row.Lower = row.Upper then
            model.Density p row.Lower
        else
            (if row.Lower = 0.0 then model.Survival p 0.0 else model.Survival p row.Lower)
            - (if row.Upper = infinity then 0.0 else model.Survival p row.Upper)

    if model.Allows p then
        rows |> Array.sumBy (fun row -> float row.Count * log (chance row))
    else
        -infinity

/// The highest score among the points of a set. A crowd wanders through the set by differences between its members
/// for some rounds, and then keeps only the moves that raise the score.
let private blindSearch
    (random: Random)
    (isInside: float[] -> bool)
    (start: float[])
    (score: float[] -> float)
    (wander: int)
    =
    let crowd = Array.create 40 start

    for round in 1 .. wander + 300 do
        for i in 0 .. crowd.Length - 1 do
            let a, b = crowd[random.Next crowd.Length], crowd[random.Next crowd.Length]
            let jitter = if round < wander then 0.02 else 0.0
            let size = exp (-2.0 * random.NextDouble())

            let next =
                crowd[i]
                |> Array.mapi (fun j x -> x + size * (a[j] - b[j]) + jitter * x * (random.NextDouble() - 0.5))

            if isInside next && (round < wander || score next > score crowd[i]) then
                crowd[i] <- next

    crowd |> Array.map score |> Array.max

/// No point of the set passes a limit, and the search comes near it.
let private agrees (slack: float) (model: ByHand) (design: Design) (seed: int) =
    let truth =
        Distribution.create model.Family (List.zip (model.Family.Parameters |> List.map _.Name) model.Truth)

    let data = Simulation.draw seed design truth |> ok
    let rows, random = LifeData.observations data, Random seed

    match Fit.ofData model.Family data with
    | Error error -> Assert.True error.IsNoMaximum
    | Ok fit ->
        let isInside p = logLikelihood model rows p >= fit.LogLikelihood - drop
        let start = thetaOf (Fit.distribution fit)
        within 1e-7 fit.LogLikelihood (logLikelihood model rows start)

        for time in [ 70.0; 190.0 ] do
            let limits = profile (Quantity.reliability time) fit

            let extreme sign =
                sign
                * List.max (
                    List.map (blindSearch random isInside start (fun p -> sign * model.Survival p time)) [ 10; 40; 200 ]
                )

            Assert.InRange(extreme 1.0, limits.Upper - slack, limits.Upper + 2e-4)
            Assert.InRange(extreme -1.0, limits.Lower - 2e-4, limits.Lower + slack)

let private inspected units = Design.inspections units [ 20.0..20.0..160.0 ]

[<Law(MaxTest = 8)>]
let ``a threshold with exact failures, over shapes of at least 1`` () =
    forAll seeds (agrees 3e-3 (shifted 1.0) (Design.stopAt 30L 170.0))

[<Law(MaxTest = 8)>]
let ``a threshold with inspections, over all shapes`` () = forAll seeds (agrees 3e-3 (shifted 1e-6) (inspected 60L))

[<Law(MaxTest = 8)>]
let ``a defective model, in any pattern`` () = forAll seeds (agrees 3e-3 defective (Design.stopAt 40L 140.0))

[<Law(MaxTest = 8)>]
let ``a mixture with inspections`` () = forAll seeds (agrees 2e-2 mixed (inspected 80L))

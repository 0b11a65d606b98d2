module Properties.Priors

open Lifetime.Core
open Xunit

let private range name low high = { ParameterName = name; Low = low; High = high }

let private posterior ranges family data = Bayesian.fit Execution.standard 1 ranges (Likelihood.ofData family data)

let private survivors (count: int) (age: float) = List.replicate count (Observation.survivor age)

/// The 2.5%, 50% and 97.5% points of a density on a fine grid of logs.
let private points (logs: float[]) (logDensity: float -> float) =
    let weights = logs |> Array.map (logDensity >> exp)
    let sums = Array.scan (+) 0.0 weights |> Array.tail

    [ for share in [ 0.025; 0.5; 0.975 ] ->
          exp logs[sums |> Array.findIndex (fun sum -> sum >= share * Array.last sums)] ]

let private logPrior (low: float) (high: float) (u: float) =
    -0.5 * ((u - 0.5 * log (low * high)) / (log (high / low) / 3.919928)) ** 2.0

let private agrees (expected: float list) (name: string) (fit: FittedModel) =
    let found = estimateOf (Confidence.profile 0.95) (Quantity.parameter name) fit
    List.iter2 (close 0.01) expected [ found.Lower; found.Value; found.Upper ]

/// Under a flat prior on log scale, the scale integrates out to k^(r − 1) Π t^k / (Σ t^k)^r.
[<Theory; InlineData 1; InlineData 3; InlineData 8>]
let ``the posterior of a Weibull shape is its closed form`` (failures: int) =
    let times = [ for i in 1..failures -> 0.1 * float i ]
    let data = dataOf (List.map Observation.failure times @ survivors 30 1.0)

    let logDensity u =
        let k, r = exp u, float failures

        logPrior 1.5 3.0 u + (r - 1.0) * u + k * List.sumBy log times
        - r * log (30.0 + List.sumBy (fun t -> t ** k) times)

    posterior [ range "shape" 1.5 3.0 ] Families.weibull data
    |> ok
    |> agrees (points [| -2.0 .. 1e-4..3.0 |] logDensity) "shape"

[<Fact>]
let ``with no failures a prior on the scale is enough`` () =
    let expected = points [| 0.0..2e-4..12.0 |] (fun u -> logPrior 50.0 5000.0 u - 600.0 / exp u)

    posterior [ range "scale" 50.0 5000.0 ] Families.exponential (dataOf (survivors 6 100.0))
    |> ok
    |> agrees expected "scale"

[<Fact>]
let ``an improper posterior names what needs a prior`` () =
    match posterior [ range "shape" 1.0 3.0 ] Families.weibull (dataOf (survivors 20 100.0)) with
    | Error error -> Assert.Contains("Give scale a prior", FitError.message error)
    | Ok _ -> Assert.Fail "There is no posterior."

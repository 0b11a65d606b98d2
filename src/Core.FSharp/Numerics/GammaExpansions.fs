/// The incomplete gamma's two expansions, each over xᵃe⁻ˣ and with two derivatives in the shape a. They run a vector of
/// arguments at once, until the slowest has settled.
module internal Lifetime.Core.GammaExpansions

open System.Numerics
open Lifetime.Core.Lanes
open Lifetime.Core.Series

/// Both expansions need about 9√a terms near x = a, so shapes past 1e7 give NaN there, and need Temme's.
[<Literal>]
let private MostTerms = 30_000

/// A hundredth of rounding, as the terms' derivatives fall more slowly than their values.
[<Literal>]
let private NegligibleTerm = 1e-18

let inline private counts (term: Lane) (sum: Lane) = Vector.GreaterThanAny(term, sum * NegligibleTerm)

/// The lower tail's, for x < a + 1: Σₙ xⁿ / (a (a + 1) … (a + n)). A term's log has the derivatives −Σ 1/(a + k) and
/// Σ 1/(a + k)².
let lowerSum (a: Lane) (x: Lane) : Series<Lane> =
    optimizeAtOnce ()
    let mutable sum = inverse (line a Lane.One)
    let mutable term = sum.Value
    let mutable reciprocals = term
    let mutable squares = term * term
    let mutable n = 1

    while n < MostTerms && counts term sum.Value do
        let r = Lane.One / (a + all (float n))
        term <- term * (x * r)
        reciprocals <- reciprocals + r
        squares <- squares + r * r

        sum <-
            { Value = sum.Value + term
              First = sum.First - term * reciprocals
              Second = sum.Second + term * (reciprocals * reciprocals + squares) }

        n <- n + 1

    if n < MostTerms then sum else line (all nan) (all nan)

/// The upper tail's, for x ≥ a + 1: 1 / (x + 1 − a − 1(1 − a) / (x + 3 − a − 2(2 − a) / …)), summed by Steed's method.
/// At a whole shape the terms end, but their derivatives go on.
let upperFraction (a: Lane) (x: Lane) : Series<Lane> =
    optimizeAtOnce ()
    let excess = x - a
    let mutable ratio = inverse (line (excess + Lane.One) -Lane.One)
    let mutable term = ratio
    let mutable sum = ratio
    let mutable size = term.Value
    let mutable n = 1

    while n < MostTerms && counts size sum.Value do
        let i = all (float n)
        let below = line (i * (a - i)) i *. ratio
        ratio <- inverse (line (excess + i + i + Lane.One) -Lane.One +. below)
        term <- negate (below *. ratio *. term)
        sum <- sum +. term
        size <- (Vector.Abs term.Value + Vector.Abs term.First * 0.1 + Vector.Abs term.Second * 0.01) * 0.1
        n <- n + 1

    if n < MostTerms then sum else line (all nan) (all nan)

/// One argument's result.
let inline at (lane: int) (series: Series<Lane>) : Series<float> =
    { Value = series.Value[lane]; First = series.First[lane]; Second = series.Second[lane] }

/// The logs of the regularised incomplete gamma functions, with two derivatives in the shape.
module internal Lifetime.Core.IncompleteGamma

open Lifetime.Core.Series
open Lifetime.Core.Special

/// log(1 − eᵃ).
let private complement (a: Series<float>) =
    let value = log1mExp a.Value
    let odds = exp (a.Value - value)

    if odds = 0.0 then
        line value 0.0
    else
        let first = -odds * a.First
        { Value = value; First = first; Second = first * (a.First - first) - odds * a.Second }

/// A shape with log Γ and its two derivatives there, which rows of one shape share.
[<Struct; NoEquality; NoComparison>]
type Shape = { A: float; LogGamma: Series<float> }

let shape (a: float) : Shape =
    { A = a
      LogGamma = { Value = logGamma a; First = polygamma 0 a; Second = polygamma 1 a } }

/// log(xᵃ e⁻ˣ / Γ(a)), through Stirling's series where its terms would cancel.
let private logKernel (shape: Shape) (logX: float) (x: float) =
    let a = shape.A

    let value =
        if a < LeastStirling then
            a * logX - x - shape.LogGamma.Value
        else
            let s = logX - log a
            a * (s - expm1 s) + 0.5 * log a - HalfLogTwoPi - polynomial stirlingSeries (1.0 / (a * a)) / a

    { Value = value; First = logX - shape.LogGamma.First; Second = -shape.LogGamma.Second }

/// log P(a, x) and log Q(a, x).
[<Struct; NoEquality; NoComparison>]
type Tails = { Lower: Series<float>; Upper: Series<float> }

/// How the tails are found.
type Way =
    /// x is 0 or infinite, or an argument is out of range.
    | Edge = 0
    | LowerSum = 1
    | UpperFraction = 2
    /// A large shape with x near it, where the other two need thousands of terms.
    | Uniform = 3

let ways = [| Way.Edge; Way.LowerSum; Way.UpperFraction; Way.Uniform |]

let inline private isInRange (a: float) (x: float) = a > 0.0 && a < infinity && x >= 0.0

/// Taking log x too keeps the lower tail where x underflows.
let wayOf (a: float) (logX: float) (x: float) =
    if not (isInRange a x) || logX = -infinity || x = infinity then
        Way.Edge
    elif a * Temme.MostQ * Temme.MostQ > 1.0 && abs (logX - log a) < Temme.MostLogRatio then
        Way.Uniform
    elif x < a + 1.0 then
        Way.LowerSum
    else
        Way.UpperFraction

/// The part of the work that runs on vectors.
let expand (way: Way) (a: Lanes.Lane) (x: Lanes.Lane) : Series<Lanes.Lane> =
    match way with
    | Way.LowerSum -> GammaExpansions.lowerSum a x
    | Way.UpperFraction -> GammaExpansions.upperFraction a x
    | _ -> Unchecked.defaultof<_>

/// Both tails from the one that was found.
let private withOther (upper: bool) (tail: Series<float>) : Tails =
    if upper then
        { Lower = complement tail; Upper = tail }
    else
        { Lower = tail; Upper = complement tail }

/// The rest, from one argument's expansion.
let finish (way: Way) (shape: Shape) (logX: float) (x: float) (expansion: Series<float>) : Tails =
    match way with
    | Way.LowerSum
    | Way.UpperFraction -> withOther (way = Way.UpperFraction) (logKernel shape logX x +. logOf expansion)
    | Way.Uniform -> let upper = x >= shape.A in withOther upper (Temme.logTail upper shape.A logX)
    | _ when not (isInRange shape.A x) -> { Lower = line nan nan; Upper = line nan nan }
    | _ when x = infinity -> { Lower = line 0.0 0.0; Upper = line -infinity 0.0 }
    | _ -> { Lower = line -infinity 0.0; Upper = line 0.0 0.0 }

let private expandOne (way: Way) (a: float) (x: float) = GammaExpansions.at 0 (expand way (Lanes.all a) (Lanes.all x))

/// Σₙ xⁿ / (a (a + 1) … (a + n)).
let lowerSum (a: float) (x: float) = (expandOne Way.LowerSum a x).Value

/// log Q(a, x) if upper, else log P(a, x).
let logTail (upper: bool) (a: float) (logX: float) : Series<float> =
    let x = exp logX
    let way = wayOf a logX x
    let tails = finish way (shape a) logX x (expandOne way a x)
    if upper then tails.Upper else tails.Lower

/// log P(a, x).
let logLower (a: float) (x: float) = (logTail false a (log x)).Value

/// log Q(a, x).
let logUpper (a: float) (x: float) = (logTail true a (log x)).Value

/// Past the log of the least double, so that a quantile that underflows is 0.
[<Literal>]
let private MostLogQuantile = 750.0

/// The p quantile of chi-square.
let chiSquareQuantile (degrees: float) (p: float) =
    let excess logX =
        if p < 0.5 then
            (logTail false (0.5 * degrees) logX).Value - log p
        else
            log1p -p - (logTail true (0.5 * degrees) logX).Value

    2.0 * exp (Roots.increasing excess (log (0.5 * degrees)) (1.0 / sqrt degrees) MostLogQuantile)

/// The chance that chi-square exceeds x.
let chiSquareTail (degrees: float) (x: float) = exp (logUpper (0.5 * degrees) (0.5 * max x 0.0))

/// log(meanᵏ e^(−mean) / k!), without cancellation at large k.
let logPoisson (k: float) (mean: float) =
    if mean = 0.0 then
        (if k = 0.0 then 0.0 else -infinity)
    else
        (logKernel (shape (k + 1.0)) (log mean) mean).Value - log mean

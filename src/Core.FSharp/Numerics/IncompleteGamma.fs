/// The logs of the regularised incomplete gamma functions, with two derivatives in the shape.
module internal Lifetime.Core.IncompleteGamma

open Lifetime.Core.Special

/// A value with its first and second derivatives in the shape.
[<Struct; NoEquality; NoComparison>]
type Series = { Value: float; First: float; Second: float }

let inline private (+.) (a: Series) (b: Series) =
    { Value = a.Value + b.Value; First = a.First + b.First; Second = a.Second + b.Second }

let inline private ( *. ) (a: Series) (b: Series) =
    { Value = a.Value * b.Value
      First = a.First * b.Value + a.Value * b.First
      Second = a.Second * b.Value + 2.0 * a.First * b.First + a.Value * b.Second }

let inline private line value slope = { Value = value; First = slope; Second = 0.0 }

let inline private inverse (a: Series) =
    let r = 1.0 / a.Value
    let ratio = a.First * r
    { Value = r; First = -ratio * r; Second = (2.0 * ratio * ratio - a.Second * r) * r }

let private logOf (a: Series) =
    let ratio = a.First / a.Value
    { Value = log a.Value; First = ratio; Second = a.Second / a.Value - ratio * ratio }

/// log(1 − eᵃ).
let private complement (a: Series) =
    let value = log1mExp a.Value
    let odds = exp (a.Value - value)

    if odds = 0.0 then
        line value 0.0
    else
        let first = -odds * a.First
        { Value = value; First = first; Second = first * (a.First - first) - odds * a.Second }

/// Both expansions need about 9√a terms near x = a, so shapes past 1e7 give NaN there.
[<Literal>]
let private MostTerms = 30_000

/// A shape with log Γ and its two derivatives there, which rows of one shape share.
[<Struct; NoEquality; NoComparison>]
type Shape = { A: float; LogGamma: Series }

let shape (a: float) : Shape =
    { A = a
      LogGamma = { Value = logGamma a; First = polygamma 0 a; Second = polygamma 1 a } }

/// log(xᵃ e⁻ˣ / Γ(a)), through Stirling's series where its terms would cancel.
let private logKernel (shape: Shape) (logX: float) =
    let a = shape.A

    let value =
        if a < LeastStirling then
            a * logX - exp logX - shape.LogGamma.Value
        else
            let s = logX - log a
            a * (s - expm1 s) + 0.5 * log a - HalfLogTwoPi - polynomial stirlingSeries (1.0 / (a * a)) / a

    { Value = value; First = logX - shape.LogGamma.First; Second = -shape.LogGamma.Second }

/// A hundredth of rounding, as the terms' derivatives fall more slowly than their values.
[<Literal>]
let private NegligibleTerm = 1e-18

/// Σₙ xⁿ / (a (a + 1) … (a + n)).
let lowerSum (a: float) (x: float) =
    let mutable term = inverse (line a 1.0)
    let mutable sum = term
    let mutable n = 1

    while n < MostTerms && term.Value > NegligibleTerm * sum.Value do
        term <- term *. line x 0.0 *. inverse (line (a + float n) 1.0)
        sum <- sum +. term
        n <- n + 1

    if n < MostTerms then sum else line nan nan

/// A factor within two units in the last place of 1 changes nothing.
[<Literal>]
let private SettledFactor = 5e-16

/// 1 / (x + 1 − a − 1(1 − a) / (x + 3 − a − 2(2 − a) / …)), by Lentz's method.
let private upperFraction (a: float) (x: float) =
    let mutable d = inverse (line (x + 1.0 - a) -1.0)
    let mutable inverseC = line 0.0 0.0
    let mutable product = d
    let mutable change = 1.0
    let mutable n = 1

    while n < MostTerms && change > SettledFactor do
        let i = float n
        let numerator = line (i * (a - i)) i
        let denominator = line (x + 2.0 * i + 1.0 - a) -1.0
        let c = denominator +. numerator *. inverseC
        d <- inverse (denominator +. numerator *. d)
        inverseC <- inverse c
        let factor = c *. d
        product <- product *. factor
        change <- abs (factor.Value - 1.0) + 0.1 * abs factor.First + 0.01 * abs factor.Second
        n <- n + 1

    if n < MostTerms then product else line nan nan

/// log Q(a, x) if upper, else log P(a, x). Taking log x keeps the lower tail where x underflows.
let logTailOf (upper: bool) (shape: Shape) (logX: float) : Series =
    let a, x = shape.A, exp logX

    if not (a > 0.0 && a < infinity && x >= 0.0) then
        line nan nan
    elif logX = -infinity || x = infinity then
        line (if upper = (x = infinity) then -infinity else 0.0) 0.0
    else
        let beyond = x >= a + 1.0
        let direct = logKernel shape logX +. logOf (if beyond then upperFraction a x else lowerSum a x)
        if upper = beyond then direct else complement direct

let logTail (upper: bool) (a: float) (logX: float) : Series = logTailOf upper (shape a) logX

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
        (logKernel (shape (k + 1.0)) (log mean)).Value - log mean

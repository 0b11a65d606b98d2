/// Elementary and gamma functions that keep their relative accuracy near zero and in the tails.
module internal Lifetime.Core.Special

open System
open MathNet.Numerics

[<Literal>]
let Ln2 = 0.6931471805599453

[<Literal>]
let HalfLogTwoPi = 0.9189385332046728

/// The relative error that a few dozen operations on doubles can gather.
[<Literal>]
let Rounding = 1e-14

/// exp overflows a little past this, which leaves room for some arithmetic.
[<Literal>]
let MostLog = 700.0

/// The same for a number itself, and its reciprocal.
let huge, tiny = 1e300, 1e-300

/// Σ coefficients[i]·xⁱ.
let polynomial (coefficients: float[]) (x: float) =
    let mutable sum = 0.0

    for i in coefficients.Length - 1 .. -1 .. 0 do
        sum <- sum * x + coefficients[i]

    sum

/// log(1 + x). The factor x / (u − 1) undoes the rounding of u; the vector kernel uses the same form.
let log1p (x: float) =
    let u = 1.0 + x

    if u = 1.0 || u = infinity then x else log u * (x / (u - 1.0))

/// (eˣ − 1) / x = Σ xⁱ / (i + 1)!, to full precision for |x| < 0.35.
let expm1Series = Array.scan (fun term i -> term / float i) 1.0 [| 2..13 |]

/// Beyond this |x|, exp x − 1 loses under two bits.
[<Literal>]
let Expm1SeriesReach = 0.35

/// eˣ − 1.
let expm1 (x: float) = if abs x < Expm1SeriesReach then x * polynomial expm1Series x else exp x - 1.0

/// log(1 − eˣ) for x ≤ 0.
let log1mExp (x: float) = if x > -Ln2 then log (-(expm1 x)) else log1p (-(exp x))

/// The log of a number that is lost when added to 1.
[<Literal>]
let NegligibleLog = -40.0

/// log(1 − exp(−eᶻ)), the log CDF of the smallest extreme value; it is z once eᶻ is negligible.
let logExtremeCdf (z: float) = if z < NegligibleLog then z else log1mExp (-(exp z))

/// log(eᵃ + eᵇ).
let logSumExp (a: float) (b: float) =
    let top = Math.Max(a, b)
    if Double.IsInfinity top then top else top + log1p (exp (-(abs (a - b))))

/// log Γ(x) for x > 0.
let logGamma (x: float) =
    if x > 0.0 && x < infinity then SpecialFunctions.GammaLn x
    elif x >= 0.0 then infinity
    else nan

let private bernoulli =
    [| 1.0 / 6.0; -1.0 / 30.0; 1.0 / 42.0; -1.0 / 30.0; 5.0 / 66.0; -691.0 / 2730.0; 7.0 / 6.0 |]

/// Below this, Stirling's series is short of full precision.
[<Literal>]
let LeastStirling = 10.0

/// log Γ(a) − (a − ½) log a + a − ½ log 2π is 1/a times this polynomial in 1/a², to 1e-16 for a ≥ 10.
let stirlingSeries = bernoulli |> Array.mapi (fun i b -> b / float ((2 * i + 2) * (2 * i + 1)))

/// From here, plus the order, seven terms of the asymptotic series are exact.
[<Literal>]
let private LeastAsymptotic = 15.0

/// The derivative of log Γ of order n + 1 at x > 0: recurrence upward, then the asymptotic series.
let polygamma (n: int) (x: float) =
    let mutable y = if x > 0.0 then x else nan
    let mutable sum = 0.0

    while y < LeastAsymptotic + float n do
        sum <- sum + 1.0 / pown y (n + 1)
        y <- y + 1.0

    // The sum is ψ⁽ⁿ⁾ / ((−1)ⁿ⁺¹ n!).
    let power = 1.0 / pown y n
    sum <- sum + (if n = 0 then -(log y) else power / float n) + 0.5 * power / y
    let mutable factor = power * float (n + 1) / (2.0 * y * y)

    for k in 1 .. bernoulli.Length do
        sum <- sum + bernoulli[k - 1] * factor
        factor <- factor * float ((2 * k + n) * (2 * k + n + 1)) / (float ((2 * k + 1) * (2 * k + 2)) * y * y)

    for i in 1..n do
        sum <- -sum * float i

    -sum

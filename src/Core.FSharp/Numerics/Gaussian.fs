// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// The standard normal law in log space, accurate in both tails.
module internal Lifetime.Core.Gaussian

open Lifetime.Core.Special

[<Literal>]
let TailCentre = 5.0

/// The Chebyshev interpolant of (y + 5)·exp(y²/2)·Φ(−y) in t = (y − 5)/(y + 5), as powers of t; error 2e-17.
let tailSeries =
    [| 0.769193049750063
       -0.6653825028900568
       0.49530561596998063
       -0.31353315667128584
       0.16502036617018967
       -0.06911863870695671
       0.02079506680331947
       -0.002993376760347635
       -0.0007978694284287862
       0.0005448989774454366
       -5.9375585163440916e-05
       -4.976236467507681e-05
       1.6680843519640492e-05
       3.979457180792049e-06
       -2.768861633372941e-06
       -3.337060350835977e-07
       4.334561019475754e-07
       3.87533092243584e-08
       -6.740161179772032e-08
       -7.068045653980906e-09
       9.268659037027118e-09
       1.322102962781694e-09
       -7.842796363635921e-10
       -1.4191921893580604e-10 |]

/// 1 / √(2π).
[<Literal>]
let Peak = 0.3989422804014327

/// exp(y²/2)·Φ(−y) for y ≥ 0.
let private scaledTail (y: float) =
    let r = 1.0 / (y + TailCentre)
    r * polynomial tailSeries (1.0 - 2.0 * TailCentre * r)

/// log Φ(x).
let logCdf (x: float) =
    if x <= 0.0 then
        log (scaledTail -x) - 0.5 * x * x
    else
        log1p (-(scaledTail x) * exp (-0.5 * x * x))

/// φ(x) / Φ(x), the derivative of log Φ.
let ratio (x: float) =
    if x <= 0.0 then
        Peak / scaledTail -x
    else
        let bell = exp (-0.5 * x * x)
        Peak * bell / (1.0 - scaledTail x * bell)

/// The x with log Φ(x) = logP, by Halley's method in the lower half and symmetry in the upper.
let rec quantileOfLog (logP: float) : float =
    if logP > -Ln2 then
        -(quantileOfLog (min -Ln2 (log1mExp logP)))
    elif logP = -infinity then
        -infinity
    else
        // Hastings' approximation, good to 3e-3, starts two cubically convergent steps.
        let t = sqrt (-2.0 * logP)
        let mutable x = (2.30753 + 0.27061 * t) / (1.0 + t * (0.99229 + 0.04481 * t)) - t

        for _ in 1..2 do
            let slope = ratio x
            let step = (logCdf x - logP) / slope
            x <- x - step / (1.0 + 0.5 * step * (x + slope))

        x

/// Φ⁻¹(p).
let quantile (p: float) = quantileOfLog (log p)

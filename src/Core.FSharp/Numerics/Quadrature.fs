// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Gauss–Legendre rules.
module internal Lifetime.Core.Quadrature

open MathNet.Numerics.Integration

/// The nodes, rising, and weights of a rule on (0, 1).
let private rule (order: int) =
    lazy (let gauss = GaussLegendreRule(0.0, 1.0, order) in Array.zip gauss.Abscissas gauss.Weights |> Array.sortBy fst)

let short = rule 16
let long = rule 64

/// ∫ f over (a, b) for a smooth f, by the 16-point rule.
let smooth (f: float -> float) (a: float) (b: float) =
    (b - a) * (short.Value |> Array.sumBy (fun (x, w) -> w * f (a + x * (b - a))))

/// The integrand this far below its top, in logs, adds nothing to a double.
[<Literal>]
let private PeakDepth = 45.0

/// A peak that spans this share of the range has enough nodes on it.
[<Literal>]
let private FilledShare = 0.7

/// log ∫ exp f over (a, b) for a smooth concave f, however narrow its peak: the rule zooms in until the part
/// that matters fills it.
let rec logOfPeak (f: float -> float) (a: float) (b: float) : float =
    let nodes = long.Value

    let at i =
        if i < 0 then a
        elif i >= nodes.Length then b
        else a + fst nodes[i] * (b - a)

    let values = Array.init nodes.Length (at >> f)
    let top = Array.max values

    if not (System.Double.IsFinite top) then
        -infinity
    else
        let low = at (Array.findIndex (fun v -> v > top - PeakDepth) values - 1)
        let high = at (Array.findIndexBack (fun v -> v > top - PeakDepth) values + 1)

        if high - low < FilledShare * (b - a) && high - low > Special.Rounding * abs high then
            logOfPeak f low high
        else
            top + log ((b - a) * (Array.map2 (fun (_, w) v -> w * exp (v - top)) nodes values |> Array.sum))

// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Gauss–Legendre rules, and an adaptive rule for what is not smooth.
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

/// The nine-point Lobatto rule on (−1, 1). It has both ends as nodes, so no step of a monotone function escapes it.
let private lobatto =
    [| 0.0, 0.3715192743764172
       for x, w in
           [ 0.3631174638261782, 0.3464285109730463
             0.6771862795107377, 0.2745387125001617
             0.8997579954114602, 0.1654953615608055
             1.0, 1.0 / 36.0 ] do
           x, w
           -x, w |]

/// A kink takes about 30 halvings, and a jump about 45.
[<Literal>]
let private MostHalvings = 60

/// ∫ f over (a, b) for a function with several components, halving until the first is within an absolute tolerance.
/// The most panels bound the work on a function that is rough all over, as one that has lost its digits is.
let adaptive (mostPanels: int) (f: float -> float[]) (tolerance: float) (a: float) (b: float) : float[] =
    let panel (low: float) (high: float) =
        let half = 0.5 * (high - low)
        let values = lobatto |> Array.map (fun (x, _) -> f (low + half * (1.0 + x)))

        Array.init values[0].Length (fun i ->
            Array.fold2 (fun sum (_, w) (v: float[]) -> sum + half * w * v[i]) 0.0 lobatto values)

    let rec refine (depth: int) (budget: int) low high (whole: float[]) =
        let middle = 0.5 * (low + high)
        let left, right = panel low middle, panel middle high

        if abs (left[0] + right[0] - whole[0]) > tolerance && depth < MostHalvings && budget > 0 then
            let first, budget = refine (depth + 1) (budget - 1) low middle left
            let second, budget = refine (depth + 1) budget middle high right
            Array.map2 (+) first second, budget
        else
            Array.map2 (+) left right, budget

    fst (refine 0 mostPanels a b (panel a b))

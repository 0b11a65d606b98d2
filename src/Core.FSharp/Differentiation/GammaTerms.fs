/// The pieces of a gamma density, in forms where no terms of the size of the shape a cancel. With s = log(x/a),
/// log(xᵃ e⁻ˣ / Γ(a)) is ½ log(a/2π) − stirlingError(1/a) − a s² bend(s).
module internal Lifetime.Core.GammaTerms

/// One value where |x| is under a bound, and another elsewhere.
let within (x: Real) (bound: float) (near: Real) (far: Real) = Real.ifNegative (x * x - bound * bound) near far

let private nearBend (s: Real) = Real.polynomial Temme.bendSeries s

/// (eˢ − 1 − s) / s².
let bend (s: Real) = within s Special.Expm1SeriesReach (nearBend s) ((Real.expm1 s - s) / (s * s))

let private nearStirling (r: Real) = r * Real.polynomial Special.stirlingSeries (r * r)

/// log Γ(a) − (a − ½) log a + a − ½ log 2π, as a function of r = 1 / a.
let stirlingError (r: Real) =
    let a = 1.0 / r
    let exact = Real.logGamma a - (a - 0.5) * log a + a - Special.HalfLogTwoPi
    Real.ifNegative (r - 1.0 / Special.LeastStirling) (nearStirling r) exact

/// One form near the peak of a large shape, and the plain one elsewhere, which keeps its digits far into the tails.
let nearPeak (a: Real) (s: Real) (near: Real) (plain: Real) =
    Real.ifNegative (1.0 - a * (Temme.MostQ * Temme.MostQ)) (within s Temme.MostLogRatio near plain) plain

/// log(xᵃ e⁻ˣ / Γ(a)) near that peak.
let logKernel (a: Real) (s: Real) =
    0.5 * log a - Special.HalfLogTwoPi - nearStirling (1.0 / a) - a * (s * s * nearBend s)

/// Its derivative in a at a fixed x, log x − ψ(a).
let kernelSlope (a: Real) (s: Real) =
    let r = 1.0 / a
    let series = Special.stirlingSeries |> Array.mapi (fun i c -> float (2 * i + 1) * c)
    s + (0.5 * r + r * r * Real.polynomial series (r * r))

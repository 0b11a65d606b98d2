/// The pieces of a gamma density, in forms where no terms of the size of the shape a cancel. With s = log(x/a),
/// log(xᵃ e⁻ˣ / Γ(a)) is logPeak a − a·fall s.
module internal Lifetime.Core.GammaTerms

/// One value where |x| is under a bound, and another elsewhere.
let within (x: Real) (bound: float) (near: Real) (far: Real) = Real.ifNegative (x * x - bound * bound) near far

let private nearBend (s: Real) = Real.polynomial Temme.bendSeries s

/// (eˢ − 1 − s) / s².
let bend (s: Real) = within s Special.Expm1SeriesReach (nearBend s) ((Real.expm1 s - s) / (s * s))

/// eˢ − 1 − s.
let fall (s: Real) = within s Special.Expm1SeriesReach (s * s * nearBend s) (exp s - 1.0 - s)

let private stirlingOr (r: Real) (series: Real) (exact: Real) =
    Real.ifNegative (r - 1.0 / Special.LeastStirling) series exact

/// log Γ(a) − (a − ½) log a + a − ½ log 2π, as a function of r = 1 / a.
let stirlingError (r: Real) =
    let a = 1.0 / r
    let exact = Real.logGamma a - (a - 0.5) * log a + a - Special.HalfLogTwoPi
    stirlingOr r (r * Real.polynomial Special.stirlingSeries (r * r)) exact

/// log(aᵃ e⁻ᵃ / Γ(a)).
let logPeak (a: Real) = 0.5 * log a - Special.HalfLogTwoPi - stirlingError (1.0 / a)

/// Its derivative, log a − ψ(a).
let peakSlope (a: Real) =
    let r = 1.0 / a
    let series = Special.stirlingSeries |> Array.mapi (fun i c -> float (2 * i + 1) * c)
    stirlingOr r (0.5 * r + r * r * Real.polynomial series (r * r)) (log a - Real.digamma a)

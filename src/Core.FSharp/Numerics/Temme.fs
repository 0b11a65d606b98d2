/// Temme's uniform expansion of the incomplete gamma, for a large shape a and x near it. With q = 1/√a, s = log(x/a) and
/// η²/2 = eˢ − 1 − s, the upper tail is Φ(−z) + q φ(z) Σ cₖ(η) q²ᵏ at z = η/q.
module internal Lifetime.Core.Temme

open Lifetime.Core.Series

/// The coefficients c₀ … c₄, as powers of η, from c₀ = 1/(eˢ − 1) − 1/η and cₖ = (c′ₖ₋₁ − c′ₖ₋₁(0) η/(eˢ − 1)) / η.
let coefficients =
    [ [| -0.3333333333333333
         0.08333333333333333
         -0.014814814814814815
         0.0011574074074074073
         0.0003527336860670194
         -0.0001787551440329218
         3.919263178522438e-05
         -2.185448510679992e-06
         -1.85406221071516e-06
         8.296711340953087e-07
         -1.7665952736826078e-07
         6.707853543401498e-09
         1.0261809784240309e-08
         -4.382036018453353e-09 |]
      [| -0.001851851851851852
         -0.003472222222222222
         0.0026455026455026454
         -0.0009902263374485596
         0.00020576131687242798
         -4.018775720164609e-07
         -1.8098550334489977e-05
         7.64916091608111e-06
         -1.6120900894563446e-06
         4.647127802807434e-09
         1.378633446915721e-07 |]
      [| 0.004133597883597883
         -0.0026813271604938273
         0.0007716049382716049
         2.0093878600823047e-06
         -0.0001073665322636516
         5.2923448829120125e-05
         -1.2760635188618728e-05
         3.423578734096138e-08
         1.3721957309062934e-06 |]
      [| 0.0006494341563786008
         0.00022947209362139917
         -0.0004691894943952557
         0.00026772063206283885
         -7.561801671883977e-05 |]
      [| -0.0008618882909167117; 0.0007840392217200666; -0.0002990724803031902 |] ]

/// Up to this q, each term that is left out is under 2e-16 of the tail.
[<Literal>]
let MostQ = 0.05

/// The same for |s|.
[<Literal>]
let MostLogRatio = 0.3

/// (eˢ − 1 − s) / s², as powers of s.
let bendSeries = Special.expm1Series[1..]

/// log Φ(x) and φ(x)/Φ(x).
let private normalParts (x: Series<float>) =
    let ratio = Gaussian.ratio x.Value
    let slope = -ratio * (x.Value + ratio)
    let curvature = -slope * (x.Value + ratio) - ratio * (1.0 + slope)
    chain (Gaussian.logCdf x.Value) ratio slope x, chain ratio slope curvature x

/// The log of one tail, with two derivatives in a.
let logTail (upper: bool) (a: float) (logX: float) : Series<float> =
    let s = { Value = logX - log a; First = -1.0 / a; Second = 1.0 / (a * a) }
    let root = sqrtOf (line a 1.0)
    let q = inverse root
    let eta = s *. sqrtOf (line 2.0 0.0 *. polynomial bendSeries s)
    let sum = List.foldBack (fun c rest -> polynomial c eta +. q *. q *. rest) coefficients (line 0.0 0.0)
    let depth, extra = if upper then negate (eta *. root), q *. sum else eta *. root, negate (q *. sum)
    let logNormal, ratio = normalParts depth
    logNormal +. logOf (line 1.0 0.0 +. extra *. ratio)

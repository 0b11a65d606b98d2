/// Prentice's form: with w = (log t − mu) / sigma and a = 1 / q², a·exp(q w) is gamma of shape a. It is the Weibull
/// at q = 1, the lognormal at q = 0 and the Fréchet at q = −1, and every formula here is smooth through q = 0.
module internal Lifetime.Core.GeneralizedGamma

open Lifetime.Core.GammaTerms

let private logDensity (mu: Real) (sigma: Real) (q: Real) (t: Real) =
    let w = (log t - mu) / sigma
    -(w * w * bend (q * w)) - stirlingError (q * q) - Special.HalfLogTwoPi - log sigma - log t

/// log P(W > w) if upper, else log P(W ≤ w).
let private logTail (upper: bool) (q: Real) (w: Real) =
    // Near q = 0 the upper tail is Φ(−z) + q φ(z) Σ cₖ(η) q²ᵏ, with η = q z and z²/2 = a (exp(q w) − 1 − q w).
    let z = w * sqrt (2.0 * bend (q * w))

    let series =
        List.foldBack (fun c (rest: Real) -> Real.polynomial c (q * z) + q * q * rest) Temme.coefficients Real.Zero

    let depth, extra = if upper then -z, q * series else z, -(q * series)
    let expansion = Real.logNormalCdf depth + Real.log1p (extra * Real.Make(Op.NormalRatio, depth))
    let nearZero near far = within q Temme.MostQ (within (q * w) Temme.MostLogRatio near far) far

    // Both branches are computed, so the one not taken gets arguments that cost nothing.
    let shape = nearZero (Real.constant 1.0) (1.0 / (q * q))
    let logX = nearZero (Real.constant -infinity) (q * w - log (q * q))
    let tail side = Real.logGammaTail side 0 shape logX
    nearZero expansion (Real.ifNegative q (tail (not upper)) (tail upper))

/// Within this |sigma·q| the closed form cancels, and this many terms of its series are exact.
let private seriesReach, private seriesTerms = 0.1, 16

/// exp(mu) a^(−k) Γ(a + k) / Γ(a) with k = sigma / q, through Stirling's form; infinite when sigma·q ≤ −1.
let private mean (mu: Real) (sigma: Real) (q: Real) =
    let s = sigma * q
    let series = Array.init seriesTerms (fun i -> pown -1.0 i / float ((i + 1) * (i + 2)))
    let growth = within s seriesReach (Real.polynomial series s) (((1.0 + s) * Real.log1p s - s) / (s * s))

    let logRatio =
        sigma * sigma * growth - 0.5 * Real.log1p s + stirlingError (q * q / (1.0 + s))
        - stirlingError (q * q)

    exp (mu + Real.ifNegative (-1.0 - s) logRatio (Real.constant infinity))

/// A q this large is near an edge. Only with up to this many failures can an edge lie above a peak elsewhere.
let private edgeQ, private mostEdgeFailures = 8.0, 200.0

/// As q grows, log t is nearly mu − sigma·q·E for an exponential E: a power law that ends just past the last time,
/// or for negative q starts just before the first.
let private nearEdges (sketch: Sketch) =
    [ for q, ending in [ edgeQ, sketch.Longest; -edgeQ, sketch.First ] do
          let sigma = max (abs (ending - sketch.Centre)) (0.5 * sketch.Spread) / edgeQ
          { Values = [| ending; sigma; q |]; Steps = [| sigma; 1.0; edgeQ |] } ]

let private starts (sample: Sample) =
    let sketch = Sample.sketch true sample

    seq {
        for law, q in [ StandardLaw.smallestExtreme, 1.0; StandardLaw.normal, 0.0; StandardLaw.largestExtreme, -1.0 ] do
            let mu, sigma = List.head (LocationScale.guesses law sketch)
            { Values = [| mu; sigma; q |]; Steps = [| sigma; 1.0; 1.0 |] }

        if
            sample.Segments |> Array.filter Sample.isFailure |> Array.sumBy Segment.totalWeight
            <= mostEdgeFailures
        then
            yield! nearEdges sketch
    }

let definition: Definition =
    { Definition.create
          "generalized-gamma"
          [| Parameter.real "mu"; Parameter.positive "sigma"; Parameter.real "q" |]
          (Named.three logDensity)
          (Named.three (fun mu sigma q t -> logTail true q ((log t - mu) / sigma)))
          (Named.three (fun mu sigma q t -> logTail false q ((log t - mu) / sigma)))
          starts with
        Mean = Some(Named.three mean)
        // As |q| grows it nears a law with a moving end, whose likelihood can pass that of an interior peak.
        StartRule = StartRule.All }

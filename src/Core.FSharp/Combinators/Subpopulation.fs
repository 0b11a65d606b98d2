/// Only a fraction p of the units can fail: H(t) = p F(t), Hirose's imaginal mixture.
module internal Lifetime.Core.Subpopulation

[<Literal>]
let Fraction = "fraction"

/// Nearer to 1, the logit has too little gradient to start from.
[<Literal>]
let private MostStartingFraction = 0.97

/// The last parameter is a share, from which logFraction gives log p.
let private scaled (logFraction: Setting -> Real) (inner: Definition) : Definition =
    let parameters = Array.append inner.Parameters [| { Name = Fraction; Domain = Domain.Fraction } |]
    let logCdf p t = logFraction p + inner.LogCdf p t

    // From "nearly all that can fail have failed" to "nearly all can fail".
    let starts (sample: Sample) =
        let share = (Sample.sketch inner.Positive sample).Share
        let many = if inner.StartRule = StartRule.InOrder then 1 else Custom.MostGuesses

        let withFraction fraction =
            let kept = (fraction - share) / max Special.tiny (1.0 - share)

            let reweigh (s: Segment) =
                if Sample.isFailure s then
                    s
                else
                    { s with Weights = Array.init s.Length (fun i -> kept * s.Weight i) }

            inner.Starts { sample with Segments = Array.map reweigh sample.Segments }
            |> Seq.truncate many
            |> Seq.map (fun start -> Definition.append start (Definition.start [| min fraction MostStartingFraction |]))

        [ share
          min (1.5 * share) (0.5 + 0.5 * share)
          min (5.0 * share) (0.7 + 0.3 * share)
          0.9 + 0.1 * share ]
        |> Seq.collect withFraction

    { inner with
        Parameters = parameters
        LogDensity = fun p t -> logFraction p + inner.LogDensity p t
        LogSurvival = fun p t -> Real.log1mExp (logCdf p t)
        LogCdf = logCdf
        LogInterval = fun p a b -> logFraction p + inner.LogInterval p a b
        Quantile =
            inner.Quantile
            |> Option.map (fun quantile p logS ->
                let logShare = Real.log1mExp logS - logFraction p
                Real.ifNegative logShare (quantile p (Real.log1mExp logShare)) (Real.constant infinity))
        Mean = None
        Starts = starts
        StartRule = StartRule.All }

let defective (inner: Definition) = scaled (fun p -> log p[inner.Parameters.Length]) inner

/// log p, where the parameter after the inner model's is p F(horizon).
let logFreeFraction (horizon: float) (inner: Definition) (p: Setting) =
    let atUse = { Definition.constants inner [||] with Theta = p.Theta }
    log p[inner.Parameters.Length] - inner.LogCdf atUse (Real.constant horizon)

/// The fraction is free above 1, as long as p F(horizon) ≤ 1. That product is the parameter fitted, which keeps the
/// bound simple and, for one stopping time, is orthogonal to the others.
let unconstrained (horizon: float) (inner: Definition) =
    let free = scaled (logFreeFraction horizon inner) inner

    // Past the horizon p F(t) can pass 1, and there the law ends. Up to it, any excess is rounding.
    let untilEnd (last: float) (f: Setting -> Real -> Real) p t =
        let excess = Real.ifLess (Real.constant horizon) t (free.LogCdf p t) Real.Zero
        Real.ifLess Real.Zero excess (Real.constant last) (f p t)

    { free with
        LogDensity = untilEnd -infinity free.LogDensity
        LogSurvival = untilEnd -infinity free.LogSurvival
        LogCdf = untilEnd 0.0 free.LogCdf }

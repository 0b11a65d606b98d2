namespace Lifetime.Core

open System

/// The gamma of whole shape on (0, limit]; shape 1 is the exponential.
module internal GammaSum =
    let private logBase (shape: float) (x: float) = Operation.multiply (shape - 1.0) (log x) - Special.logGamma shape

    /// Equations 57 and 68: with no limit, X₁ / S is beta, whose tail is a sum of binomial terms.
    let untruncated (shape: int) (n: int) (s: float) (t: float) =
        let trials = float (n * shape - 1)
        let mass count mean = IncompleteGamma.logPoisson count mean

        let term (j: float) =
            exp (mass j (trials * t / s) + mass (trials - j) (trials * (s - t) / s) - mass trials trials)

        if t <= 0.0 then 1.0
        elif t >= s then 0.0
        else min 1.0 (Seq.init shape (float >> term) |> Seq.sum)

    /// A mean within this share of its greatest possible value matches only an infinite scale.
    [<Literal>]
    let private MeanSlack = 1e-12

    let family (shape: int) (limit: float) : SumFamily =
        let k = float shape

        // Convolutions are in units of a power of two near the mean, so that their logs stay small.
        let unitOf (n: int) (s: float) = Math.ScaleB(1.0, Math.ILogB(s / float n))

        let piece (unit: float) (copies: int) =
            { Low = 0.0; High = limit / unit; Power = shape - 1; Rate = 0.0; Copies = copies }

        let logWeight (n: int) (s: float) =
            let unit = unitOf n s

            if s <= limit then
                0.0
            else
                Convolution.logAt [ piece unit n ] (s / unit)
                - float n * Special.logGamma k
                - logBase (float n * k) (s / unit)

        // A tail is one more convolution, with a step. An infinite scale is the limit law, y^(shape − 1).
        let logTail (n: int) (s: float) (upper: bool) (scale: float) =
            if limit = infinity then
                (IncompleteGamma.logTail upper (float n * k) (log (s / scale))).Value
            else
                let unit = unitOf n s
                let one = { piece unit n with Rate = unit / scale }

                let step =
                    { Low = (if upper then (s - float n * limit) / unit else 0.0)
                      High = (if upper then 0.0 else s / unit)
                      Power = 0
                      Rate = 0.0
                      Copies = 1 }

                min 0.0 (Convolution.logAt [ one; step ] (s / unit) - float n * Piece.logMass one)

        let conditional (n: int) (s: float) (t: float) =
            let unit = unitOf n s

            if s <= limit then
                untruncated shape n s t
            elif t <= s - float (n - 1) * limit then
                1.0
            else
                let beyond = Convolution.logAt [ piece unit (n - 1); { piece unit 1 with Low = t / unit } ] (s / unit)
                min 1.0 (exp (beyond - Convolution.logAt [ piece unit n ] (s / unit)))

        let logWithin (shape: float) (scale: float) = IncompleteGamma.logLower shape (limit / scale)

        let reliability (scale: float) (t: float) =
            if limit = infinity then
                exp (IncompleteGamma.logUpper k (t / scale))
            else
                let whole = { piece limit 1 with Rate = limit / scale }
                min 1.0 (exp (Piece.logMass { whole with Low = t / limit } - Piece.logMass whole))

        let matchMean (mean: float) =
            let excess logScale =
                log k + logScale + logWithin (k + 1.0) (exp logScale) - logWithin k (exp logScale) - log mean

            if limit = infinity then
                Some(mean / k)
            elif mean >= limit * k / (k + 1.0) * (1.0 - MeanSlack) then
                None
            else
                Some(exp (Roots.increasing excess (log (mean / k)) 0.5 Special.MostLog))
                |> Option.filter Double.IsFinite

        let factors (n: int) (s: float) (scale: float) =
            { Weight = logWeight n s
              Normaliser = -(logWithin k scale)
              Untruncated = IncompleteGamma.logPoisson (float n * k - 1.0) (s / scale) - log scale }

        { Factors = factors
          LogTail = logTail
          Conditional = conditional
          Reliability = reliability
          MatchMean = matchMean
          Unbiased = fun n s -> if limit = infinity then Some(s / (float n * k)) else None }

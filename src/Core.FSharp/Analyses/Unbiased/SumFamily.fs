namespace Lifetime.Core

open System

/// What a truncated family supplies to the unbiasedness equivalence principle. Values are measured from the origin
/// of the family, and the parameter is its scale or rate.
[<NoEquality; NoComparison>]
type internal SumFamily =
    {
        /// log ŵ(s) for n values: the chance that an untruncated sample with sum s lies wholly within the limits.
        LogWeight: int -> float -> float
        /// log w: minus the log of the chance that one untruncated value lies within them.
        LogNormaliser: float -> float
        /// log g(s): the law of the sum of n untruncated values, at a parameter.
        LogUntruncated: int -> float -> float -> float
        /// For n values with sum s, the function from the parameter to log P(S ≥ s) if upper, else log P(S ≤ s).
        LogTail: int -> float -> bool -> float -> float
        /// P(X₁ ≥ t | S = s) for n values and a t inside the limits.
        Conditional: int -> float -> float -> float
        /// P(X ≥ t) at a parameter.
        Reliability: float -> float -> float
        /// The parameter at which the law has this mean, if any.
        MatchMean: float -> float option
        /// The unbiased estimate of the parameter from n values with sum s, if there is one.
        Unbiased: int -> float -> float option
    }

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
            elif mean >= limit * k / (k + 1.0) * (1.0 - 1e-12) then
                None
            else
                Some(exp (Roots.increasing excess (log (mean / k)) 0.5 700.0)) |> Option.filter Double.IsFinite

        { LogWeight = logWeight
          LogNormaliser = fun scale -> -(logWithin k scale)
          LogUntruncated = fun n s scale -> IncompleteGamma.logPoisson (float n * k - 1.0) (s / scale) - log scale
          LogTail = logTail
          Conditional = conditional
          Reliability = reliability
          MatchMean = matchMean
          Unbiased = fun n s -> if limit = infinity then Some(s / (float n * k)) else None }

/// The Poisson on least, least + 1, ….
module internal PoissonSum =
    let family (least: float) : SumFamily =
        let logAtLeast (count: float) (rate: float) = if count <= 0.0 then 0.0 else IncompleteGamma.logLower count rate
        let logNormaliser rate = -(logAtLeast least rate)
        let logUntruncated (n: int) (s: float) (rate: float) = IncompleteGamma.logPoisson s (float n * rate)

        let matchMean (mean: float) =
            let excess logRate =
                logRate + logAtLeast (least - 1.0) (exp logRate) + logNormaliser (exp logRate) - log mean

            if mean <= least then 0.0 else exp (Roots.increasing excess (log mean) 0.5 700.0)

        /// The log weights of the sums near s: the law of the sum is built at the rate that centres it there.
        let weightsNear (n: int) (s: float) =
            let rate = matchMean (max s (float n * least + 0.5) / float n)

            let law =
                Lattice.power (Lattice.ofRatios (int64 least) Int64.MaxValue (int64 rate) (fun x -> rate / x)) n

            let logNormalisers = float n * logNormaliser rate

            law,
            rate,
            fun (sum: float) -> log (Lattice.mass law (int64 sum)) - logNormalisers - logUntruncated n sum rate

        let logWeight n s =
            if least = 0.0 then 0.0
            elif s < float n * least then -infinity
            else let _, _, at = weightsNear n s in at s

        // The tail away from the rate's own mean falls off faster than the centred law, so that law covers it.
        let logTail (n: int) (s: float) =
            let law, centre, at = weightsNear n s
            let weights = Array.init law.Masses.Length (fun i -> let sum = float law.First + float i in sum, at sum)

            fun (upper: bool) (rate: float) ->
                let over test =
                    float n * logNormaliser rate
                    + (weights
                       |> Array.fold
                           (fun all (sum, w) ->
                               if test sum then Special.logSumExp all (w + logUntruncated n sum rate) else all)
                           -infinity)

                match upper, rate >= centre with
                | true, false -> min 0.0 (over (fun sum -> sum >= s))
                | false, true -> min 0.0 (over (fun sum -> sum <= s))
                | true, true -> Special.log1mExp (min 0.0 (over (fun sum -> sum < s)))
                | false, false -> Special.log1mExp (min 0.0 (over (fun sum -> sum > s)))

        let conditional (n: int) (s: float) (t: float) =
            let first, last = ceil t, s - float (n - 1) * least

            if first > last then
                0.0
            else
                let law, _, rest = weightsNear (n - 1) (s - max first (s / float n))

                let binomial x =
                    logUntruncated 1 x (s / float n) + logUntruncated (n - 1) (s - x) (s / float n)
                    - logUntruncated n s (s / float n)

                let whole = logWeight n s
                let low = max first (s - float law.First - float law.Masses.Length + 1.0)

                min
                    1.0
                    (seq { low .. min last (s - float law.First) }
                     |> Seq.sumBy (fun x -> exp (binomial x + rest (s - x) - whole)))

        { LogWeight = logWeight
          LogNormaliser = logNormaliser
          LogUntruncated = logUntruncated
          LogTail = logTail
          Conditional = conditional
          Reliability = fun rate t -> if rate = 0.0 then 0.0 else exp (logAtLeast (ceil t) rate + logNormaliser rate)
          MatchMean = matchMean >> Some
          Unbiased =
            fun n s ->
                if s <= float n * least then
                    Some 0.0
                else
                    let _, _, at = weightsNear n s in Some(s / float n * exp (at (s - 1.0) - at s)) }

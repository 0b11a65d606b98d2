namespace Lifetime.Core

open System

/// The Poisson on least, least + 1, …. Its mass at least + y is rateʸ·least! / (least + y)! over their sum, Z(rate).
module internal PoissonSum =
    let private logAtLeast (count: float) (rate: float) =
        if count <= 0.0 then 0.0 else IncompleteGamma.logLower count rate

    let private logRatio (rate: float) (centre: float) =
        if abs (rate - centre) < 0.5 * centre then
            Special.log1p ((rate - centre) / centre)
        else
            log (rate / centre)

    /// log Z(rate) − log Z(centre). It is multiplied by n, so each branch avoids large terms that cancel.
    let private logGrowth (least: float) (rate: float) (centre: float) =
        let logZ r =
            if r <= least then
                log (least * IncompleteGamma.lowerSum least r)
            else
                logAtLeast least r - IncompleteGamma.logPoisson least r

        if least > 0.0 && min rate centre <= least then
            logZ rate - logZ centre
        else
            (rate - centre) - Operation.multiply least (logRatio rate centre)
            + (logAtLeast least rate - logAtLeast least centre)

    let private matchMean (least: float) (mean: float) =
        let excess logRate =
            logRate + logAtLeast (least - 1.0) (exp logRate) - logAtLeast least (exp logRate) - log mean

        if mean <= least then
            0.0
        else
            exp (Roots.increasing excess (log mean) 0.5 Special.MostLog)

    let private single (least: float) (rate: float) =
        Lattice.ofRatios (int64 least) Int64.MaxValue (int64 rate) (fun x -> rate / x)

    /// Below this log of a chance, two values are never both the least.
    [<Literal>]
    let private LogRare = -50.0

    /// The log of the chance that some of n values is the least.
    let private logAttained (least: float) (n: int) (rate: float) =
        let logOne = IncompleteGamma.logPoisson least rate - logAtLeast least rate

        if logOne < LogRare then log (float n) + logOne
        elif logOne < -Special.Ln2 then Special.log1mExp (float n * Special.log1mExp logOne)
        else Special.log1mExp (float n * (logAtLeast (least + 1.0) rate - logAtLeast least rate))

    /// The law of the sum of n values, given that some is the least. That is a blend over the number k that are, which
    /// is binomial; Horner's rule builds it from positive terms, where the difference of two laws would cancel.
    let private attainedSum (least: float) (n: int) (rate: float) =
        let odds = exp (IncompleteGamma.logPoisson least rate - logAtLeast (least + 1.0) rate)

        let ties =
            Lattice.ofRatios 1L n (int64 (float (n + 1) / (1.0 + 1.0 / odds))) (fun k -> (float n + 1.0 - k) / k * odds)

        let above = single (least + 1.0) rate
        let tied (k: int64) = Lattice.point (k * int64 least)
        let last = ties.First + ties.Masses.LongLength - 1L
        let step (sofar: Lattice) k = Lattice.blend (1.0, Lattice.convolve sofar above) (Lattice.mass ties k, tied k)

        [ ties.First + 1L .. last ]
        |> List.fold step { tied ties.First with Masses = [| ties.Masses[0] |] }
        |> Lattice.convolve (Lattice.power above (n - int last))

    /// The law of the sum of n values at the rate that centres it on s, and that rate. Where the least is attained, the
    /// law is that given so.
    let private centred (isAttained: bool) (least: float) (n: int) (s: float) =
        let taken = if isAttained && n > 1 then 1 else 0
        let centre = matchMean least ((max s (float n * least + 0.5) - float taken * least) / float (n - taken))
        (if isAttained then attainedSum least n centre else Lattice.power (single least centre) n), centre

    /// The factors of a sum near the centre of a law. Each is relative to the centre's rate: as they stand, their logs
    /// reach 1e8 and cancel.
    let private factorsNear (isAttained: bool) (least: float) (n: int) (law: Lattice, centre: float) (rate: float) =
        let given =
            if isAttained then
                (logAttained least n centre - logAttained least n rate) / float n
            else
                0.0

        let normaliser, tilt = given - logGrowth least rate centre, logRatio rate centre

        fun (sum: float) ->
            { Weight = log (Lattice.mass law (int64 sum))
              Normaliser = normaliser
              Untruncated = Operation.multiply (sum - float n * least) tilt }

    /// If the least is attained, every law is that given that some value is the least, as when it stands for an unknown
    /// limit.
    let private create (isAttained: bool) (least: float) : SumFamily =
        let centred, factorsNear = centred isAttained, factorsNear isAttained

        let logGiven (n: int) (rate: float) = if isAttained then logAttained least n rate else 0.0

        let factors (n: int) (s: float) (rate: float) =
            if least = 0.0 && not isAttained then
                { Weight = 0.0
                  Normaliser = 0.0
                  Untruncated = IncompleteGamma.logPoisson s (float n * rate) }
            else
                factorsNear least n (centred least n s) rate s

        // The tail away from the rate's own mean falls off faster than the centred law, so that law covers it.
        let logTail (n: int) (s: float) =
            let law, centre = centred least n s
            let sums = Array.init law.Masses.Length (fun i -> float law.First + float i)

            fun (upper: bool) (rate: float) ->
                let at = factorsNear least n (law, centre) rate

                let over test =
                    sums
                    |> Array.filter test
                    |> Array.fold (fun all sum -> Special.logSumExp all ((at sum).LogLaw n)) -infinity
                    |> min 0.0

                match upper, rate >= centre with
                | true, false -> over (fun sum -> sum >= s)
                | false, true -> over (fun sum -> sum <= s)
                | true, true -> Special.log1mExp (over (fun sum -> sum < s))
                | false, false -> Special.log1mExp (over (fun sum -> sum > s))

        // Σ P(X₁ = x) P(the rest sum to s − x) / P(S = s), which is the same at any rate.
        let conditional (n: int) (s: float) (t: float) =
            let first, last = ceil t, s - float (n - 1) * least

            if first > last then
                0.0
            else
                let law, rate = centred least (n - 1) (s - max first (s / float n))

                let whole =
                    (factors n s rate).LogLaw n + logAtLeast least rate + logGiven n rate - logGiven (n - 1) rate

                let low = max first (s - float law.First - float law.Masses.Length + 1.0)

                seq { low .. min last (s - float law.First) }
                |> Seq.sumBy (fun x ->
                    exp (IncompleteGamma.logPoisson x rate + log (Lattice.mass law (int64 (s - x))) - whole))
                |> min 1.0

        // rate·P(S = s − 1) / P(S = s), which is the same at any rate.
        let unbiased (n: int) (s: float) =
            if least = 0.0 && not isAttained then
                s / float n
            else
                let law, rate = centred least n s
                rate * Lattice.mass law (int64 s - 1L) / Lattice.mass law (int64 s)

        { Factors = factors
          LogTail = logTail
          Conditional = conditional
          Reliability = fun rate t -> if rate = 0.0 then 0.0 else exp (logAtLeast (ceil t) rate - logAtLeast least rate)
          MatchMean = matchMean least >> Some
          Unbiased = fun n s -> Some(unbiased n s) }

    let family (least: float) : SumFamily = create false least

    /// The family of a sample whose least value stands for an unknown lower limit.
    let attained (least: float) : SumFamily = create true least

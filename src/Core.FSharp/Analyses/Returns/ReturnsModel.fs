namespace Lifetime.Core

/// Units made in month i, from 0, fail at the constant rate Lambda2 + Lambda1·exp(−Alpha·i).
type ProductionProcess =
    {
        /// The part of the first month's rate that improvement removes.
        Lambda1: float
        /// The rate that the process tends to.
        Lambda2: float
        /// The speed of improvement, per month.
        Alpha: float
    }

/// The law taken for a month's returns.
[<RequireQualifiedAccess>]
type ReturnsLikelihood =
    /// Normal, truncated to what was produced.
    | Normal
    /// Poisson, for small counts.
    | Poisson

/// Moore's (2006) model. A unit made in month i is in service for that whole month, and comes back in month j with
/// chance q = p (1 − p)^(j − i), where p = 1 − exp(−rate).
[<RequireQualifiedAccess>]
module ReturnsModel =
    let private rateOf (theta: Real[]) (month: int) =
        let lambda1, lambda2, alpha = theta[0], theta[1], theta[2]
        lambda2 + lambda1 * exp (-alpha * float month)

    let private check (production: ProductionProcess) (produced: int64 seq) =
        Guard.nonNegative "lambda1" production.Lambda1
        Guard.nonNegative "lambda2" production.Lambda2
        Guard.nonNegative "alpha" production.Alpha
        produced |> Seq.iter (Guard.atLeast "number produced" 0)

    let internal ofArray (theta: float[]) = { Lambda1 = theta[0]; Lambda2 = theta[1]; Alpha = theta[2] }

    /// The failure rate of the units made in a month.
    let rate (production: ProductionProcess) (month: int) : float =
        production.Lambda2 + production.Lambda1 * exp (-production.Alpha * float month)

    /// Σ N q and Σ N q² for each month, on floats or on Reals.
    let inline private sums (zero: ^T) (scale: float -> ^T -> ^T) (chances: int -> ^T * ^T) (produced: int64[]) =
        let means, squares = Array.create produced.Length zero, Array.create produced.Length zero

        for i in 0 .. produced.Length - 1 do
            let failing, lasting = chances i
            let lastingSquared: ^T = lasting * lasting
            let mutable mean = scale (float produced[i]) failing
            let mutable square: ^T = mean * failing

            for j in i .. produced.Length - 1 do
                means[j] <- means[j] + mean
                squares[j] <- squares[j] + square
                mean <- mean * lasting
                square <- square * lastingSquared

        means, squares

    let internal momentsOf (production: ProductionProcess) (produced: int64[]) =
        let means, squares =
            sums 0.0 (*) (fun i -> let r = rate production i in -Special.expm1 -r, exp -r) produced

        means, Array.map2 (fun mean square -> max 0.0 (mean - square)) means squares

    /// The mean Σ N q and variance Σ N q (1 − q) of each month's returns, given each month's production.
    let moments (production: ProductionProcess) (produced: int64 list) : (float * float) list =
        check production produced
        momentsOf production (Array.ofList produced) ||> Array.zip |> List.ofArray

    /// The law then spans 60,000 counts, and each convolution costs the square of that.
    [<Literal>]
    let private MostExactVariance = 1e7

    /// The exact law of the last month's returns, a convolution of binomials: each count with its probability,
    /// leaving out those under 1e-22 of the likeliest.
    let exactLaw (production: ProductionProcess) (produced: int64 list) : (int64 * float) list =
        check production produced
        Guard.atLeast "number of months" 1 (int64 produced.Length)
        let variance = momentsOf production (Array.ofList produced) |> snd |> Array.last

        Guard.require
            (variance <= MostExactVariance)
            "variance of the returns"
            "at most 1e7 for the exact law; the normal is as good there"
            variance

        let chance i =
            let r = rate production i in -Special.expm1 -r * exp (-r * float (produced.Length - 1 - i))

        let law =
            produced
            |> List.mapi (fun i units -> Lattice.binomial units (chance i))
            |> List.reduce Lattice.convolve

        law.Masses |> Array.mapi (fun i mass -> law.First + int64 i, mass) |> List.ofArray

    /// The returns of the months from a first one on.
    let internal draw (random: RandomStream) (production: ProductionProcess) (produced: int64[]) (first: int) =
        let returned = Array.zeroCreate<int64>(produced.Length - first)

        for i in 0 .. produced.Length - 1 do
            let r = rate production i
            let failing = -Special.expm1 -r

            let mutable working =
                if i >= first then
                    produced[i]
                else
                    random.Binomial(produced[i], exp (-r * float (first - i)))

            for j in max i first .. produced.Length - 1 do
                let failed = random.Binomial(working, failing)
                returned[j - first] <- returned[j - first] + failed
                working <- working - failed

        returned

    /// Simulated returns for each month.
    let simulate (seed: int) (production: ProductionProcess) (produced: int64 list) : int64 list =
        check production produced
        draw (RandomStream(int64 seed, 0L)) production (Array.ofList produced) 0 |> List.ofArray

    /// The likelihood of some of the months, which are taken as independent, with fully normalised densities.
    let internal likelihoodOf
        (form: ReturnsLikelihood)
        (parameters: Parameter list)
        (rateIn: Real[] -> int -> Real)
        (data: ReturnsData)
        (months: int list)
        =
        let produced, returned = data.Schedule(List.max months + 1), Array.ofList data.Returned
        let made = produced |> Array.scan (fun sum n -> sum + float n) 0.0 |> Array.tail

        Likelihood.ofFunction parameters (fun p ->
            let means, squares = sums Real.Zero (*) (fun i -> let r = rateIn p i in -Real.expm1 -r, exp -r) produced

            let term j =
                let k, mean = float returned[j], means[j]

                match form with
                | ReturnsLikelihood.Poisson -> k * log mean - mean - Special.logGamma (k + 1.0)
                | ReturnsLikelihood.Normal ->
                    let deviation = sqrt (mean - squares[j])
                    let z = (k - mean) / deviation

                    let outside =
                        exp (Real.logNormalCdf (-mean / deviation))
                        + exp (Real.logNormalCdf ((mean - made[j]) / deviation))

                    -0.5 * z * z - log deviation - Special.HalfLogTwoPi - Real.log1p -outside

            months |> List.filter (fun j -> made[j] > 0.0) |> List.sumBy term)

    let internal improving form data months =
        likelihoodOf form (List.map Parameter.positive [ "lambda1"; "lambda2"; "alpha" ]) rateOf data months

    /// The likelihood of "lambda1", "lambda2" and "alpha".
    let likelihood (form: ReturnsLikelihood) (data: ReturnsData) : Likelihood =
        improving form data [ 0 .. data.Months - 1 ]

    /// Below this count a month's returns are too skewed for the normal.
    [<Literal>]
    let internal LeastNormalCount = 20L

    /// The Poisson if any month has fewer than 20 returns, else the normal.
    let usualLikelihood (data: ReturnsData) : ReturnsLikelihood =
        if List.min data.Returned < LeastNormalCount then
            ReturnsLikelihood.Poisson
        else
            ReturnsLikelihood.Normal

namespace Lifetime.Core

/// What the trend tests say together, each at 5%.
[<RequireQualifiedAccess>]
type TrendVerdict =
    /// Neither finds a trend.
    | NoTrend
    /// Both find that repairs are getting more frequent.
    | MoreFrequent
    /// Both find that they are getting less frequent.
    | LessFrequent
    /// Only one finds a trend, or they find opposite ones.
    | Mixed

/// Two-sided tests that each system's rate of repairs is constant. Systems may differ in that rate.
[<Sealed; StructuredFormatDisplay "{Display}">]
type RepairTrend internal (laplace: float, laplacePValue: float, military: RatioTest, verdict: TrendVerdict) =
    /// Laplace's statistic, which is standard normal with no trend, and positive where repairs get more frequent.
    member _.Laplace: float = laplace

    /// Its p-value.
    member _.LaplacePValue: float = laplacePValue

    /// The test of MIL-HDBK-189, whose statistic is under its degrees of freedom where repairs get more frequent.
    member _.Military: RatioTest = military

    /// What they say together.
    member _.Verdict: TrendVerdict = verdict

    /// The verdict and the p-values.
    override _.ToString() : string =
        let words =
            match verdict with
            | TrendVerdict.NoTrend -> "no trend"
            | TrendVerdict.MoreFrequent -> "more frequent"
            | TrendVerdict.LessFrequent -> "less frequent"
            | TrendVerdict.Mixed -> "the tests disagree"

        $"{words} (Laplace p = {Text.short laplacePValue}, MIL-HDBK-189 p = {Text.short military.PValue})"

    member private this.Display: string = this.ToString()

/// Tests of repairs, given each system's count: at a constant rate, its repairs are uniform over its watch.
[<RequireQualifiedAccess>]
module Trend =
    /// A repair that ended its watch is at no random place within it.
    let private free (data: RepairData) : Repair[] =
        let stopped = Array.zeroCreate<bool> data.Systems

        let release (repair: Repair) =
            let isStop = repair.At = data.Watches[repair.Owner].Until && not stopped[repair.Owner]
            stopped[repair.Owner] <- stopped[repair.Owner] || isStop
            if isStop then { repair with Number = repair.Number - 1.0 } else repair

        data.Events |> Array.map release |> Array.filter (fun repair -> repair.Number > 0.0)

    let private verdictOf (laplace: float) (laplacePValue: float) (military: RatioTest) =
        let found (pValue: float) (rise: float) = if pValue < Evidence.Level then sign rise else 0

        match
            found laplacePValue laplace, found military.PValue (float military.DegreesOfFreedom - military.Statistic)
        with
        | 0, 0 -> TrendVerdict.NoTrend
        | 1, 1 -> TrendVerdict.MoreFrequent
        | -1, -1 -> TrendVerdict.LessFrequent
        | _ -> TrendVerdict.Mixed

    /// Degrees of freedom are twice the repairs, and must be an int.
    [<Literal>]
    let private MostRepairs = 1e9

    /// The Laplace and MIL-HDBK-189 tests. None where every repair ends a watch, or there are over a billion.
    let ofRepairs (data: RepairData) : RepairTrend option =
        let repairs, unit = free data, data.LongestWatch

        let sum (term: float -> float -> float) =
            repairs |> Array.sumBy (fun r -> r.Number * term (r.At / unit) (data.Watches[r.Owner].Until / unit))

        let count = sum (fun _ _ -> 1.0)

        if count = 0.0 || count > MostRepairs then
            None
        else
            let laplace = sum (fun t until -> t - 0.5 * until) / sqrt (sum (fun _ until -> until * until / 12.0))
            let half = sum (fun t until -> log (until / t))

            let tail =
                if half = 0.0 then
                    0.0
                else
                    exp (min (IncompleteGamma.logLower count half) (IncompleteGamma.logUpper count half))

            let military =
                { Statistic = 2.0 * half
                  DegreesOfFreedom = 2 * int count
                  PValue = min 1.0 (2.0 * tail) }

            let pValue = 2.0 * exp (Gaussian.logCdf -(abs laplace))
            Some(RepairTrend(laplace, pValue, military, verdictOf laplace pValue military))

    /// Stephens's 5% point of W²(1 + 0.16 / n), for an exponential law of estimated scale.
    let private criticalDistance, private smallSample = 0.222, 0.16

    /// A root mean square gap of 2% in the share of repairs changes no decision.
    [<Literal>]
    let private LeastGap = 4e-4

    /// Under a power law, log(T / t) is exponential. This is Cramér and von Mises's test of that. Repairs of one system
    /// at one age count once, since a bunch says nothing more of the rate's form.
    let internal rejectsPowerLaw (data: RepairData) : bool =
        let logs =
            free data
            |> Array.map (fun repair -> log (data.Watches[repair.Owner].Until / repair.At))
            |> Array.sort

        let n, total = float logs.Length, Array.sum logs
        let gap (i: int) (x: float) = pown (-(Special.expm1 (-x * n / total)) - (float i + 0.5) / n) 2
        let distance () = 1.0 / (12.0 * n) + Array.sum (Array.mapi gap logs)

        logs.Length > 2
        && total > 0.0
        && distance () > max (criticalDistance / (1.0 + smallSample / n)) (LeastGap * n)

    /// How many times the systems' counts vary more than a Poisson process allows, and the p-value of that. Given their
    /// total the counts are multinomial; Σ (count − expected)² is matched to a chi-square by its exact two moments.
    let internal dispersion (expected: float[]) (data: RepairData) : (float * float) option =
        let n, total = float data.Repairs, Array.sum expected
        let shares = expected |> Array.map (fun e -> e / total)
        let second, third = Array.sumBy (fun p -> p * p) shares, Array.sumBy (fun p -> p * p * p) shares
        let mean = n * (1.0 - second)

        let variance =
            2.0 * n * (n - 1.0) * (second - 2.0 * third + second * second) + 4.0 * n * (third - second * second)

        if data.Systems > 1 && n > 1.0 && mean > 0.0 && variance > 0.0 then
            let squares = Array.fold2 (fun sum count p -> sum + pown (count - n * p) 2) 0.0 data.Counts shares

            Some(
                squares / mean,
                IncompleteGamma.chiSquareTail (2.0 * mean * mean / variance) (2.0 * mean * squares / variance)
            )
        else
            None

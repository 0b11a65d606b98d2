namespace Lifetime.Core

/// Which of the failures at one age get a rank.
[<RequireQualifiedAccess>]
type internal TiedRanks =
    | All
    | Middle
    | Highest

/// The ranks of exact failures among survivors, and the shares that they stand for.
module internal Ranks =
    /// Each failure's age and Johnson's adjusted rank. Failures come before survivors of the same age.
    let adjusted (ties: TiedRanks) (data: LifeData) : struct (float * float)[] =
        let risks, n = KaplanMeier.table data, float data.Units
        let ranks = ResizeArray risks.Times.Length
        let mutable rank = 0.0

        for i in 0 .. risks.Times.Length - 1 do
            let increment, failed, before = (n + 1.0 - rank) / (1.0 + risks.AtRisk[i]), risks.Events[i], rank
            let add (place: float) = ranks.Add(struct (risks.Times[i], before + place * increment))

            match ties with
            | TiedRanks.All -> Array.iter add [| 1.0 .. failed |]
            | TiedRanks.Middle -> add (0.5 * (failed + 1.0))
            | TiedRanks.Highest -> add failed

            rank <- before + failed * increment

        ranks.ToArray()

    /// Benard's approximation to the median share.
    let benard (units: float) (rank: float) = (rank - 0.3) / (units + 0.4)

    /// From this rank on, counted from either end, (rank − 1/3) / (n + 1/3) is the median to eight figures.
    [<Literal>]
    let private LeastCentralRank = 1500.0

    /// With more units the incomplete beta loses digits, and its limit, the incomplete gamma, is within 1e-7.
    [<Literal>]
    let private MostBetaUnits = 1e7

    /// The median of the beta law of the share failed at a rank.
    let betaMedian (units: float) (rank: float) =
        let fromEnd = min rank (units + 1.0 - rank)
        let rough = (fromEnd - 1.0 / 3.0) / (units + 1.0 / 3.0)

        let excess x =
            MathNet.Numerics.SpecialFunctions.BetaRegularized(fromEnd, units + 1.0 - fromEnd, x) - 0.5

        let share =
            if fromEnd >= LeastCentralRank then
                rough
            elif units > MostBetaUnits then
                0.5 * IncompleteGamma.chiSquareQuantile (2.0 * fromEnd) 0.5 / (units + 1.0 / 3.0)
            else
                Roots.between excess (0.95 * rough) (1.05 * rough)

        if fromEnd = rank then share else 1.0 - share

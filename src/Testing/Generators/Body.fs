namespace Lifetime.Testing

open System
open Lifetime.Core

/// Where a distribution's failures lie: the shares that fail by age 0 and at all. Rows are placed and laws are tried
/// well between the two, where even a plainly written formula has its digits.
[<NoEquality; NoComparison>]
type internal Body =
    { Law: Distribution
      Before: float
      Ever: float }

    /// The age by which a share of the failures at positive ages has come.
    member this.Age(share: float) : float =
        Distribution.quantile this.Law (this.Before + share * (this.Ever - this.Before))

    /// The inverse of Age.
    member this.Share(age: float) : float = (Distribution.cdf this.Law age - this.Before) / (this.Ever - this.Before)

module internal Body =
    /// Rows are placed between these shares, and count as within the body up to half way further out.
    let first, last = 0.02, 0.98

    /// Beyond this age, and below its inverse, the square of an age in a second derivative nears the end of the floats.
    [<Literal>]
    let Oldest = 1e100

    /// With fewer failures than this share, a test would see too few.
    [<Literal>]
    let private LeastFailing = 0.02

    /// Lives that are closer together than this, or further apart, leave too few digits to test with.
    let private leastRatio, private mostRatio = 1.0001, 1e30

    /// A formula may overflow into NaN far out, so this is the greatest share at ages that rise towards the end.
    let private ever (law: Distribution) =
        [ for power in -12..2..300 -> Distribution.cdf law (10.0 ** float power) ]
        |> List.filter Double.IsFinite
        |> List.fold max 0.0
        |> min 1.0

    /// How many times as old the late failures are as the early ones.
    let spread (body: Body) = body.Age 0.9 / body.Age 0.1

    /// None for a distribution that is wrong, or too extreme to test.
    let tryOf (law: Distribution) : Body option =
        let body = { Law = law; Before = Distribution.cdf law 0.0; Ever = ever law }

        let isReached share =
            let age = body.Age share in age > 1.0 / Oldest && age < Oldest && abs (body.Share age - share) < first

        if body.Ever - body.Before >= LeastFailing && isReached first && isReached last then
            Some body |> Option.filter (fun body -> spread body > leastRatio && spread body < mostRatio)
        else
            None

    let require (law: Distribution) : Body =
        match tryOf law with
        | Some body -> body
        | None -> Guard.refuse $"The failures of {law} cannot be placed. Check its laws, or give other parameters."

    /// Whether every age that bounds a row's life is within the body.
    let holds (body: Body) (row: Observation) : bool =
        [ row.Lower; row.Upper ]
        |> List.filter (fun age -> age > 0.0 && age < infinity)
        |> List.forall (fun age -> let share = body.Share age in share > 0.5 * first && share < 0.5 * (1.0 + last))

    /// Rows as data, at the distribution's own conditions.
    let data (law: Distribution) (rows: Observation list) : Result<LifeData, FitError> =
        let conditions = law.Family.Decode law.Covariates
        let same (value: 'T) = Seq.replicate rows.Length value
        let withNumber data (name, value) = Result.bind (LifeData.withCovariate name (same value)) data
        let withLevel data (name, level) = Result.bind (LifeData.withLabel name (same level)) data

        conditions.Labels
        |> List.fold withLevel (List.fold withNumber (LifeData.ofObservations rows) conditions.Numbers)

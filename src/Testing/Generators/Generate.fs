namespace Lifetime.Testing

open FsCheck
open FsCheck.FSharp
open Lifetime.Core

/// How a generated test ends. Shares are of the failures, so a plan suits any distribution.
type internal Ending =
    | Complete
    | AtTime of share: float
    | AtFailure of share: float
    | Progressively
    | AtInspections of share: float

type internal Plan = { Units: int64; Ending: Ending }

module internal Plan =
    let private leastUnits, private mostUnits = 5, 100

    /// Only a test that stops at a time is sure to end if some units never fail.
    let any (body: Body) : Gen<Plan> =
        let share = ParameterValues.uniform 0.3 0.9
        let timed = [ Gen.map AtTime share; Gen.map AtInspections share ]
        let counted = [ Gen.constant Complete; Gen.map AtFailure share; Gen.constant Progressively ]

        Gen.map2
            (fun units ending -> { Units = int64 units; Ending = ending })
            (Gen.choose (leastUnits, mostUnits))
            (Gen.oneof (if body.Ever < 1.0 then timed else timed @ counted))

    let simpler (body: Body) (plan: Plan) : Plan seq =
        seq {
            if body.Ever = 1.0 && plan.Ending <> Complete then
                yield { plan with Ending = Complete }

            for units in Shrinking.whole leastUnits plan.Units -> { plan with Units = units }
        }

    let design (body: Body) (plan: Plan) : Design =
        let age share = Shrinking.toFigures Shrinking.MostFigures (body.Age share)

        match plan.Ending with
        | Complete -> Design.complete plan.Units
        | AtTime share -> Design.stopAt plan.Units (age share)
        | AtFailure share -> Design.stopAfter plan.Units (max 2 (int (share * float plan.Units)))
        | Progressively ->
            Design.progressive [ yield! List.replicate (int plan.Units / 2 - 1) 1L; 1L + plan.Units % 2L ]
        | AtInspections share ->
            Design.inspections plan.Units (List.distinct [ for part in 1..4 -> age (share * float part / 4.0) ])

/// Generators with shrinkers, for F#. A failure shrinks to a few rows of round numbers.
[<RequireQualifiedAccess>]
module Generate =
    /// Numbers spread evenly between two ends.
    let uniform (low: float) (high: float) : Gen<float> =
        Guard.require (low <= high) "upper end" "at least the lower" high
        ParameterValues.uniform low high

    /// Numbers spread evenly over the orders of magnitude between two positive ends, as lifetimes are.
    let logUniform (low: float) (high: float) : Gen<float> =
        Guard.positive "lower end" low
        uniform (log low) (log high) |> Gen.map exp

    /// A draw that cannot be tested is made again this often. The last then stands, as all of a wrong family's are so.
    [<Literal>]
    let private Redraws = 20

    let internal laws
        (reach: float)
        (isFit: Body -> bool)
        (ranges: ParameterValues.Ranges)
        (family: Family)
        : Gen<Distribution> =
        let any = ParameterValues.draw reach ranges family |> Gen.map (Distribution.create family)

        let orElse (next: Gen<Distribution>) _ =
            any
            |> Gen.bind (fun law -> if Body.tryOf law |> Option.exists isFit then Gen.constant law else next)

        List.fold orElse any [ 1..Redraws ]

    /// Distributions of a family, with some parameters within ranges (name, least, greatest).
    let distributionsWithin (ranges: (string * float * float) list) (family: Family) : Arbitrary<Distribution> =
        Arb.fromGenShrink (
            laws ParameterValues.moderate (fun _ -> true) ranges family,
            ParameterValues.simpler ranges >> Seq.filter (Body.tryOf >> Option.isSome)
        )

    /// Distributions of any family, on log scales: the unit of time from 1e-6 to 1e9, and shapes from 1/4 to 4.
    let distributions (family: Family) : Arbitrary<Distribution> = distributionsWithin [] family

    /// The window of a truncated row, outside the shares at which rows are placed.
    let private entryShare, private limitShare = 0.25 * Body.first, 1.0 - 0.25 * (1.0 - Body.last)

    let internal between (body: Body) : Gen<Observation> =
        gen {
            let! share = uniform Body.first (Body.last - Body.first)
            let! later = uniform (share + Body.first) Body.last
            return Observation.failedBetween (body.Age share) (body.Age later)
        }

    let internal rowOf (body: Body) : Gen<Observation> =
        let at (make: float -> Observation) = uniform Body.first Body.last |> Gen.map (body.Age >> make)
        let sometimes (value: float) (usual: float) = Gen.frequency [ 1, Gen.constant value; 5, Gen.constant usual ]
        let entries = sometimes (body.Age entryShare) 0.0
        let limits = sometimes (min Body.Oldest (body.Age limitShare)) infinity

        gen {
            let! row =
                Gen.oneof
                    [ at Observation.failure
                      at Observation.failure
                      at Observation.survivor
                      at Observation.failedBefore
                      between body ]

            let! count, entry, limit = Gen.zip3 (Gen.choose (1, 3)) entries limits
            return { row with Count = int64 count; Entry = entry; Limit = limit }
        }

    /// Rows that are possible under a distribution: exact, censored on either side or within an interval, and truncated.
    let observations (law: Distribution) : Arbitrary<Observation> =
        Arb.fromGenShrink (rowOf (Body.require law), Shrinking.observation)

    let private shrinkingData (law: Distribution) (rows: Gen<Observation list>) =
        Shrinking.byRecipe (Body.data law >> FitError.get) Shrinking.rows rows

    /// Data sets of such rows, up to as many as FsCheck's size. They do not follow the distribution.
    let data (law: Distribution) : Arbitrary<LifeData> =
        rowOf (Body.require law) |> Gen.nonEmptyListOf |> shrinkingData law

    /// Tests of 5 to 100 units that see a good part of a distribution's failures: complete, stopped at a time or at a
    /// failure, progressive, or inspected.
    let designs (law: Distribution) : Arbitrary<Design> =
        let body = Body.require law
        Shrinking.byRecipe (Plan.design body) (Plan.simpler body) (Plan.any body)

    let internal seeds: Gen<int> = Gen.choose (1, System.Int32.MaxValue - 1)

    /// Data simulated from a distribution under a design. Once shrunk, they no longer follow it.
    let simulated (design: Design) (law: Distribution) : Arbitrary<LifeData> =
        let without (data: LifeData) = Shrinking.rows (List.ofArray (LifeData.observations data))

        let simpler (data: LifeData) =
            if data.CovariateNames.Length > 0 then
                Seq.empty
            else
                without data |> Seq.choose (LifeData.ofObservations >> Result.toOption)

        Arb.fromGenShrink (seeds |> Gen.map (fun seed -> Simulation.draw seed design law |> FitError.get), simpler)

    /// Distributions, each with one of its designs.
    let experiments (laws: Arbitrary<Distribution>) : Arbitrary<Distribution * Design> =
        let simpler (law, plan) =
            Seq.append
                (Plan.simpler (Body.require law) plan |> Seq.map (fun p -> law, p))
                (laws.Shrinker law |> Seq.map (fun l -> l, plan))

        laws.Generator
        |> Gen.bind (fun law -> Plan.any (Body.require law) |> Gen.map (fun plan -> law, plan))
        |> Shrinking.byRecipe (fun (law, plan) -> law, Plan.design (Body.require law) plan) simpler

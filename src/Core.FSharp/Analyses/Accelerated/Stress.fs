namespace Lifetime.Core

/// A stress: log life shifts by coefficient × (g(stress) − g(use)).
type Stress =
    {
        /// The covariate that holds it, which also names its coefficient.
        Name: string
        /// The function g.
        Relation: Relation
        /// Its value at use conditions.
        Use: float
    }

/// Accelerations to give to Family.accelerate.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Acceleration =
    /// What is wrong with a value of a stress, if anything.
    let internal fault (stress: Stress) (x: float) =
        match stress.Relation with
        | _ when not (System.Double.IsFinite x) -> Some $"{stress.Name} {Text.exact x} is not a finite number."
        | Relation.Arrhenius when x <= Effect.AbsoluteZero ->
            Some $"{stress.Name} {Text.exact x} is not above absolute zero. Give degrees Celsius, above -273.15."
        | Relation.Power when x <= 0.0 ->
            Some
                $"{stress.Name} {Text.exact x} has no logarithm. It needs values above 0; try the linear \
                  relation."
        | _ -> None

    /// A relation only bounds a finite stress from below, so a column whose least value is sound has no fault.
    let internal checkColumns (columns: (Stress * float[]) list) : Result<unit, FitError> =
        match columns |> List.filter (fun (stress, values) -> (fault stress (Array.min values)).IsSome) with
        | [] -> Ok()
        | faulty ->
            FitError.checkRows (snd faulty.Head).Length (fun row ->
                faulty |> List.tryPick (fun (s, values) -> fault s values[row] |> Option.map (fun m -> s.Name, m)))

    let internal checkUse (stress: Stress) =
        fault stress stress.Use |> Option.iter (fun message -> Guard.refuse $"At use conditions, {message}")

    /// Two arms: units whose "condition" is 1 age "acceleration" times as fast as those where it is 0.
    let twoArm: Acceleration =
        { Parameters = [ Parameter.positive "acceleration" ]
          Covariates = [ Design.Condition, 0.0 ]
          LogRate =
            (fun acceleration condition -> Array.head condition * log (Array.head acceleration))
            |> TimeScaling.known 1.0 [ Domain.Positive, Relation.Linear ] }

    /// A life-stress model, with one coefficient for each stress.
    let ofStresses (stresses: Stress list) : Acceleration =
        Guard.atLeast "number of stresses" 1 (int64 stresses.Length)

        List.iter checkUse stresses

        let shift (p: Real[]) (x: Real[]) i (s: Stress) =
            p[i] * (Effect.transform s.Relation x[i] - Effect.transform s.Relation (Real.constant s.Use))

        { Parameters = stresses |> List.map (fun s -> Parameter.real s.Name)
          Covariates = stresses |> List.map (fun s -> s.Name, s.Use)
          LogRate =
            (fun p x -> -(stresses |> List.mapi (shift p x) |> List.sum))
            |> TimeScaling.known -1.0 [ for s in stresses -> Domain.Real, s.Relation ] }

    /// How many times as fast units age at given conditions as at use.
    let factor (acceleration: Acceleration) (conditions: (string * float) list) : Quantity =
        let valueOf (name, usual) =
            conditions
            |> List.tryFind (fst >> (=) name)
            |> Option.fold (fun _ (_, x) -> x) usual
            |> Real.constant

        let covariates = acceleration.Covariates |> List.map valueOf |> Array.ofList
        let label = conditions |> List.map (fun (name, x) -> $"{name}={Text.exact x}") |> Text.list

        Quantity.ofFunction $"factor at {label}" Domain.Positive (fun parameter ->
            exp (
                TimeScaling.logFactor
                    acceleration
                    [| for p in acceleration.Parameters -> parameter p.Name |]
                    covariates
            ))

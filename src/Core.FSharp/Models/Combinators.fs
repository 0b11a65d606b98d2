namespace Lifetime.Core

/// Your own families, and the combinators that take models to models.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Family =
    let internal change (combinator: Definition -> Definition) (model: Family) =
        Family(Definition.lift combinator model.Definition)

    /// A family on positive times from log f and log S, each a function of the time and the parameters in order.
    let ofLogDensityAndSurvival
        (name: string)
        (parameters: Parameter list)
        (logDensity: Real -> Real[] -> Real)
        (logSurvival: Real -> Real[] -> Real)
        : Family =
        Family(Custom.definition name parameters logDensity logSurvival)

    /// A family on positive times from H = −log S, a function of the time and the parameters in order.
    let ofCumulativeHazard
        (name: string)
        (parameters: Parameter list)
        (cumulativeHazard: Real -> Real[] -> Real)
        : Family =
        let logDensity t p = log (diff (fun t -> cumulativeHazard t p) t) - cumulativeHazard t p
        ofLogDensityAndSurvival name parameters logDensity (fun t p -> -(cumulativeHazard t p))

    /// Holds a parameter at a value.
    let fix (name: string) (value: float) (model: Family) : Family =
        let parameters = model.Definition.Parameters
        Parameter.check parameters[Parameter.indexOf name parameters] value

        if (Definition.fixedValue model.Definition name).IsSome then
            Guard.refuse $"'{name}' is fixed twice. Give it one value."

        // Fixing a parameter of one part names that part, so the parts keep their given order; and it pins
        // the part, which then cannot collapse.
        let ofPart = System.Char.IsDigit name[name.Length - 1]

        model
        |> change (fun inner ->
            { inner with
                Fixed = inner.Fixed @ [ name, value ]
                Collapses =
                    fun sample values ->
                        inner.Collapses sample values
                        |> List.filter (fun part -> name = "weight1" || not (name.EndsWith(string part)))
                Reorder = if ofPart then (fun _ -> None) else inner.Reorder
                Mirror = if ofPart then None else inner.Mirror })

    /// Renames a parameter, so that likelihoods that are added do not share it.
    let rename (name: string) (newName: string) (model: Family) : Family =
        let index = Parameter.indexOf name model.Definition.Parameters

        model
        |> change (fun inner ->
            { inner with
                Parameters = inner.Parameters |> Array.updateAt index { inner.Parameters[index] with Name = newName }
                Fixed = inner.Fixed |> List.map (fun (n, value) -> (if n = name then newName else n), value)
                Reorder = fun _ -> None
                Mirror = None })

    /// The law of the lives within (lower, upper]. Use it when the population is cut; when only the sampling is,
    /// give the rows an entry or a limit.
    let truncate (lower: float) (upper: float) (model: Family) : Family = change (Support.truncate lower upper) model

    /// Adds the parameter "threshold", an age before which no unit fails.
    let threshold (model: Family) : Family = change Support.threshold model

    /// Adds the parameter "fraction", the share of units that can fail at all.
    let defective (model: Family) : Family = change Subpopulation.defective model

    /// Rescales each row's time by a function of its covariates. The model's own parameters then describe use
    /// conditions.
    let accelerate (acceleration: Acceleration) (model: Family) : Family =
        change (TimeScaling.accelerate acceleration) model

    /// Each unit follows one of two laws, the first with chance "weight1". A fit numbers the parts' parameters by
    /// rising median.
    let mixture (first: Family) (second: Family) : Family = Family(Blend.mixture first.Definition second.Definition)

    /// Each unit fails by the earlier of two independent causes. A fit numbers them by rising median.
    let competing (first: Family) (second: Family) : Family = Family(Blend.competing first.Definition second.Definition)

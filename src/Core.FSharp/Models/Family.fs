namespace Lifetime.Core

/// A family of lifetime distributions, or a combination of families. It is immutable and compiles itself on first
/// use, so keep one value and reuse it.
[<Sealed>]
type Family internal (model: Model) =
    let definition = model.Definition
    let compiled = lazy (Compiled definition)
    let failing = lazy (Model.failing model |> Option.map Compiled)
    let roles = lazy (Array.init definition.Parameters.Length (Role.find model))
    let arrangements = System.Collections.Concurrent.ConcurrentDictionary<int list, Family>()

    internal new(definition: Definition) = Family(Model.plain definition)

    member internal _.Model: Model = model
    member internal _.Definition: Definition = definition
    member internal _.Compiled: Compiled = compiled.Value

    /// The law of the units that can fail, whose mean is the one reported.
    member internal _.Failing: Compiled = defaultArg failing.Value compiled.Value

    /// The role of each free parameter.
    member internal _.FreeRoles: Role[] = compiled.Value.FreeIndices |> Array.map (fun i -> roles.Value[i])

    /// The family with its parts in an order, compiled once for all fits.
    member internal this.Arranged(order: int list) : Family =
        if Ordering.keepsModel order model then
            this
        else
            arrangements.GetOrAdd(order, fun order -> Family(Ordering.arrange order model))

    /// The name, such as "weibull".
    member _.Name: string = definition.Name

    /// All parameters in order, the fixed ones too.
    member _.Parameters: Parameter list = List.ofArray definition.Parameters

    /// The parameters held at given values.
    member _.Fixed: (string * float) list = definition.Fixed

    /// The covariates that the model reads from the data, with their values at use conditions.
    member _.Covariates: (string * float) list = List.ofArray definition.Covariates

    /// Whether some units can never fail.
    member _.IsDefective: bool = failing.Value.IsSome

    /// The values of the model's covariates: those given, and the others at use conditions.
    member internal _.Conditions(given: (string * float) list) : float[] =
        for name, value in given do
            Guard.require (System.Double.IsFinite value) name "a finite number" value

            if not (definition.Covariates |> Array.exists (fun (known, _) -> known = name)) then
                let known =
                    if definition.Covariates.Length = 0 then
                        "none"
                    else
                        Text.list (Seq.map fst definition.Covariates)

                Guard.refuse $"The model has no covariate '{name}'. It has: {known}."

        definition.Covariates
        |> Array.map (fun (name, usual) ->
            given |> List.tryFind (fun (n, _) -> n = name) |> Option.fold (fun _ (_, v) -> v) usual)

    /// The name.
    override _.ToString() : string = definition.Name

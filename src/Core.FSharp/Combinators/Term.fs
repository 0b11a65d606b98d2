namespace Lifetime.Core

/// An effect of some columns of the data, for Family.withTerms.
[<Sealed; StructuredFormatDisplay "{Display}">]
type Term
    internal
    (
        name: string,
        covariates: (string * float) list,
        levels: (string * string list) list,
        effects: (string * (Real[] -> Real)) list,
        products: Factor list list option
    ) =
    member internal _.Covariates: (string * float) list = covariates
    member internal _.Levels: (string * string list) list = levels

    /// Each coefficient's name, with the function of the covariates that it multiplies.
    member internal _.Effects: (string * (Real[] -> Real)) list = effects

    /// Those functions as products, unless they are a user's own.
    member internal _.Products: Factor list list option = products

    /// The name, such as "temperature".
    member _.Name: string = name

    /// The name.
    override _.ToString() : string = name

    member private this.Display: string = this.ToString()

/// Terms. Each is 0 at its reference, so the model's own parameters describe the reference conditions.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Term =
    /// A coefficient times (g(covariates) − g(references)). The function takes the covariates in order.
    let ofFunction (name: string) (references: (string * float) list) (g: Real[] -> Real) : Term =
        let atReference = g [| for _, value in references -> Real.constant value |]

        Guard.require
            (System.Double.IsFinite(Real.value atReference))
            $"term {name} at its reference"
            "a finite number"
            (Real.value atReference)

        Term(name, references, [], [ name, fun x -> g x - atReference ], None)

    let internal ofProducts
        (name: string)
        (covariates: (string * float) list)
        (levels: (string * string list) list)
        (products: (string * Factor list) list)
        =
        let effects =
            [ for coefficient, factors in products -> coefficient, Effect.product covariates levels factors ]

        Term(name, covariates, levels, effects, Some(List.map snd products))

    /// A coefficient times (covariate − reference).
    let linear (covariate: string) (reference: float) : Term =
        Guard.require
            (System.Double.IsFinite reference)
            $"term {covariate} at its reference"
            "a finite number"
            reference

        ofProducts covariate [ covariate, reference ] [] [ covariate, [ Factor.Number(covariate, Relation.Linear) ] ]

    /// A coefficient for each level of a label but the first, which is the reference.
    let factor (label: string) (levels: string list) : Term =
        if levels.Length < 2 || List.distinct levels <> levels then
            Guard.refuse $"The factor {label} needs two or more levels, each given once."


        ofProducts
            label
            [ label, 0.0 ]
            [ label, levels ]
            [ for level in levels.Tail -> $"{label}={level}", [ Factor.Level(label, level) ] ]

    /// The sum of some terms times a sign, with coefficients named "prefix:term".
    let internal dependence
        (subject: Subject, sign: float)
        (prefix: string)
        (terms: Term list)
        (inner: Definition)
        : Dependence =
        Guard.atLeast "number of terms" 1 (int64 terms.Length)

        let add (model: Definition) (term: Term) =
            let wider = Definition.alsoReading (Array.ofList term.Covariates) term.Levels model

            for name, reference in term.Covariates do
                if not (Array.contains (name, reference) wider.Covariates) then
                    Guard.refuse $"The covariate '{name}' has two reference values. Give it the same one in every term."

            wider

        let whole = List.fold add inner terms
        let place name = whole.Covariates |> Array.findIndex (fst >> (=) name)

        let effects =
            [| for term in terms do
                   for name, g in term.Effects ->
                       Parameter.real $"{prefix}:{name}",
                       fun (x: Real[]) -> g [| for c, _ in term.Covariates -> x[place c] |] |]

        if terms |> List.forall _.Products.IsSome then
            List.zip [ for p, _ in effects -> p ] (terms |> List.collect _.Products.Value)
            |> Dependence.ofEffects subject sign (List.ofArray whole.Covariates) whole.Levels
        else
            { Subject = subject
              Parameters = Array.map fst effects
              Covariates = whole.Covariates
              Levels = whole.Levels
              Shift =
                fun coefficients x ->
                    sign * Array.sum (Array.map2 (fun (b: Real) (_, g) -> b * (g x: Real)) coefficients effects)
              Effects = None }

namespace Lifetime.Core

/// The function g of a stress on which log life is linear.
[<RequireQualifiedAccess>]
type Relation =
    /// g = 11604.518 / (°C + 273.15), so the coefficient is an activation energy in eV.
    | Arrhenius
    /// g = log x, the inverse power law.
    | Power
    /// g = x.
    | Linear

/// One function of one column.
[<RequireQualifiedAccess>]
type internal Factor =
    | Number of column: string * Relation
    /// 1 where a label has this level, and otherwise 0.
    | Level of column: string * level: string

/// Effects that are products of such functions. Unlike a user's own functions, they can be written down.
module internal Effect =
    /// One over Boltzmann's constant, in kelvin per eV.
    [<Literal>]
    let private InverseBoltzmann = 11604.518

    /// In degrees Celsius.
    [<Literal>]
    let AbsoluteZero = -273.15

    let transform (relation: Relation) (x: Real) =
        match relation with
        | Relation.Arrhenius -> InverseBoltzmann / (x - AbsoluteZero)
        | Relation.Power -> log x
        | Relation.Linear -> x

    /// The product less its value at use conditions, from the covariates in order. A label is the place of its level.
    let product
        (covariates: (string * float) list)
        (levels: (string * string list) list)
        (factors: Factor list)
        : Real[] -> Real =
        let find (what: string) (name: string) (names: string list) =
            List.tryFindIndex ((=) name) names
            |> Option.defaultWith (fun () -> Guard.refuse $"A term reads the {what} '{name}', which the model lacks.")

        let ofFactor (factor: Factor) : Real[] -> Real =
            match factor with
            | Factor.Number(column, relation) ->
                Array.item (find "column" column (List.map fst covariates)) >> transform relation
            | Factor.Level(column, level) ->
                let place = find "level" level (snd levels[find "label" column (List.map fst levels)])
                let isAt (x: Real) = Real.ifNegative (abs (x - float place) - 0.5) (Real.constant 1.0) Real.Zero
                Array.item (find "column" column (List.map fst covariates)) >> isAt

        let functions = List.map ofFactor factors
        let at (x: Real[]) = functions |> List.fold (fun sofar f -> sofar * f x) (Real.constant 1.0)
        let atUse = at [| for _, value in covariates -> Real.constant value |]
        fun x -> at x - atUse

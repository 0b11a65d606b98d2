/// Tells a peak at which a part has narrowed onto a few failures, which is no estimate, from a proper one.
module internal Lifetime.Core.Collapse

/// A part that explains this many distinct failures is a population, however narrow.
[<Literal>]
let private SureSupport = 8.0

/// A smaller part is a chance cluster if its spread is under this share of the widest part's.
[<Literal>]
let private LeastRelativeSpread = 0.05

/// Each distinct failure time as the parts see it, with the number of its units that each part explains.
let private explained (model: Model) (kind: PartsKind) (sample: Sample) (values: float[]) =
    let parts = Model.parts model |> List.map _.Definition
    let theta, inward = Array.map Real.constant values, Model.inward model

    let share ((time, covariates: float[]), same: (float * float * float[])[]) =
        let covariate name = Real.constant covariates[System.Array.IndexOf(sample.CovariateNames, name)]
        let p, t = inward ({ Theta = theta; Covariate = covariate }, Real.constant time)
        let logs = Parts.contributions kind parts p t |> List.map Real.value
        let total, units = List.reduce Special.logSumExp logs, same |> Array.sumBy (fun (_, w, _) -> w)
        Real.value t, [| for x in logs -> units * exp (x - total) |]

    Sample.failures sample |> Array.groupBy (fun (t, _, covariates) -> t, covariates) |> Array.map share

/// The number of distinct failures that a part explains, and their standard deviation.
let private measure (inLogs: bool) (rows: (float * float[])[]) (part: int) =
    let weighted = rows |> Array.map (fun (t, units) -> (if inLogs then log t else t), units[part])
    let average f = Array.sumBy (fun (x, w) -> w * f x) weighted / Array.sumBy snd weighted
    let centre = average id
    Array.sumBy (fun (_, w) -> min w 1.0) weighted, sqrt (average (fun x -> (x - centre) * (x - centre)))

/// The parts with a parameter that is fixed from outside, which pins them.
let private pinned (model: Model) =
    Model.wrappers model
    |> List.choose (function
        | Wrapper.Fix(name, _), inner -> Ordering.partOf false model (Parameter.indexOf name inner.Parameters)
        | _ -> None)

/// Whether a part explains too few distinct failures for its parameters, or a few that lie far closer together than
/// the widest part's.
let occurs (model: Model) (sample: Sample) (values: float[]) : bool =
    match (Model.core model).Structure with
    | InParts(kind, parts) ->
        let rows = explained model kind sample values
        let measures = List.init parts.Length (measure (Model.core model).Definition.Positive rows)
        let widest = measures |> List.map snd |> List.max

        let hasCollapsed i =
            let part, (support, spread) = parts[i].Definition, measures[i]
            let free = part.Parameters.Length - part.Fixed.Length
            let isNarrow = support < SureSupport && spread < LeastRelativeSpread * widest
            free > 1 && (support < float free + 0.5 || isNarrow)

        [ 0 .. parts.Length - 1 ] |> List.except (pinned model) |> List.exists hasCollapsed
    | _ -> false

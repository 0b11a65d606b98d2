namespace Lifetime.Core

/// Where a part has narrowed onto a few failures.
type internal Collapse =
    {
        Age: float
        /// Several units failed at exactly that age, as they do when times are rounded.
        IsTied: bool
    }

/// Tells a peak at which a part has collapsed, which is no estimate, from a proper one.
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Collapse =
    /// A part that explains this many failed units is a population, however narrow.
    [<Literal>]
    let private SureUnits = 8.0

    /// A smaller part is a chance cluster if its spread is under this share of the widest part's.
    [<Literal>]
    let private LeastRelativeSpread = 0.05

    /// A part with this share of its units at one time has no spread to estimate, however many they are.
    [<Literal>]
    let private MostAtOneTime = 0.99

    /// The failures at one time, and how many of them each part explains.
    [<NoEquality; NoComparison>]
    type private Row = { Age: float; AgeInPart: float; Units: float; ByPart: float[] }

    let private explained (model: Model) (kind: PartsKind) (sample: Sample) (values: float[]) : Row[] =
        let parts = Model.parts model |> List.map _.Definition
        let theta, inward = Array.map Real.constant values, Model.inward model

        let share ((time, covariates: float[]), same: (float * float * float[])[]) =
            let covariate name = Real.constant covariates[System.Array.IndexOf(sample.CovariateNames, name)]
            let p, t = inward ({ Theta = theta; Covariate = covariate }, Real.constant time)
            let logs = Parts.contributions kind parts p t |> List.map Real.value
            let total, units = List.reduce Special.logSumExp logs, same |> Array.sumBy (fun (_, w, _) -> w)
            let unitsOf x = if System.Double.IsFinite total then units * exp (x - total) else 0.0

            { Age = time
              AgeInPart = Real.value t
              Units = units
              ByPart = logs |> List.map unitsOf |> Array.ofList }

        Sample.failures sample |> Array.groupBy (fun (t, _, covariates) -> t, covariates) |> Array.map share

    /// The number of failed units that a part explains, and their standard deviation.
    let private measure (inLogs: bool) (rows: Row[]) (part: int) =
        let units = rows |> Array.sumBy (fun row -> row.ByPart[part])
        let position (row: Row) = if inLogs then log row.AgeInPart else row.AgeInPart

        let average f =
            (rows |> Array.sumBy (fun row -> Operation.multiply row.ByPart[part] (f (position row))))
            / max units Special.tiny

        let centre = average id
        units, sqrt (average (fun x -> (x - centre) * (x - centre)))

    /// The parts with a parameter that is fixed from outside, which pins them.
    let private pinned (model: Model) =
        Model.wrappers model
        |> List.choose (function
            | Wrapper.Fix(name, _), inner -> Ordering.partOf false model (Parameter.indexOf name inner.Parameters)
            | _ -> None)

    let private freeCount (part: Model) = part.Definition.Parameters.Length - part.Definition.Fixed.Length

    /// The parts that can narrow: those with a spread of their own to estimate.
    let candidates (model: Model) : int list =
        [ for i, part in List.indexed (Model.parts model) do
              if freeCount part > 1 then
                  i ]
        |> List.except (pinned model)

    /// A part that explains too few failed units for its parameters, or a few that lie far closer together than the
    /// widest part's, or only those at one time.
    let find (model: Model) (sample: Sample) (values: float[]) : Collapse option =
        match (Model.core model).Structure with
        | InParts(kind, parts) ->
            let rows = explained model kind sample values
            let measures = List.init parts.Length (measure (Model.core model).Definition.Positive rows)
            let widest = measures |> List.map snd |> List.max

            let offsets = Model.offsets parts

            // By its median, since a part that has narrowed past rounding explains no row at all.
            let nearest i =
                let median = Ordering.median parts[i].Definition values[offsets[i] .. offsets[i + 1] - 1]
                rows |> Array.minBy (fun row -> abs (row.AgeInPart - median))

            let collapse i =
                let (units, spread), main = measures[i], nearest i
                let isExact (segment: Segment) = segment.Form = Form.Exact && Array.contains main.Age segment.Times[0]
                let isAtOneTime = main.ByPart[i] > MostAtOneTime * units && Array.exists isExact sample.Segments
                let isNarrow = units < SureUnits && spread < LeastRelativeSpread * widest

                if units < float (freeCount parts[i]) + 0.5 || isNarrow || isAtOneTime then
                    Some { Age = main.Age; IsTied = main.Units > 1.0 && Array.exists isExact sample.Segments }
                else
                    None

            if rows.Length = 0 then None else List.tryPick collapse (candidates model)
        | _ -> None

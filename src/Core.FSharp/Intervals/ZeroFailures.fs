/// With no failures and only the scale unknown, the likelihood is the chance of what was seen. Setting it to
/// 1 − level gives an exact one-sided limit: for the Weibull, scale = (Σ t^shape / −log(1 − level))^(1/shape).
module internal Lifetime.Core.ZeroFailures

/// The direction in which the one free coordinate lengthens life.
let longerLife (model: Family) =
    match (if model.Compiled.Free.Length = 1 then model.FreeRoles else [||]) with
    | [| Role.TimeScale direction |]
    | [| Role.HazardLevel direction |] -> Some direction
    | _ -> None

let fit (execution: Execution) (model: Family) (data: LifeData) : Result<FittedModel, FitError> =
    let informative (segment: Segment) = segment.Form = Form.Right && not segment.IsWindow

    match longerLife model with
    | Some _ when Array.exists informative data.Segments && data.Columns.Limit |> Array.forall ((=) infinity) ->
        let objective = Rows.objective model data
        let start = Seq.head (objective.Starts())
        let peak = { Point = start.Values; Steps = start.Steps; Free = [||]; Jet = [| 0.0 |]; Others = [] }
        Ok(FittedModel(execution.Threads, Likelihood.ofData model data, objective, peak, false, Basis.Maximum))
    | Some _ ->
        Error(
            FitError.NoEstimate
                "No unit failed, and survivors at age 0 or under a truncation limit set no lower limit on life."
        )
    | None -> Error FitError.NoFailures

let estimates (confidence: Confidence) (fit: FittedModel) (targets: Target[]) : Estimate[] =
    let model = fit.Family.Value
    let direction = (longerLife model).Value
    let evaluate = fit.Objective.Evaluator confidence.Execution

    let bound =
        if model.Compiled.Free[0].Domain = Domain.Real then
            Definition.farthest model.Definition
        else
            Special.MostLog

    let excess v =
        let value = (evaluate [| direction * v |])[0] in
        (if System.Double.IsNaN value then -infinity else value) - Special.log1p -confidence.Level

    let least = Roots.increasing excess (direction * fit.Peak.Point[0]) fit.Peak.Steps[0] bound

    targets
    |> Array.map (fun target ->
        let at v = target.Value [| direction * v |]
        let near = at (max least -bound)
        let further = at (max least -bound + fit.Peak.Steps[0])

        let far =
            if target.IsConstant || further = near then
                near
            else
                System.Math.CopySign(infinity, further - near)

        let limit, ending = Link.natural target.Link near, Link.natural target.Link far

        { Value = ending
          StandardError = if target.IsConstant then 0.0 else infinity
          Lower = min limit ending
          Upper = max limit ending })

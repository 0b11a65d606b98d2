namespace Lifetime.Core

/// Building, evaluating and maximising likelihoods. A parameter vector holds the natural values of the
/// likelihood's Parameters, in order.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Likelihood =
    /// The likelihood of life data under a model.
    let ofData (model: Family) (data: LifeData) : Likelihood = Likelihood [ OfRows(model, data) ]

    /// Each row under the model that its level of a label chooses. The models share the parameters of one name.
    let byLabel (label: string) (modelOf: string -> Family) (data: LifeData) : Likelihood =
        Likelihood [ for level, rows in LifeData.split label data -> OfRows(modelOf level, rows) ]

    /// Any log-likelihood, as a function of its parameters in order.
    let ofFunction (parameters: Parameter list) (logLikelihood: Real[] -> Real) : Likelihood =
        Parameter.checkDistinct parameters
        Likelihood [ OfFormula(Formula(Array.ofList parameters, logLikelihood)) ]

    let private checkPoint (likelihood: Likelihood) (theta: float[]) =
        if theta.Length <> likelihood.Free.Length then
            Guard.refuse
                $"Give one value for each of: {Text.list (Seq.map (fun (p: Parameter) -> p.Name) likelihood.Free)}."

        Array.iter2 Parameter.check likelihood.Free theta
        Summands.check likelihood |> Result.defaultWith (FitError.message >> Guard.refuse)

    let private jet (likelihood: Likelihood) (theta: float[]) =
        checkPoint likelihood theta
        let result = Summands.sum true likelihood Execution.standard theta

        if Jet.isFinite result then
            result
        else
            Guard.refuse "The likelihood is zero at these values, so it has no derivatives."

    /// The log-likelihood; −∞ where the data are impossible.
    let value (likelihood: Likelihood) (theta: float[]) : float =
        checkPoint likelihood theta
        Summands.values likelihood () theta

    /// The gradient of the log-likelihood.
    let score (likelihood: Likelihood) (theta: float[]) : float[] = (jet likelihood theta)[1 .. theta.Length]

    /// The observed information: the negative Hessian of the log-likelihood.
    let information (likelihood: Likelihood) (theta: float[]) : float[,] =
        let all = jet likelihood theta
        Array2D.init theta.Length theta.Length (fun i j -> -all[Jet.second theta.Length i j])

    /// Numbers the parts of a mixture by rising median; parts of different families change the model with them.
    let private ordered (execution: Execution) (fit: FittedModel) =
        match fit.Likelihood.Summands with
        | [ OfRows(model, data) ] when Model.hasParts model.Model ->
            let found = model.Compiled.Values fit.Peak.Point

            match Ordering.ofAll model.Model found with
            | None -> fit
            | Some order ->
                let other, values = model.Arranged order, Ordering.arrangeValues order model.Model found
                let likelihood = ofData other data
                let objective = Summands.objective likelihood
                let steps = (Seq.head (objective.Starts())).Steps
                let exchanged = { fit.Peak with Point = other.Compiled.Point values; Steps = steps }

                Search.near execution objective exchanged true
                |> Option.fold (fun _ peak -> FittedModel(execution, likelihood, objective, peak)) fit
        | _ -> fit

    /// The fit, or the error with the highest point reached.
    let internal search (execution: Execution) (likelihood: Likelihood) : Result<FittedModel, FitError * Climb option> =
        let unfailed (summand: Summand) =
            match summand with
            | OfRows(_, data) -> data.Failures = 0L
            | OfFormula _ -> false

        match Summands.check likelihood with
        | Error error -> Error(error, None)
        | Ok() when likelihood.Free.Length > 0 && List.forall unfailed likelihood.Summands ->
            Error(FitError.NoFailures, None)
        | Ok() ->
            let objective = Summands.objective likelihood

            Search.search execution objective
            |> Result.map (fun peak -> ordered execution (FittedModel(execution, likelihood, objective, peak)))

    /// Finds and confirms the maximum, on the given threads; no starting values are needed.
    let maximizeWith (execution: Execution) (likelihood: Likelihood) : Result<FittedModel, FitError> =
        search execution likelihood |> Result.mapError fst

    /// Finds and confirms the maximum; no starting values are needed.
    let maximize (likelihood: Likelihood) : Result<FittedModel, FitError> = maximizeWith Execution.standard likelihood

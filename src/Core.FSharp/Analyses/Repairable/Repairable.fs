namespace Lifetime.Core

/// A Poisson process fitted to repairs by maximum likelihood. Limits are computed when they are asked for.
[<Sealed; StructuredFormatDisplay "{Display}">]
type RepairFit internal (model: Process, data: RepairData, fit: FittedModel, doubts: Warning list) =
    member internal _.Process: Process = model

    /// Its rows are no lives, so only its peak and objective have a meaning.
    member internal _.Maximum: FittedModel = fit

    member internal _.Doubts: Warning list = doubts

    /// The repairs.
    member _.Data: RepairData = data

    /// The family whose hazard is the rate of repairs.
    member _.Family: Family = model.Family

    /// The log-likelihood at the estimates.
    member _.LogLikelihood: float = fit.LogLikelihood

    /// What to be careful of.
    member _.Warnings: string list = List.map WarningWords.text doubts

    /// The estimates and the warnings.
    override this.ToString() : string =
        Display.lines
            [ $"{model.Family.Name} rate, fitted to {data}"
              Display.named (Fit.parameters fit)
              Display.warnings this.Warnings ]

    member private this.Display: string = this.ToString()

/// Something to estimate of a process of repairs.
[<RequireQualifiedAccess>]
type internal RepairMeasure =
    | Parameter of string
    | Mtbf of age: float
    | MeanCount of age: float

/// Models of repairs that leave a system as it was just before: Poisson processes, with any family's hazard as the rate.
[<RequireQualifiedAccess>]
module Repairable =
    /// Counts that vary under this many times too much narrow no limit visibly.
    [<Literal>]
    let private LeastDispersion = 1.1

    let private doubts (model: Process) (data: RepairData) (point: float[]) =
        let isPowerLaw = obj.ReferenceEquals(model.Family.Model, Families.weibull.Model)

        [ yield! RepairData.warnings data
          match Trend.dispersion (model.Means point (data.Watches |> Array.map _.Until)) data with
          | Some(ratio, pValue) when pValue < Evidence.Level && ratio > LeastDispersion ->
              Warning.SystemsDiffer(ratio, pValue)
          | _ -> ()
          if isPowerLaw && Trend.rejectsPowerLaw data then
              Warning.NoPowerLaw
          if data.Repairs < FitWarnings.LeastFailures then
              Warning.FewRepairs data.Repairs ]

    /// Fits a process whose mean count is a family's cumulative hazard. The Weibull's is the power law of Crow and
    /// AMSAA, (t / scale)^shape.
    let fit (execution: Execution) (rate: Family) (data: RepairData) : Result<RepairFit, FitError> =
        if rate.Definition.Covariates.Length > 0 then
            Guard.refuse $"A rate of repairs cannot depend on columns, as {rate.Name} does. Fit each group alone."

        let model = Process rate
        let likelihood, objective = model.Likelihood data

        let explain (error: FitError, _) =
            match Mistakes.explain likelihood error with
            | FitError.NoMaximum(running, _) as same when same = error ->
                FitError.NoMaximum(
                    running,
                    $"These repairs do not settle the {rate.Name} rate's {Text.list running}: its likelihood has no \
                      maximum. More repairs, at different ages, are needed."
                )
            | other -> other

        if data.Repairs = 0L then
            Error(FitError.NoEstimate "There are no repairs, so no rate can be fitted.")
        else
            Search.search execution objective
            |> Result.mapError explain
            |> Result.map (fun peak ->
                RepairFit(
                    model,
                    data,
                    FittedModel(execution, likelihood, objective, peak),
                    Mistakes.warnings likelihood peak.Point @ doubts model data peak.Point
                ))

    /// Each simulated repair is a row in memory, on every thread.
    [<Literal>]
    let private MostSimulated = 10_000_000L

    let private redraws (resampling: Resampling) (fit: RepairFit) : string * (RandomStream -> RepairData option) =
        let data = fit.Data

        match resampling with
        | Resampling.Inferred when data.Repairs > MostSimulated ->
            Guard.refuse "There are too many repairs to simulate. Use profile limits."
        | Resampling.Inferred ->
            "the fitted process, over each system's own watch", fit.Process.Simulator(fit.Maximum.Peak.Point, data)
        | Resampling.Nonparametric when data.Systems > 1 ->
            let repairs = RepairData.bySystem data

            "systems drawn with replacement",
            fun random ->
                Some(RepairData.choose data repairs (Array.init data.Systems (fun _ -> random.Below data.Systems)))
        | Resampling.Nonparametric ->
            Guard.refuse "One system cannot be drawn with replacement. Use parametric resampling."
        | Resampling.Under _ -> Guard.refuse "A design describes lives, not repairs. Leave it out."

    let private bootstrap (confidence: Confidence) (fit: RepairFit) (statistic: FittedModel -> float[]) =
        let inner, (words, draw) = Execution.nested confidence.Execution, redraws confidence.Resampling fit

        let refit (data: RepairData) =
            let likelihood, objective = fit.Process.Likelihood data

            Search.near inner objective fit.Maximum.Peak
            |> Option.map (fun peak -> statistic (FittedModel(inner, likelihood, objective, peak)))

        Bootstrap.repeat confidence.Execution confidence.Seed confidence.Resamples words (fun _ random ->
            draw random |> Option.filter (fun data -> data.Repairs > 0L) |> Option.bind refit)

    let private targetOf (fit: RepairFit) (measure: RepairMeasure) =
        match measure with
        | RepairMeasure.Parameter name -> name, Target.resolve fit.Maximum.Likelihood (Quantity.parameter name)
        | RepairMeasure.Mtbf age ->
            Guard.positive "age" age
            "MTBF", Target.ofJet Link.Log (fit.Process.LogRate age >> Array.map (~-))
        | RepairMeasure.MeanCount age ->
            Guard.positive "age" age
            "the mean count", Target.ofJet Link.Log (fit.Process.LogMean age)

    let internal estimatesWarned (confidence: Confidence) (measures: RepairMeasure list) (fit: RepairFit) =
        Confidence.check confidence
        let names, targets = List.map (targetOf fit) measures |> List.unzip

        Intervals.ofMaximum (bootstrap confidence fit) confidence fit.Maximum (Array.ofList targets)
        |> Result.map (fun (found, record) ->
            let warnings =
                [ yield! fit.Doubts
                  if confidence.Method.IsConditional then
                      Warning.ConditionalLimits
                  yield! FitWarnings.ofLimits confidence.Sides (List.zip3 names targets (List.ofArray found))
                  yield! List.collect Bootstrap.warnings (Option.toList record) ]

            WarningWords.attach warnings (fun texts ->
                { Values = [ for limited in found -> limited.Estimate ]
                  Resampling = record
                  Warnings = texts }))

    let private estimate confidence measure fit =
        estimatesWarned confidence [ measure ] fit |> Result.map _.Result.Values.Head

    /// A parameter of the rate.
    let parameter (confidence: Confidence) (name: string) (fit: RepairFit) : Result<Estimate, FitError> =
        estimate confidence (RepairMeasure.Parameter name) fit

    /// One system's mean time between repairs at an age: one over the rate there.
    let mtbf (confidence: Confidence) (age: float) (fit: RepairFit) : Result<Estimate, FitError> =
        estimate confidence (RepairMeasure.Mtbf age) fit

    /// One system's mean number of repairs by an age.
    let meanCount (confidence: Confidence) (age: float) (fit: RepairFit) : Result<Estimate, FitError> =
        estimate confidence (RepairMeasure.MeanCount age) fit

    /// The fitted curve, for plots.
    let internal meanCounts (ages: float[]) (fit: RepairFit) : float[] = fit.Process.Means fit.Maximum.Peak.Point ages

/// Refits a model to data drawn like the real ones.
module internal Lifetime.Core.Bootstrap

/// Numbers parts of one family by rising median. Parts of different families are told apart by their family.
let inOrder (execution: Execution) (objective: Objective) (peak: Peak) : Peak option =
    match objective.InOrder peak.Point with
    | point when obj.ReferenceEquals(point, peak.Point) -> Some peak
    | point ->
        Search.near execution objective { peak with Point = point }
        |> Option.map (fun found -> { found with Others = peak.Others })

/// The maximum for new data, found from a known one.
let refit (execution: Execution) (known: Peak) (likelihood: Likelihood) : FittedModel option =
    let objective = Summands.objective likelihood

    (if Summands.hasNoFailures likelihood then None else Search.near execution objective known)
    |> Option.bind (inOrder execution objective)
    |> Option.map (fun peak -> FittedModel(execution, likelihood, objective, peak))

/// The results of the resamples that have one. Each has its own stream, whatever the threads.
let repeat
    (execution: Execution)
    (seed: int)
    (resamples: int)
    (design: string)
    (resample: int -> RandomStream -> 'T option)
    =
    let kept =
        Execution.init execution resamples (fun i -> resample i (RandomStream(int64 seed, int64 i + 1L)))
        |> Array.choose id

    let failed = resamples - kept.Length

    if 2 * failed > resamples then
        Error(
            FitError.NoEstimate
                $"{failed} of {resamples} resamples have no estimate, so the bootstrap has no limits. Use profile \
                  limits, or a simpler model."
        )
    else
        Ok(kept, { Design = design; Resamples = resamples; FailedResamples = failed; Seed = seed })

let replicator (resampling: Resampling) (fit: FittedModel) =
    match resampling with
    | Resampling.Inferred -> Replication.asGathered fit.Likelihood fit.Peak.Point
    | Resampling.Under design -> Replication.under design fit.Likelihood fit.Peak.Point
    | Resampling.Nonparametric -> Ok(Replication.withReplacement fit.Likelihood)

/// A statistic of each resample that has an estimate.
let run
    (confidence: Confidence)
    (fit: FittedModel)
    (statistic: FittedModel -> 'T)
    : Result<'T[] * ResamplingRecord, FitError> =
    let inner = Execution.nested confidence.Execution

    replicator confidence.Resampling fit
    |> Result.bind (fun source ->
        repeat confidence.Execution confidence.Seed confidence.Resamples source.Description (fun _ random ->
            source.Draw random |> Option.bind (refit inner fit.Peak) |> Option.map statistic))

/// The working points that simulated data give, by an estimator's own pivots.
let pivots
    (confidence: Confidence)
    (fit: FittedModel)
    (ofData: LifeData -> float[] option)
    : Result<float[][] * ResamplingRecord, FitError> =
    Confidence.checkDraws "number of resamples" (Confidence.tail confidence) confidence.Resamples

    replicator
        (if confidence.Resampling.IsNonparametric then
             Resampling.Inferred
         else
             confidence.Resampling)
        fit
    |> Result.bind (fun source ->
        repeat confidence.Execution confidence.Seed confidence.Resamples source.Description (fun _ random ->
            source.Draw random |> Option.bind (fun drawn -> ofData drawn.Sets.Head.Data)))

/// Fewer than one in this many lost resamples, or trials, moves no limit visibly.
[<Literal>]
let NegligibleOneIn = 100L

let warnings (record: ResamplingRecord) : Warning list =
    [ if NegligibleOneIn * int64 record.FailedResamples > int64 record.Resamples then
          Warning.FailedResamples(record.FailedResamples, record.Resamples) ]

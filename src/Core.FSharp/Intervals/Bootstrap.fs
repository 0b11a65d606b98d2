/// Refits a model to data drawn like the real ones.
module internal Lifetime.Core.Bootstrap

/// The multinomial counts of drawing as many units as there are, with replacement.
let private withReplacement (data: LifeData) (random: RandomStream) =
    let counts = Array.zeroCreate data.Count
    let mutable toDraw = data.Units
    let mutable pool = data.Units

    for i in 0 .. counts.Length - 1 do
        counts[i] <- if pool = 0L then 0L else random.Binomial(toDraw, float data[i].Count / float pool)
        toDraw <- toDraw - counts[i]
        pool <- pool - data[i].Count

    LifeData.trusted { data.Columns with Count = counts }

let rowsOf (fit: FittedModel) : Family * LifeData =
    match fit.Likelihood.Summands with
    | [ OfRows(model, data) ] -> model, data
    | _ ->
        Guard.refuse "This needs the likelihood of one model on life data, not a function or a sum of different models."

/// Numbers parts of one family by rising median. Parts of different families are told apart by their family.
let inOrder (execution: Execution) (model: Family) (objective: Objective) (peak: Peak) : Peak option =
    let values = model.Compiled.Values peak.Point

    match Ordering.ofAlike model.Model values with
    | Some order ->
        let point = model.Compiled.Point(Ordering.arrangeValues order model.Model values)
        Search.near execution objective { peak with Point = point } true
    | None -> Some peak

/// The maximum for new data, found from a known one.
let refit
    (execution: Execution)
    (model: Family)
    (known: Peak)
    (hold: bool)
    (data: LifeData)
    : (Objective * Peak) option =
    let objective = Rows.objective model data

    (if data.Failures = 0L then None else Search.near execution objective known hold)
    |> Option.bind (inOrder execution model objective)
    |> Option.map (fun peak -> objective, peak)

/// The results of the resamples that have one. Each has its own stream, whatever the threads.
let repeat (execution: Execution) (seed: int) (resamples: int) (design: string) (resample: RandomStream -> 'T option) =
    let kept =
        Execution.init execution resamples (fun i -> resample (RandomStream(int64 seed, int64 i + 1L)))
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

/// A statistic of each resample that has an estimate.
let run
    (confidence: Confidence)
    (fit: FittedModel)
    (statistic: LifeData -> Objective -> Peak -> 'T)
    : Result<'T[] * ResamplingRecord, FitError> =
    let model, data = rowsOf fit
    let inner = Execution.nested confidence.Execution

    let under (design: Design) =
        Simulation.prepare model fit.Peak.Point design
        |> Result.map (fun simulator -> design.Description, simulator.Draw)

    match confidence.Resampling with
    | Resampling.Inferred -> under (fit.Design |> Option.defaultWith (fun () -> DesignInference.infer model data))
    | Resampling.Under design -> under design
    | Resampling.Nonparametric -> Ok("units drawn with replacement", withReplacement data >> Some)
    |> Result.bind (fun (design, draw) ->
        repeat confidence.Execution confidence.Seed confidence.Resamples design (fun random ->
            draw random
            |> Option.bind (fun drawn ->
                refit inner model fit.Peak true drawn
                |> Option.map (fun (objective, peak) -> statistic drawn objective peak))))

/// Fewer than one in this many lost resamples, or trials, moves no limit visibly.
[<Literal>]
let NegligibleOneIn = 100L

let warnings (record: ResamplingRecord) : Warning list =
    [ if NegligibleOneIn * int64 record.FailedResamples > int64 record.Resamples then
          Warning.FailedResamples(record.FailedResamples, record.Resamples) ]

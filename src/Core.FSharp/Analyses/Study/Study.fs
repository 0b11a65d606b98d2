namespace Lifetime.Core

open System

/// A mean over trials, with its Monte Carlo standard error.
type Simulated =
    {
        /// The mean; infinite if a trial's value was.
        Value: float
        /// Its standard error; infinite where there is none.
        StandardError: float
    }

/// How an estimator and its limits did for one quantity.
type Performance =
    {
        /// The quantity's name.
        Name: string
        /// Its true value.
        Truth: float
        /// The mean of estimate − truth.
        Bias: Simulated
        /// The mean squared error.
        Mse: Simulated
        /// The share of intervals that held the truth.
        Coverage: Simulated
        /// The share wholly below the truth.
        MissedBelow: Simulated
        /// The share wholly above the truth.
        MissedAbove: Simulated
        /// The mean of upper − lower.
        AverageLength: Simulated
    }

/// The result of a simulation study. Trials with no estimate are counted, and left out of every figure.
type StudyResult =
    {
        /// Each quantity's figures, in the order asked for.
        Targets: Performance list
        /// The number of trials run.
        Trials: int
        /// The number with no estimate.
        FailedFits: int
        /// The number of bootstrap resamples with no estimate, over all trials.
        FailedResamples: int64
        /// What to be careful of.
        Warnings: string list
    }

/// A running mean and variance, by Welford's method.
[<Sealed>]
type private Tally() =
    let mutable count = 0.0
    let mutable mean = 0.0
    let mutable squares = 0.0
    let mutable endless = 0.0

    member _.Add(x: float) =
        if Double.IsFinite x then
            count <- count + 1.0
            let change = x - mean
            mean <- mean + change / count
            squares <- squares + change * (x - mean)
        else
            endless <- if x < 0.0 then -infinity else infinity

    member _.Result: Simulated =
        { Value = mean + endless
          StandardError = if endless = 0.0 && count > 1.0 then sqrt (squares / (count - 1.0) / count) else infinity }

/// Simulation studies of bias and coverage.
[<RequireQualifiedAccess>]
module Study =
    /// Trials run in batches that are tallied in order, so memory is flat and the threads change nothing.
    [<Literal>]
    let private Batch = 512

    let private simulate
        (execution: Execution)
        (seed: int)
        (trials: int)
        (design: Design)
        (truth: Distribution)
        (targets: (string * float)[])
        analyse
        =
        Guard.atLeast "number of trials" 1 (int64 trials)

        Simulation.prepare truth.Family truth.Point design
        |> Result.bind (fun simulator ->
            let tallies = targets |> Array.map (fun _ -> Array.init 6 (fun _ -> Tally()))
            let mutable failed = 0
            let mutable failedResamples = 0L

            for first in 0..Batch .. trials - 1 do
                let count = min Batch (trials - first)

                let reporting =
                    { execution with
                        Progress = fun share -> execution.Progress((float first + share * float count) / float trials) }

                let trial i =
                    let random = RandomStream(int64 seed, int64 (first + i))
                    simulator.Draw random |> Option.bind (fun data -> analyse data (int (random.Bits())))

                for outcome in Execution.init reporting count trial do
                    match outcome with
                    | None -> failed <- failed + 1
                    | Some(estimates: Estimate[], lost: int) ->
                        failedResamples <- failedResamples + int64 lost

                        for (_, truth), e, tally in Array.zip3 targets estimates tallies do
                            let error = if e.Value = truth then 0.0 else e.Value - truth
                            let share holds = if holds then 1.0 else 0.0

                            let figures =
                                [| error
                                   error * error
                                   share (e.Lower <= truth && truth <= e.Upper)
                                   share (e.Upper < truth)
                                   share (e.Lower > truth)
                                   e.Upper - e.Lower |]

                            Array.iter2 (fun (t: Tally) x -> t.Add x) tally figures

            let performance (name, truth) (tally: Tally[]) =
                { Name = name
                  Truth = truth
                  Bias = tally[0].Result
                  Mse = tally[1].Result
                  Coverage = tally[2].Result
                  MissedBelow = tally[3].Result
                  MissedAbove = tally[4].Result
                  AverageLength = tally[5].Result }

            if failed = trials then
                Error(
                    FitError.NoEstimate
                        $"None of the {trials} trials had an estimate. Use more units, or a longer test."
                )
            else
                Ok
                    { Targets = Array.map2 performance targets tallies |> List.ofArray
                      Trials = trials
                      FailedFits = failed
                      FailedResamples = failedResamples
                      Warnings =
                        [ if 100L * int64 failed > int64 trials then
                              $"{failed} of {trials} trials had no estimate and are left out of every figure." ] })

    /// A study of your own estimator of one true value. It gives None for data on which it has no estimate, and
    /// may be called on several threads at once.
    let ofEstimator
        (execution: Execution)
        (seed: int)
        (trials: int)
        (design: Design)
        (truth: Distribution)
        (trueValue: float)
        (estimator: LifeData -> Estimate option)
        : Result<StudyResult, FitError> =
        Guard.require (System.Double.IsFinite trueValue) "true value" "a finite number" trueValue

        let accept (e: Estimate) =
            if List.exists System.Double.IsNaN [ e.Value; e.Lower; e.Upper ] || e.Lower > e.Upper then
                Guard.refuse
                    "The estimator gave NaN or reversed limits. Give no estimate where it has none, and infinite \
                     limits where it has no interval."

            [| e |], 0

        simulate execution seed trials design truth [| "estimator", trueValue |] (fun data _ ->
            Option.map accept (estimator data))

    /// A study of maximum likelihood with an interval method, whose seed and execution the study takes. A bootstrap
    /// within a trial follows the study's own design.
    let run
        (confidence: Confidence)
        (trials: int)
        (design: Design)
        (truth: Distribution)
        (quantities: Quantity list)
        : Result<StudyResult, FitError> =
        Confidence.check confidence
        let model = truth.Family
        let likelihoodOf = Likelihood.ofData model
        let template = likelihoodOf (LifeData.trusted (LifeData.columnsOf [| Observation.failure 1.0 |]))
        let targets = quantities |> List.map (Target.resolve template) |> Array.ofList
        let inner = Execution.nested confidence.Execution

        let resampling =
            if confidence.Resampling.IsInferred then
                Resampling.Under design
            else
                confidence.Resampling

        // Fits number the parts of a mixture by rising median, so the truth must too.
        if model.Definition.Mirror.IsNone && (model.Definition.Reorder truth.Values).IsSome then
            Guard.refuse "Give the part with the smaller median first, as a fit numbers them."

        let analyse (data: LifeData) (seed: int) =
            let objective = Rows.objective inner model.Compiled data

            (if data.Failures = 0L then None else Search.search objective |> Result.toOption)
            |> Option.bind (Bootstrap.inOrder model objective)
            |> Option.bind (fun peak ->
                let fit = FittedModel(likelihoodOf data, objective, peak)

                Intervals.compute
                    { confidence with Seed = seed; Execution = inner; Resampling = resampling }
                    fit
                    targets
                |> Result.toOption)
            |> Option.map (fun (estimates, record) -> estimates, record |> Option.fold (fun _ r -> r.FailedResamples) 0)

        let named =
            Array.map2
                (fun (q: Quantity) (t: Target) -> q.Name, Link.natural t.Link (t.Value truth.Point))
                (Array.ofList quantities)
                targets

        simulate confidence.Execution confidence.Seed trials design truth named analyse
        |> Result.map (fun result ->
            let drawn = int64 (result.Trials - result.FailedFits) * int64 confidence.Resamples

            let lost =
                [ if 100L * result.FailedResamples > drawn then
                      $"{result.FailedResamples} of {drawn} resamples had no estimate and were left out." ]

            { result with Warnings = result.Warnings @ lost })

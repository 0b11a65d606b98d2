namespace Lifetime.Core

/// The prior of the production process: (lambda1, lambda2) uniform on a triangle, and alpha gamma.
type ReturnsPrior =
    {
        /// The greatest lambda1 + lambda2, the first month's failure rate.
        MaxRate: float
        /// The shape of alpha's prior.
        AlphaShape: float
        /// The rate of alpha's prior.
        AlphaRate: float
    }

/// How to analyse monthly returns.
[<NoEquality; NoComparison>]
type ReturnsOptions =
    {
        /// The months to forecast; None for the planned months, or three if there are none.
        Horizon: int option
        /// None for the usual choice.
        Likelihood: ReturnsLikelihood option
        /// The prior.
        Prior: ReturnsPrior
        /// The level of all limits.
        Level: float
        /// The sampler, its seed and its threads.
        Sampling: Sampling
    }

/// One future month.
type ReturnsForecast =
    {
        /// The month, from 0.
        Month: int
        /// The production assumed.
        Produced: int64
        /// The posterior predictive mean and limits.
        Returned: Prediction
        /// The normal forecast at the posterior means, which ignores their uncertainty.
        PlugIn: Prediction
    }

/// The posterior of a production process, and its forecasts.
[<NoEquality; NoComparison>]
type ReturnsAnalysis =
    {
        /// The likelihood used.
        Likelihood: ReturnsLikelihood
        /// The draws, the evidence and the effective sample size.
        Posterior: Posterior
        /// lambda1, lambda2 and alpha.
        Parameters: (string * Credible) list
        /// The failure rate of each month's production, forecast months too.
        Rates: Estimate list
        /// The posterior mean of each observed month's expected returns.
        Fitted: float list
        /// Each future month.
        Forecast: ReturnsForecast list
        /// Their total.
        Total: Prediction
        /// The log Bayes factor against a constant rate that is uniform up to the prior's greatest.
        LogBayesFactor: float
        /// The posterior predictive p-value; near 0 when the model cannot explain the data.
        PredictiveCheck: float
        /// What to be careful of.
        Warnings: string list
    }

/// Two backtests.
type CrossValidation =
    {
        /// Each month predicted from all the others.
        LeaveOneOut: Backtest
        /// Each month from the third on, predicted from those before it.
        OneMonthAhead: Backtest
    }

/// Bayesian forecasts of returns from an improving production process (Moore, 2006).
[<RequireQualifiedAccess>]
module Returns =
    /// The paper's prior, the adaptive sampler and 95% limits.
    let defaults: ReturnsOptions =
        { Horizon = None
          Likelihood = None
          Prior = { MaxRate = 5.0; AlphaShape = 0.5; AlphaRate = 0.5 }
          Level = 0.95
          Sampling = Posterior.defaults }

    /// The prior as one that the general sampler takes.
    let prior (prior: ReturnsPrior) : Prior =
        Prior.triangle "lambda1" "lambda2" prior.MaxRate
        + Prior.gamma "alpha" prior.AlphaShape prior.AlphaRate

    /// Draws of (lambda1, lambda2, alpha) from the prior.
    let priorDraws (options: ReturnsOptions) : float[][] =
        let law, random = prior options.Prior, RandomStream(int64 options.Sampling.Seed, -2L)
        Array.init 10_000 (fun _ -> law.Natural(law.Draw random))

    let private formOf (options: ReturnsOptions) (data: ReturnsData) =
        Guard.probability "level" options.Level
        Confidence.checkDraws "number of samples" (0.5 - 0.5 * options.Level) options.Sampling.Samples
        defaultArg options.Likelihood (ReturnsModel.usualLikelihood data)

    let private warnings
        (options: ReturnsOptions)
        (data: ReturnsData)
        form
        (posterior: Posterior)
        (parameters: (string * Credible) list)
        (check: float)
        =
        let before = priorDraws options

        let isMostlyPrior i (_, after: Credible) =
            let own = (Posterior.describe 0.5 (before |> Array.map (fun theta -> theta[i]))).Estimate

            after.Estimate.StandardError > 0.7 * own.StandardError
            && abs (after.Estimate.Value - own.Value) < own.StandardError

        [ if posterior.EffectiveSampleSize < 500.0 then
              let cure =
                  if options.Sampling.Sampler.IsPrior then
                      "Use the adaptive sampler."
                  else
                      "Ask for more samples."

              $"The effective sample size is only {Text.short posterior.EffectiveSampleSize}, so these figures are \
                mostly simulation noise. {cure}"
          if check < 0.01 then
              $"The model cannot explain these returns (posterior predictive p = {Text.short check}), so its \
                forecasts and limits are not to be trusted. Check that the first row is the first month in service."
          for i, parameter in List.indexed parameters do
              if isMostlyPrior i parameter then
                  $"The posterior of {fst parameter} is mostly its prior: the data say little about it."
          if form = ReturnsLikelihood.Normal && List.min data.Returned < 20L then
              "A month has fewer than 20 returns, where the normal likelihood is poor. The Poisson suits small counts." ]

    /// Samples the posterior and forecasts from it.
    let analyze (options: ReturnsOptions) (data: ReturnsData) : Result<ReturnsAnalysis, FitError> =
        let form, level, seen = formOf options data, options.Level, data.Months

        let horizon =
            defaultArg options.Horizon (if data.Produced.Length > seen then data.Produced.Length - seen else 3)

        Guard.require
            (horizon >= 1 && horizon <= ReturnsData.MostMonths)
            "horizon"
            $"from 1 to {ReturnsData.MostMonths} months"
            (float horizon)

        let produced = data.Schedule(seen + horizon)

        let constant =
            ReturnsModel.likelihoodOf form [ Parameter.positive "rate" ] (fun p _ -> p[0]) data [ 0 .. seen - 1 ]

        Posterior.sample options.Sampling (prior options.Prior) (ReturnsModel.likelihood form data)
        |> Result.bind (fun posterior ->
            Posterior.sample
                { options.Sampling with Sampler = Sampler.Adaptive; Samples = 4000 }
                (Prior.uniform "rate" 0.0 options.Prior.MaxRate)
                constant
            |> Result.map (fun steady ->
                let parameters =
                    posterior.Names |> List.map (fun name -> name, Posterior.parameter level name posterior)

                let futures =
                    ReturnsPrediction.futures
                        options.Sampling
                        (max 10_000 (Confidence.leastDraws (0.5 - 0.5 * level)))
                        posterior
                        produced
                        seen

                let means, variances =
                    ReturnsModel.momentsOf
                        (ReturnsModel.ofArray [| for _, p in parameters -> p.Estimate.Value |])
                        produced

                let check = ReturnsPrediction.check options.Sampling posterior data

                let past =
                    posterior.Rows
                    |> Array.chunkBySize (max 1 (posterior.Rows.Length / 2000))
                    |> Array.map (fun chunk ->
                        fst (ReturnsModel.momentsOf (ReturnsModel.ofArray chunk[0]) produced[.. seen - 1]))

                // No more can come back than are still in the field.
                let capped (month: int) (p: Prediction) : Prediction =
                    let left = float (Array.sum produced[..month] - List.sum data.Returned)

                    { Value = min p.Value left
                      Lower = System.Math.Clamp(p.Lower, 0.0, left)
                      Upper = min p.Upper left }

                let forecast (month: int) =
                    let margin = Gaussian.quantile (0.5 + 0.5 * level) * sqrt variances[month]

                    { Month = month
                      Produced = produced[month]
                      Returned = capped month (ReturnsPrediction.predict level futures (Array.item (month - seen)))
                      PlugIn =
                        capped
                            month
                            { Value = means[month]; Lower = means[month] - margin; Upper = means[month] + margin } }

                { Likelihood = form
                  Posterior = posterior
                  Parameters = parameters
                  Rates =
                    List.init produced.Length (fun i ->
                        (Posterior.summarize
                            level
                            (fun theta -> ReturnsModel.rate (ReturnsModel.ofArray theta) i)
                            posterior)
                            .Estimate)
                  Fitted = List.init seen (fun j -> past |> Array.averageBy (Array.item j))
                  Forecast = List.map forecast [ seen .. produced.Length - 1 ]
                  Total = capped (produced.Length - 1) (ReturnsPrediction.predict level futures Array.sum)
                  LogBayesFactor = posterior.LogEvidence - steady.LogEvidence
                  PredictiveCheck = check
                  Warnings = warnings options data form posterior parameters check }))

    /// Refits without each month, and on each run of first months.
    let crossValidate (options: ReturnsOptions) (data: ReturnsData) : Result<CrossValidation, FitError> =
        let months = [ 0 .. data.Months - 1 ]

        let backtest =
            ReturnsPrediction.backtest options.Sampling options.Level (prior options.Prior) (formOf options data) data

        backtest [ for month in months -> List.except [ month ] months, month ]
        |> Result.bind (fun leaveOneOut ->
            backtest [ for month in months[2..] -> months[.. month - 1], month ]
            |> Result.map (fun ahead -> { LeaveOneOut = leaveOneOut; OneMonthAhead = ahead }))

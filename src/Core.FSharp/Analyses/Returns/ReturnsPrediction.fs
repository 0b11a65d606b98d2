namespace Lifetime.Core

/// A month's returns, predicted without them.
type HeldOutMonth =
    {
        /// The month, from 0.
        Month: int
        /// Its returns.
        Observed: int64
        /// The posterior predictive mean and limits.
        Predicted: Prediction
    }

/// How well held-out months were predicted.
[<StructuredFormatDisplay "{Display}">]
type Backtest =
    {
        /// Each month's prediction.
        Months: HeldOutMonth list
        /// The mean of |predicted − observed|.
        MeanAbsoluteError: float
        /// The root of the mean squared error.
        RootMeanSquareError: float
        /// The share of months within their limits.
        Coverage: float
    }

    /// The errors and the coverage.
    override this.ToString() : string =
        $"{this.Months.Length} months: mean absolute error {Display.number this.MeanAbsoluteError}, coverage {Text.short this.Coverage}"

    member private this.Display: string = this.ToString()

/// Posterior predictions of returns.
module internal ReturnsPrediction =
    /// The mean and one simulated outcome of the months from a first one on, for evenly spread posterior draws.
    let futures (sampling: Sampling) (most: int) (posterior: Posterior) (produced: int64[]) (first: int) =
        let rows = posterior.Rows
        let count = min most rows.Length

        Execution.init { sampling.Execution with Progress = ignore } count (fun i ->
            let production = ReturnsModel.ofArray rows[int (int64 i * int64 rows.Length / int64 count)]
            let means, variances = ReturnsModel.momentsOf production produced

            means[first..],
            variances[first..],
            ReturnsModel.draw (RandomStream(int64 sampling.Seed, int64 i)) production produced first
            |> Array.map float)

    /// Predicts any sum of months.
    let predict (level: float) (futures: (float[] * float[] * float[])[]) (pick: float[] -> float) =
        Forecast.predict
            level
            (futures |> Array.averageBy (fun (means, _, _) -> pick means))
            (futures |> Array.map (fun (_, _, drawn) -> pick drawn))

    /// These place a p-value of 1% to within a third of itself.
    [<Literal>]
    let private CheckDraws = 1000

    /// Keeps a month with nothing in the field from dividing 0 by 0.
    [<Literal>]
    let private LeastVariance = 1e-12

    /// The share of posterior draws whose own simulated history fits worse than the real one, by chi-square.
    let check (sampling: Sampling) (posterior: Posterior) (data: ReturnsData) =
        let observed = data.Returned |> List.map float |> Array.ofList

        futures sampling CheckDraws posterior (data.Schedule data.Months) 0
        |> Array.averageBy (fun (means, variances, drawn) ->
            let misfit (counts: float[]) =
                counts
                |> Array.mapi (fun j k -> pown (k - means[j]) 2 / (variances[j] + LeastVariance))
                |> Array.sum

            if misfit drawn >= misfit observed then 1.0 else 0.0)

    /// Each month is a refit of its own, so it gets fewer draws than a forecast.
    [<Literal>]
    let private BacktestDraws = 4000

    /// Refits once for each case of (months kept, month held out).
    let backtest
        (sampling: Sampling)
        (level: float)
        (prior: Prior)
        (form: ReturnsLikelihood)
        (data: ReturnsData)
        (cases: (int list * int) list)
        =
        let inner =
            { sampling with
                Samples = min sampling.Samples BacktestDraws
                Execution = Execution.nested sampling.Execution }

        let run (kept, month) =
            Posterior.sample inner prior (ReturnsModel.improving form data kept)
            |> Result.map (fun posterior ->
                { Month = month
                  Observed = data.Returned[month]
                  Predicted =
                    predict level (futures inner BacktestDraws posterior (data.Schedule(month + 1)) month) Array.head })

        let results = Execution.init sampling.Execution cases.Length (fun i -> run cases[i])

        let error (m: HeldOutMonth) = m.Predicted.Value - float m.Observed
        let isCovered (m: HeldOutMonth) = m.Predicted.Lower <= float m.Observed && float m.Observed <= m.Predicted.Upper

        Results.all id results
        |> Result.map (fun months ->
            { Months = months
              MeanAbsoluteError = months |> List.averageBy (error >> abs)
              RootMeanSquareError = sqrt (months |> List.averageBy (fun m -> pown (error m) 2))
              Coverage = float (List.filter isCovered months).Length / float months.Length })

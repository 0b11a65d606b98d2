namespace Lifetime.Core

/// How covariates speed up ageing.
[<NoEquality; NoComparison>]
type Acceleration =
    {
        /// The parameters that it adds to a model.
        Parameters: Parameter list
        /// The covariates that it reads, with their values at use conditions.
        Covariates: (string * float) list
        /// From the parameters and the covariates, each in order, the log of the rate of ageing. Only its difference
        /// from the value at use conditions matters.
        LogRate: Real[] -> Real[] -> Real
    }

/// A unit under stress ages a constant factor faster: F(t | x) = F(t × factor(x)).
module internal TimeScaling =
    let logFactor (acceleration: Acceleration) (parameters: Real[]) (covariates: Real[]) =
        let atUse = acceleration.Covariates |> List.map (snd >> Real.constant) |> Array.ofList
        acceleration.LogRate parameters covariates - acceleration.LogRate parameters atUse

    /// Weighted least squares of y on columns x with an intercept; zero for a column that does not vary.
    let private regress (rows: (float * float * float[])[]) (k: int) =
        let total = rows |> Array.sumBy (fun (_, w, _) -> w)
        let means = Array.init k (fun j -> (rows |> Array.sumBy (fun (_, w, x) -> w * x[j])) / total)
        let moment f j = rows |> Array.sumBy (fun (y, w, x) -> w * (x[j] - means[j]) * f y x)
        let normal = Array.init (k * k) (fun n -> moment (fun _ x -> x[n % k] - means[n % k]) (n / k))
        let varies j = normal[j * k + j] > 1e-20 * total * means[j] * means[j]
        let slopes = Array.init k (moment (fun y _ -> y))

        match Cholesky.tryFactor k normal with
        | Some lower when Seq.forall varies (seq { 0 .. k - 1 }) ->
            Cholesky.solve k lower slopes
            slopes
        | _ -> Array.zeroCreate k

    /// How many times as fast a row ages. The acceleration's parameters follow the inner model's.
    let factor (acceleration: Acceleration) (inner: Definition) (p: Setting) =
        let own = Array.sub p.Theta inner.Parameters.Length acceleration.Parameters.Length
        exp (logFactor acceleration own [| for name, _ in acceleration.Covariates -> p.Covariate name |])

    let accelerate (acceleration: Acceleration) (inner: Definition) : Definition =
        let own = Array.ofList acceleration.Parameters
        let names = acceleration.Covariates |> List.map fst |> Array.ofList
        let factor = factor acceleration inner

        let jet =
            lazy
                (let variables, values = Working.variables false own
                 let covariates = names |> Array.map (fun _ -> Real.Variable false)
                 ScalarProgram.OfJet(variables, covariates, logFactor acceleration values covariates))

        let jetAt (sample: Sample) (point: float[]) (row: float[]) =
            jet.Value.Evaluate(
                point,
                names |> Array.map (fun name -> row[System.Array.IndexOf(sample.CovariateNames, name)])
            )

        let atUse sample point = Sample.mapTimes (fun row t -> t * exp (jetAt sample point row).[0]) sample

        // One Gauss–Newton step on the log failure times, from working coordinates of 0.
        let starts (sample: Sample) =
            let origin = Array.zeroCreate own.Length

            let slopes =
                Sample.failures sample
                |> Array.filter (fun (t, _, _) -> t > 0.0)
                |> Array.map (fun (t, w, row) ->
                    let j = jetAt sample origin row in -(log t) - j[0], w, j[1 .. own.Length])

            let reach j = slopes |> Array.fold (fun most (_, _, x) -> max most (abs x[j])) 0.0

            let steps =
                Array.init own.Length (fun j -> if reach j > 0.0 && reach j < infinity then 1.0 / reach j else 1.0)

            seq {
                for point in [ regress slopes own.Length; origin ] do
                    let values = Array.map2 (fun (p: Parameter) u -> Working.toNatural p.Domain u) own point

                    for start in inner.Starts(atUse sample point) do
                        Definition.append start { Values = values; Steps = steps }
            }

        { inner with
            Parameters = Array.append inner.Parameters own
            Covariates = Array.append inner.Covariates (Array.ofList acceleration.Covariates) |> Array.distinctBy fst
            LogDensity = fun p t -> inner.LogDensity p (t * factor p) + log (factor p)
            LogSurvival = fun p t -> inner.LogSurvival p (t * factor p)
            LogCdf = fun p t -> inner.LogCdf p (t * factor p)
            LogInterval = fun p a b -> inner.LogInterval p (a * factor p) (b * factor p)
            Quantile = inner.Quantile |> Option.map (fun quantile p logS -> quantile p logS / factor p)
            Mean = inner.Mean |> Option.map (fun mean p -> mean p / factor p)
            Starts = starts }

namespace Lifetime.Core

/// The maximum of a likelihood. Limits are computed when they are asked for.
[<Sealed>]
type FittedModel internal (threads: int, likelihood: Likelihood, objective: Objective, peak: Peak, hasEstimate: bool) =
    let covariance = lazy (Peak.covariance peak)
    let total (count: LifeData -> int64) = likelihood.Sets |> List.sumBy (fun set -> count set.Data)
    let k = float likelihood.Free.Length

    internal new(execution: Execution, likelihood: Likelihood, objective: Objective, peak: Peak) =
        FittedModel(execution.Threads, likelihood, objective, peak, true)


    /// For later work that is given no execution: the fit's threads, but not its cancellation or progress.
    member internal _.Execution: Execution = { Execution.standard with Threads = threads }

    member internal _.Objective: Objective = objective
    member internal _.Peak: Peak = peak
    member internal _.WorkingCovariance: float[] = covariance.Value

    /// The likelihood that was maximised.
    member _.Likelihood: Likelihood = likelihood

    /// The model; for a sum of likelihoods, the first one's. None for a likelihood written as a function.
    member _.Family: Family option = List.tryHead likelihood.Sets |> Option.map _.Family

    /// False when no unit failed, so that there are only limits.
    member _.HasEstimate: bool = hasEstimate

    /// The log-likelihood at the maximum, on the time scale and with no combinatorial constant.
    member _.LogLikelihood: float = peak.Value

    /// The number of units.
    member _.Units: int64 = total _.Units

    /// The number of units that failed.
    member _.Failures: int64 = total _.Failures

    /// 2k − 2 log L, for k free parameters.
    member _.Aic: float = 2.0 * k - 2.0 * peak.Value

    /// AIC + 2k(k + 1) / (n − k − 1), for n units; None unless n > k + 1.
    member this.Aicc: float option =
        let spare = float this.Units - k - 1.0
        if spare > 0.0 then Some(this.Aic + 2.0 * k * (k + 1.0) / spare) else None

    /// k log n − 2 log L, for n units.
    member this.Bic: float = k * log (float (max 1L this.Units)) - 2.0 * peak.Value

namespace Lifetime.Core

/// How a posterior is sampled.
[<RequireQualifiedAccess>]
type Sampler =
    /// Importance sampling from a proposal that follows the posterior as the likelihood is tempered in.
    | Adaptive
    /// Draw from the prior, weight by the likelihood and resample. It collapses when the data are informative.
    | Prior

/// Options for sampling a posterior.
[<NoEquality; NoComparison>]
type Sampling =
    {
        /// The sampler.
        Sampler: Sampler
        /// The number of draws. The adaptive sampler weighs more, as needed for an effective size of 4,000.
        Samples: int
        /// The seed.
        Seed: int
        /// Threads, cancellation and progress.
        Execution: Execution
    }

/// A posterior law in a few figures.
type Credible =
    {
        /// The posterior mean and standard deviation, with equal-tailed limits.
        Estimate: Estimate
        /// The shortest interval with that probability.
        Hpd: Interval
    }

/// Draws from a posterior.
[<Sealed; StructuredFormatDisplay "{Display}">]
type Posterior
    internal (names: string list, draws: float[][], logEvidence: float, effectiveSampleSize: float, weights: float[]) =
    member internal _.Rows: float[][] = draws

    /// The weight of each draw before resampling, over the greatest.
    member internal _.Weights: float[] = weights

    /// The parameters' names, in the likelihood's order.
    member _.Names: string list = names

    /// The log of the likelihood's mean under the prior.
    member _.LogEvidence: float = logEvidence

    /// (Σw)² / Σw² over the independent weighted draws, before resampling repeated any of them.
    member _.EffectiveSampleSize: float = effectiveSampleSize

    /// Each parameter's mean and standard deviation.
    override _.ToString() : string =
        let cells index =
            let mean = draws |> Array.averageBy (fun draw -> draw[index])
            let deviation = sqrt (draws |> Array.averageBy (fun draw -> pown (draw[index] - mean) 2))
            [ names[index]; Display.number mean; Display.number deviation ]

        Display.lines
            [ $"posterior of {Display.count draws.LongLength} draws, worth {Display.count (int64 effectiveSampleSize)} independent ones"
              Display.tableOf names.Length [ ""; "mean"; "deviation" ] cells ]

    member private this.Display: string = this.ToString()

/// Posterior sampling for any likelihood and prior.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Posterior =
    /// The adaptive sampler, with 10,000 draws.
    let defaults: Sampling =
        { Sampler = Sampler.Adaptive
          Samples = 10_000
          Seed = Confidence.DefaultSeed
          Execution = Execution.standard }

    /// Fewer draws place no limit, and more fill the memory.
    let private leastSamples, private mostSamples = 100, 5_000_000

    let private impossible =
        FitError.NoEstimate "The data are impossible at every draw from the prior. Widen the prior, or check the data."

    /// Samples the posterior. The prior must name exactly the likelihood's parameters.
    let sample (sampling: Sampling) (prior: Prior) (likelihood: Likelihood) : Result<Posterior, FitError> =
        Guard.require
            (sampling.Samples >= leastSamples && sampling.Samples <= mostSamples)
            "number of samples"
            "from 100 to 5 million"
            (float sampling.Samples)

        let names = likelihood.Parameters |> List.map _.Name

        if List.sort names <> List.sort prior.Names then
            Guard.refuse $"The prior must be on {Text.list names}, not on {Text.list prior.Names}."

        let order = names |> List.map (fun name -> List.findIndex ((=) name) prior.Names) |> Array.ofList
        let natural point = let values = prior.Natural point in order |> Array.map (fun i -> values[i])
        let evaluators = lazy (Summands.values likelihood)

        let sampler =
            PosteriorSampler(sampling.Execution, sampling.Seed, prior, fun () -> natural >> evaluators.Value())

        result {
            do! Summands.check likelihood

            let particles =
                if sampling.Sampler.IsPrior then
                    sampler.FromPrior sampling.Samples
                else
                    sampler.Adaptively sampling.Samples

            let size = Particles.effectiveSize 1.0 particles
            do! if size > 0.0 then Ok() else Error impossible
            let weights, top = Particles.weigh 1.0 particles

            let draws =
                sampler.Resample(sampling.Samples, weights, particles) |> Array.map (fun p -> natural p.Point)

            return Posterior(names, draws, top + log (Array.average weights), size, weights)
        }

    /// The draws, of equal weight: each holds the parameters in the order of Names.
    let draws (posterior: Posterior) : float[][] = Array.map Array.copy posterior.Rows

    let internal describe (level: float) (values: float[]) : Credible =
        Guard.probability "level" level
        let sorted = Array.sort values
        let span = min (sorted.Length - 1) (int (ceil (level * float sorted.Length)))

        let shortest =
            seq { 0 .. sorted.Length - 1 - span } |> Seq.minBy (fun i -> sorted[i + span] - sorted[i])

        { Estimate =
            { Value = Array.average sorted
              StandardError = OrderStatistics.deviation sorted
              Lower = OrderStatistics.quantile sorted (0.5 - 0.5 * level)
              Upper = OrderStatistics.quantile sorted (0.5 + 0.5 * level) }
          Hpd = { Lower = sorted[shortest]; Upper = sorted[shortest + span] } }

    /// The posterior of any function of the parameters, which it takes in the order of Names.
    let summarize (level: float) (f: float[] -> float) (posterior: Posterior) : Credible =
        describe level (posterior.Rows |> Array.map (Array.copy >> f))

    /// The posterior of one parameter.
    let parameter (level: float) (name: string) (posterior: Posterior) : Credible =
        let index = Parameter.indexOf name (posterior.Names |> List.map Parameter.real |> Array.ofList)
        summarize level (fun theta -> theta[index]) posterior

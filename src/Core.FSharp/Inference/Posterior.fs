namespace Lifetime.Core

open System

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
    { /// The sampler.
      Sampler: Sampler
      /// The number of draws. The adaptive sampler weighs more, as needed for an effective size of 2,000.
      Samples: int
      /// The seed.
      Seed: int
      /// Threads, cancellation and progress.
      Execution: Execution }

/// A posterior law in a few figures.
type Credible =
    { /// The posterior mean and standard deviation, with equal-tailed limits.
      Estimate: Estimate
      /// The shortest interval with that probability.
      Hpd: Interval }

/// Draws from a posterior.
[<Sealed>]
type Posterior internal (names: string list, draws: float[][], logEvidence: float, effectiveSampleSize: float) =
    member internal _.Rows: float[][] = draws

    /// The parameters' names, in the likelihood's order.
    member _.Names: string list = names

    /// The log of the likelihood's mean under the prior.
    member _.LogEvidence: float = logEvidence

    /// (Σw)² / Σw² over the independent weighted draws, before resampling repeated any of them.
    member _.EffectiveSampleSize: float = effectiveSampleSize

/// Posterior sampling for any likelihood and prior.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Posterior =
    /// The adaptive sampler, with 10,000 draws.
    let defaults: Sampling = { Sampler = Sampler.Adaptive; Samples = 10_000; Seed = Confidence.DefaultSeed; Execution = Execution.standard }

    [<Literal>]
    let private StageDraws = 2000

    /// A draw, with log(prior / proposal) and the log-likelihood.
    [<Struct; NoEquality; NoComparison>]
    type private Particle = { Point: float[]; LogRatio: float; LogLikelihood: float }

    /// The weights for the likelihood to a power, over their greatest; and the log of that.
    let private weigh (power: float) (particles: Particle[]) =
        let logs = particles |> Array.map (fun p -> if p.LogLikelihood > -infinity then p.LogRatio + power * p.LogLikelihood else -infinity)
        let top = Array.max logs
        logs |> Array.map (fun w -> if w > -infinity then exp (w - top) else 0.0), top

    let private effectiveSize (power: float) (particles: Particle[]) =
        let weights, _ = weigh power particles
        pown (Array.sum weights) 2 / max 1.0 (Array.sumBy (fun w -> w * w) weights)

    /// Systematic resampling.
    let private resample (random: RandomStream) (count: int) (power: float) (particles: Particle[]) =
        let sums = weigh power particles |> fst |> Array.scan (+) 0.0 |> Array.tail
        let offset = random.Uniform()
        Array.init count (fun i -> particles[Sorted.countBelow sums ((float i + offset) / float count * Array.last sums)].Point)

    /// The greatest power that keeps 40% of the effective size, and at least 100.
    let private nextPower (power: float) (particles: Particle[]) =
        let wanted = max 100.0 (0.4 * effectiveSize power particles)
        let excess logStep = wanted - effectiveSize (power + exp logStep) particles

        if effectiveSize 1.0 particles >= wanted then 1.0
        elif power = 1.0 || excess -200.0 >= 0.0 then power
        else power + exp (Roots.between (fun x -> let e = excess x in if abs e < 1.0 then 0.0 else e) -200.0 (log (1.0 - power)))

    /// Samples the posterior. The prior must name exactly the likelihood's parameters.
    let sample (sampling: Sampling) (prior: Prior) (likelihood: Likelihood) : Result<Posterior, FitError> =
        Guard.require (sampling.Samples >= 100 && sampling.Samples <= 5_000_000) "number of samples" "from 100 to 5 million" (float sampling.Samples)
        let names = likelihood.Parameters |> List.map _.Name

        if List.sort names <> List.sort prior.Names then
            Guard.refuse $"The prior must be on {Text.list names}, not on {Text.list prior.Names}."

        let order = names |> List.map (fun name -> List.findIndex ((=) name) prior.Names) |> Array.ofList
        let natural point = let values = prior.Natural point in order |> Array.map (fun i -> values[i])
        let quiet = { sampling.Execution with Progress = ignore }
        let random = RandomStream(int64 sampling.Seed, -1L)
        let evaluators = lazy (Terms.values likelihood)

        let draw (count: int) (proposal: Proposal option) =
            let seed, block = random.Bits(), 250

            Execution.init quiet ((count + block - 1) / block) (fun b ->
                let stream, evaluate = RandomStream(seed, int64 b), evaluators.Value()

                Array.init (min block (count - b * block)) (fun _ ->
                    let point = match proposal with Some q -> q.Draw stream | None -> prior.Draw stream
                    let ratio = match proposal with Some q -> prior.LogDensity point - q.LogDensity point | None -> 0.0
                    let value = if Double.IsFinite ratio then evaluate (natural point) else -infinity
                    { Point = point; LogRatio = ratio; LogLikelihood = if value < infinity then value else -infinity }))
            |> Array.concat

        let adapted power particles = Some(Proposal(resample random 1000 power particles, random))

        // Every stage draws afresh, so no particle is ever a copy of another.
        let rec temper stage (power: float) (settled: int) (particles: Particle[]) =
            let next = nextPower power particles
            sampling.Execution.Progress(0.8 * float stage / float (stage + 8))

            if settled >= 2 || stage = 150 then
                adapted next particles
            else
                temper (stage + 1) next (if next = 1.0 then settled + 1 else 0) (draw (if next = 1.0 then 2 * StageDraws else StageDraws) (adapted next particles))

        let rec finish (proposal: Proposal option) (particles: Particle[]) =
            if effectiveSize 1.0 particles >= 2000.0 || particles.Length >= max 300_000 sampling.Samples then
                particles
            else
                finish proposal (Array.append particles (draw particles.Length proposal))

        Terms.check likelihood
        |> Result.bind (fun () ->
            let first = draw (if sampling.Sampler.IsPrior then sampling.Samples else 2 * StageDraws) None

            if effectiveSize 1.0 first = 0.0 then
                Error(FitError.NoEstimate "The data are impossible at every draw from the prior. Widen the prior, or check the data.")
            else
                let particles = if sampling.Sampler.IsPrior then first else let proposal = temper 0 0.0 0 first in finish proposal (draw sampling.Samples proposal)
                let weights, top = weigh 1.0 particles
                let draws = resample random sampling.Samples 1.0 particles |> Array.map natural
                sampling.Execution.Progress 1.0
                Ok(Posterior(names, draws, top + log (Array.average weights), effectiveSize 1.0 particles)))

    /// The draws, of equal weight: each holds the parameters in the order of Names.
    let draws (posterior: Posterior) : float[][] = Array.map Array.copy posterior.Rows

    let internal describe (level: float) (values: float[]) : Credible =
        Guard.probability "level" level
        let sorted = Array.sort values
        let span = min (sorted.Length - 1) (int (ceil (level * float sorted.Length)))
        let shortest = seq { 0 .. sorted.Length - 1 - span } |> Seq.minBy (fun i -> sorted[i + span] - sorted[i])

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

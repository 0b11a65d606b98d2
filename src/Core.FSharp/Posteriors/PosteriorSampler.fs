// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
namespace Lifetime.Core

open System

/// A point in the prior's coordinates, with the log densities of its proposal, the prior and the likelihood.
[<Struct; NoEquality; NoComparison>]
type internal Particle = { Point: float[]; LogProposal: float; LogPrior: float; LogLikelihood: float }

module internal Particles =
    /// The weights for a log target, over their greatest; and the log of that.
    let weighBy (target: Particle -> float) (particles: Particle[]) =
        let logs =
            particles
            |> Array.map (fun p -> if p.LogLikelihood > -infinity then target p - p.LogProposal else -infinity)

        let top = Array.max logs
        logs |> Array.map (fun w -> if w > -infinity then exp (w - top) else 0.0), top

    /// For the prior times the likelihood to a power.
    let weigh (power: float) (particles: Particle[]) = weighBy (fun p -> p.LogPrior + power * p.LogLikelihood) particles

    let effectiveSize (power: float) (particles: Particle[]) =
        let weights, _ = weigh power particles
        pown (Array.sum weights) 2 / max 1.0 (Array.sumBy (fun w -> w * w) weights)

    /// Systematic resampling.
    let resample (random: RandomStream) (count: int) (weights: float[]) (particles: 'T[]) =
        let sums = Array.tail (Array.scan (+) 0.0 weights)
        let offset = random.Uniform()

        Array.init count (fun i ->
            particles[Sorted.countBelow sums ((float i + offset) / float count * Array.last sums)])

    /// Enough work to be worth a task and an evaluator.
    [<Literal>]
    let private Block = 100

    /// Each block of items has its own stream and evaluator, whatever the threads.
    let inBlocks
        (execution: Execution)
        (seed: int64)
        (count: int)
        (evaluator: unit -> 'E)
        (item: RandomStream -> 'E -> int -> Particle)
        =
        Execution.init { execution with Progress = ignore } ((count + Block - 1) / Block) (fun b ->
            let stream, evaluate = RandomStream(seed, int64 b), evaluator ()
            Array.init (min Block (count - b * Block)) (fun i -> item stream evaluate (b * Block + i)))
        |> Array.concat

    /// A stage keeps this share of the effective size, and enough particles to shape a proposal, to within a few.
    let private keptShare, private leastKept, private sizeSlack = 0.4, 100.0, 5.0

    /// A step in the power that even a log-likelihood of −10⁸⁰ does not notice.
    [<Literal>]
    let private LeastLogStep = -200.0

    /// The greatest power that keeps enough of the effective size.
    let nextPower (power: float) (particles: Particle[]) =
        let wanted = max leastKept (keptShare * effectiveSize power particles)

        let excess logStep =
            let e = wanted - effectiveSize (power + exp logStep) particles in if abs e < sizeSlack then 0.0 else e

        if effectiveSize 1.0 particles >= wanted then 1.0
        elif excess LeastLogStep >= 0.0 then power
        else min 1.0 (power + exp (Roots.between excess LeastLogStep (log (1.0 - power))))

/// Tempering and Metropolis moves only shape a proposal. The sample itself is drawn afresh from that proposal and
/// weighted, so no particle is a copy of another and the evidence is unbiased.
[<Sealed>]
type internal PosteriorSampler(execution: Execution, seed: int, prior: Prior, evaluator: unit -> float[] -> float) =
    let stageDraws, population = 2000, 1200
    /// Each stage gains a fixed factor in precision, so this many reach any posterior that doubles can hold.
    let mostStages = 150

    /// The parts of a proposal while tempering, and at the end, where it must follow the tails.
    let stageParts, finalParts = 12, 48

    /// The proposal is refined this often, after this many Metropolis moves of each particle.
    let rounds, movesPerRound = 3, 12

    /// At this effective size a 2.5% limit rests on 100 draws. The second number bounds the time spent on it.
    let wantedSize, mostDraws = 4000.0, 300_000

    let random = RandomStream(int64 seed, -1L)

    let evaluating () =
        let logLikelihood = evaluator ()

        fun point ->
            let logPrior = prior.LogDensity point
            let value = if Double.IsFinite logPrior then logLikelihood point else -infinity

            { Point = point
              LogProposal = logPrior
              LogPrior = logPrior
              LogLikelihood = if value < infinity then value else -infinity }

    let inBlocks (count: int) item = Particles.inBlocks execution (random.Bits()) count evaluating item

    let draw (count: int) (proposal: Proposal) =
        inBlocks count (fun stream evaluate _ ->
            let point = proposal.Draw stream in { evaluate point with LogProposal = proposal.LogDensity point })

    let resample = Particles.resample random

    let fitted (parts: int) (particles: Particle[]) = Proposal(particles |> Array.map _.Point, parts, random)

    let rec temper (stage: int) (power: float) (particles: Particle[]) =
        execution.Progress(0.5 * float stage / float (stage + 8))

        if power = 1.0 || stage = mostStages then
            particles
        else
            let next = Particles.nextPower power particles

            temper
                (stage + 1)
                next
                (draw
                    stageDraws
                    (fitted stageParts (resample (population / 2) (fst (Particles.weigh next particles)) particles)))

    /// The proposal aims at the posterior to this power, whose tails are fatter: a tail that is never drawn would
    /// bias the sample without showing in its effective size.
    let flattened (p: Particle) = 0.55 * (p.LogPrior + p.LogLikelihood)

    /// Metropolis steps along the differences between particles carry them down thin ridges.
    let spread (particles: Particle[]) =
        let start = resample population (fst (Particles.weighBy flattened particles)) particles

        inBlocks population (fun stream evaluate i ->
            let step (current: Particle) _ =
                let a, b, size =
                    start[stream.Below population].Point,
                    start[stream.Below population].Point,
                    exp (-3.0 * stream.Uniform())

                let next = evaluate (current.Point |> Array.mapi (fun j x -> x + size * (a[j] - b[j])))
                if -stream.Exponential() < flattened next - flattened current then next else current

            Seq.fold step start[i] (seq { 1..movesPerRound }))

    /// Systematic resampling.
    member _.Resample(count: int, weights: float[], particles: Particle[]) : Particle[] =
        resample count weights particles

    member _.FromPrior(count: int) : Particle[] = inBlocks count (fun stream evaluate _ -> evaluate (prior.Draw stream))

    /// At least this many weighted draws, doubled until their effective size is 4,000 or they number 300,000.
    member this.Adaptively(count: int) : Particle[] =
        let rec refine (round: int) (particles: Particle[]) =
            execution.Progress(0.5 + 0.1 * float round)
            let proposal = fitted finalParts (spread particles)
            if round = rounds then proposal else refine (round + 1) (draw (3 * stageDraws) proposal)

        let rec finish (proposal: Proposal) (particles: Particle[]) =
            if Particles.effectiveSize 1.0 particles >= wantedSize || particles.Length >= mostDraws then
                particles
            else
                finish proposal (Array.append particles (draw particles.Length proposal))

        match this.FromPrior(2 * stageDraws) with
        | first when Particles.effectiveSize 1.0 first = 0.0 -> first
        | first -> let proposal = refine 1 (temper 0 0.0 first) in finish proposal (draw count proposal)

// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Importance sampling of a posterior whose peak is known. It needs a few thousand evaluations, where the sampler
/// that starts from the prior needs a hundred thousand.
module internal Lifetime.Core.PeakSampler

/// A proposal is fitted to this many particles.
[<Literal>]
let private Population = 600

/// A proposal is good enough once this share of its draws are effective, or after this many rounds.
let private goodShare, private mostRounds = 0.4, 5

/// The parts of a refitted proposal, which can follow a ridge that bends.
[<Literal>]
let private RefittedParts = 12

/// Draws of equal weight, and their effective number. The log density is made once for each thread, and the first
/// proposal is Student's law about a centre, with a covariance L Lᵀ.
let sample
    (execution: Execution)
    (seed: int)
    (count: int)
    (centre: float[])
    (lower: float[])
    (logDensity: unit -> float[] -> float)
    : float[][] * float =
    let random = RandomStream(int64 seed, -3L)

    let draw (proposal: Proposal) =
        Particles.inBlocks execution (random.Bits()) (max count (2 * Population)) logDensity (fun stream density _ ->
            let point = proposal.Draw stream
            let value = density point

            { Point = point
              LogProposal = proposal.LogDensity point
              LogPrior = 0.0
              LogLikelihood = if value < infinity then value else -infinity })

    let resampled (size: int) (weights: float[]) (particles: Particle[]) =
        Particles.resample random size weights particles |> Array.map _.Point

    let rec adapt (round: int) (proposal: Proposal) =
        let particles = draw proposal
        let size = Particles.effectiveSize 1.0 particles
        let weights, _ = Particles.weigh 1.0 particles

        if size = 0.0 then
            [||], 0.0
        elif size >= goodShare * float particles.Length || round = mostRounds then
            resampled count weights particles, size
        else
            // No one particle may shape the next proposal, so the weights are capped at √n times their mean.
            let cap = sqrt (float weights.Length) * Array.average weights

            adapt
                (round + 1)
                (Proposal(resampled Population (Array.map (min cap) weights) particles, RefittedParts, random))

    adapt 1 (Proposal(Array.init Population (fun _ -> Cholesky.draw lower centre random.Normal), 0, random))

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

let private particleAt (proposal: Proposal) (density: float[] -> float) (point: float[]) =
    let value = density point

    { Point = point
      LogProposal = proposal.LogDensity point
      LogPrior = 0.0
      LogLikelihood = if value < infinity then value else -infinity }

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
            particleAt proposal density (proposal.Draw stream))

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

/// The digits of an index in a base, mirrored about the point.
let rec private mirrored (radix: int) (index: int) : float =
    if index = 0 then
        0.0
    else
        (float (index % radix) + mirrored radix (index / radix)) / float radix

/// Halton's points, all shifted at random. They cover the cube far more evenly than random ones, and so does any first
/// part of them.
let private halton (dimension: int) (random: RandomStream) : int -> float[] =
    let isPrime n = Seq.forall (fun d -> n % d <> 0) (seq { 2 .. n - 1 })
    let primes = Seq.initInfinite ((+) 2) |> Seq.filter isPrime |> Seq.take dimension |> Array.ofSeq
    let shifts = Array.init dimension (fun _ -> random.Uniform())

    fun index ->
        Array.map2 (fun prime shift -> max Special.Rounding ((mirrored prime index + shift) % 1.0)) primes shifts

/// Weighted points and their effective number, from a proposal fitted to a first sample. Being evenly spread and not
/// resampled, they place a tail's quantile several times as closely as random draws do.
let weighted
    (execution: Execution)
    (seed: int)
    (count: int)
    (centre: float[])
    (lower: float[])
    (logDensity: unit -> float[] -> float)
    : (float[][] * float[] * float) option =
    match sample execution seed Population centre lower logDensity with
    | [||], _ -> None
    | first, _ ->
        let random = RandomStream(int64 seed, -4L)
        let proposal = Proposal(first, RefittedParts, random)
        let uniforms = halton proposal.Dimension random

        let particles =
            Particles.inBlocks execution 0L count logDensity (fun _ density index ->
                particleAt proposal density (proposal.At(uniforms index)))

        Some(particles |> Array.map _.Point, fst (Particles.weigh 1.0 particles), Particles.effectiveSize 1.0 particles)

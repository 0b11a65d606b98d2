namespace Lifetime.Core

open System.Numerics
open System.Runtime.CompilerServices

/// Binomial draws of a small mean, each from one uniform number.
module internal Binomials =
    /// Up to this mean, summing the masses is quicker than splitting, and the first cannot underflow.
    [<Literal>]
    let private MostInverted = 60.0

    let isInverted (n: int64) (p: float) = p > 0.0 && p <= 0.5 && float n * p < MostInverted

    /// A uniform number up to this gives 0.
    let chanceOfNone (n: int64) (p: float) = exp (float n * Special.log1p -p)

    let invert (n: int64) (p: float) (uniform: float) =
        let odds = p / (1.0 - p)
        let mutable mass = chanceOfNone n p
        let mutable rest = uniform - mass
        let mutable k = 0L

        while rest > 0.0 && k < n && mass > 0.0 do
            mass <- mass * odds * float (n - k) / float (k + 1L)
            rest <- rest - mass
            k <- k + 1L

        k

/// A xoshiro256++ generator named by a seed and an index, so each resample has its own stream on any thread.
/// It is mutable: a stream is created, used and dropped inside one pure function.
[<Sealed>]
type internal RandomStream(seed: int64, index: int64) =
    static let mix (z: uint64) =
        let z = (z ^^^ (z >>> 30)) * 0xBF58476D1CE4E5B9UL
        let z = (z ^^^ (z >>> 27)) * 0x94D049BB133111EBUL
        z ^^^ (z >>> 31)

    static let word (seed: int64) (index: int64) (i: uint64) =
        mix (mix (mix (uint64 seed + 0x9E3779B97F4A7C15UL) + uint64 index) + i * 0x9E3779B97F4A7C15UL)

    static let mostPoisson, poissonTrials = 1e9, 1e15

    let mutable s0 = word seed index 1UL
    let mutable s1 = word seed index 2UL
    let mutable s2 = word seed index 3UL
    let mutable s3 = word seed index 4UL

    /// 64 random bits, also fit to seed further streams.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Bits() : int64 =
        let result = BitOperations.RotateLeft(s0 + s3, 23) + s0
        let shifted = s1 <<< 17
        s2 <- s2 ^^^ s0
        s3 <- s3 ^^^ s1
        s1 <- s1 ^^^ s2
        s0 <- s0 ^^^ s3
        s2 <- s2 ^^^ shifted
        s3 <- BitOperations.RotateLeft(s3, 45)
        int64 result

    /// Uniform on (0, 1), never either end.
    member this.Uniform() : float = (float (int64 (uint64 (this.Bits()) >>> 12)) + 0.5) * 2.220446049250313e-16

    /// Uniform on 0 … count − 1.
    member this.Below(count: int) : int = int (this.Uniform() * float count)

    /// Exponential of mean 1.
    member this.Exponential() : float = -(log (this.Uniform()))

    /// Standard normal, by Box and Muller.
    member this.Normal() : float = sqrt (2.0 * this.Exponential()) * cos (2.0 * System.Math.PI * this.Uniform())

    /// Gamma of scale 1, by Marsaglia and Tsang.
    member this.Gamma(shape: float) : float =
        if shape = 1.0 then
            this.Exponential()
        elif shape < 1.0 then
            this.Gamma(shape + 1.0) * exp (-this.Exponential() / shape)
        else
            let d = shape - 1.0 / 3.0
            let x = this.Normal()
            let y = x / sqrt (9.0 * d)
            let excess = y * (3.0 + y * (3.0 + y))

            if y > -1.0 && -this.Exponential() < 0.5 * x * x + d * (3.0 * Special.log1p y - excess) then
                d * (1.0 + excess)
            else
                this.Gamma shape

    /// Binomial in O(log n), where MathNet's takes O(n): split at the median order statistic, then invert.
    member this.Binomial(n: int64, p: float) : int64 =
        if n <= 0L || p <= 0.0 || System.Double.IsNaN p then
            0L
        elif p > 0.5 then
            n - this.Binomial(n, 1.0 - p)
        elif Binomials.isInverted n p then
            Binomials.invert n p (this.Uniform())
        else
            let rank = int64 (float n * p)
            let below = this.Gamma(float rank)
            let x = below / (below + this.Gamma(float (n + 1L - rank)))

            if x <= p then
                rank + this.Binomial(n - rank, (p - x) / (1.0 - x))
            else
                this.Binomial(rank - 1L, p / x)

    /// Poisson, as a binomial of so many trials that its variance is right to a millionth; past that, normal.
    member this.Poisson(mean: float) : float =
        if mean <= mostPoisson then
            float (this.Binomial(int64 poissonTrials, mean / poissonTrials))
        elif System.Double.IsFinite mean then
            round (mean + sqrt mean * this.Normal())
        else
            infinity

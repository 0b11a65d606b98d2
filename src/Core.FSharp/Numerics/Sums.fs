/// Sums over long columns, a SIMD vector at a time. The rounding is that of a plain sum.
module internal Lifetime.Core.Sums

open System.Numerics

let inline private over
    (count: int)
    ([<InlineIfLambda>] several: int -> Vector<float>)
    ([<InlineIfLambda>] one: int -> float)
    =
    let width = Vector<float>.Count
    let mutable sums = Vector<float>.Zero
    let mutable i = 0

    // Two vectors a turn, as each turn must wait for the sum of the one before.
    while i + 2 * width <= count do
        sums <- sums + (several i + several (i + width))
        i <- i + 2 * width

    let mutable sum = Vector.Sum sums

    for rest in i .. count - 1 do
        sum <- sum + one rest

    sum

/// Σ (xᵢ − origin).
let about (origin: float) (x: float[]) : float =
    Lanes.optimizeAtOnce ()
    over x.Length (fun i -> Vector<float>(x, i) - Vector<float> origin) (fun i -> x[i] - origin)

/// Σ aᵢbᵢ over the first count values.
let ofProducts (a: float[]) (b: float[]) (count: int) : float =
    Lanes.optimizeAtOnce ()
    over count (fun i -> Vector<float>(a, i) * Vector<float>(b, i)) (fun i -> a[i] * b[i])

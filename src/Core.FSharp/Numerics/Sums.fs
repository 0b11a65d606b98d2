/// Sums over long columns, a SIMD vector at a time. The rounding is that of a plain sum.
module internal Lifetime.Core.Sums

open System.Numerics

let inline private over
    (count: int)
    ([<InlineIfLambda>] several: int -> Vector<float>)
    ([<InlineIfLambda>] one: int -> float)
    =
    let mutable sums = Vector<float>.Zero
    let mutable i = 0

    while i + Vector<float>.Count <= count do
        sums <- sums + several i
        i <- i + Vector<float>.Count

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

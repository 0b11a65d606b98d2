/// Loops, arithmetic and sums on rows of SIMD vectors.
module internal Lifetime.Core.Lanes

#nowarn "9"

open System.Numerics
open Microsoft.FSharp.NativeInterop

type Lane = Vector<float>

/// Lengths are padded to a multiple of this, the widest vector.
[<Literal>]
let Width = 8

/// Where an operand's values start, and 1 to step along them or 0 for one value repeated across a vector.
[<Struct; NoEquality; NoComparison>]
type Operand = { Start: nativeptr<float>; Stride: int }

let inline load (x: Operand) (i: int) : Lane = Vector.Load(NativePtr.add x.Start (i * x.Stride))
let inline all (x: float) = Lane x
let inline choose (mask: Vector<int64>) (a: Lane) (b: Lane) : Lane = Vector.ConditionalSelect(mask, a, b)
let inline less (a: Lane) (b: Lane) : Vector<int64> = Vector.LessThan(a, b)
let inline equal (a: Lane) (b: Lane) : Vector<int64> = Vector.Equals(a, b)

let inline multiply (a: Lane) (b: Lane) : Lane =
    Vector.AndNot(a * b, Vector.AsVectorDouble(Vector.BitwiseOr(equal a Lane.Zero, equal b Lane.Zero)))

/// Unoptimised vector code is dozens of times slower, and F# drops the attribute that asks for optimisation. The
/// runtime optimises a method at its first call if it has both a loop and a stack allocation. Call this first in a
/// function that is not inline: within an expression, a stack allocation makes an invalid program.
let inline optimizeAtOnce () = NativePtr.write (NativePtr.stackalloc<byte> 1) 0uy

let inline each (target: nativeptr<float>) (n: int) ([<InlineIfLambda>] f: int -> Lane) =
    let mutable i = 0

    while i < n do
        Vector.Store(f i, NativePtr.add target i)
        i <- i + Lane.Count

/// The commonest loop, with pointers that step, since an index times a stride costs as much as the arithmetic.
let inline private pairwise (target: nativeptr<float>) (a: Operand) (b: Operand) (n: int) ([<InlineIfLambda>] f) =
    let stepA, stepB, stop = a.Stride * Lane.Count, b.Stride * Lane.Count, NativePtr.add target n
    let mutable x = a.Start
    let mutable y = b.Start
    let mutable into = target

    while NativePtr.toNativeInt into < NativePtr.toNativeInt stop do
        Vector.Store<float>(f (Vector.Load x) (Vector.Load y), into)
        x <- NativePtr.add x stepA
        y <- NativePtr.add y stepB
        into <- NativePtr.add into Lane.Count

let sums (target: nativeptr<float>) (a: Operand) (b: Operand) (n: int) =
    optimizeAtOnce ()
    pairwise target a b n (+)

let differences (target: nativeptr<float>) (a: Operand) (b: Operand) (n: int) =
    optimizeAtOnce ()
    pairwise target a b n (-)

let products (target: nativeptr<float>) (a: Operand) (b: Operand) (n: int) =
    optimizeAtOnce ()
    pairwise target a b n multiply

/// Σ wᵢxᵢ in a fixed order, where zero times anything is zero. The quick xᵢ may be NaN where the careful one is zero.
let inline private weightedSum
    (w: nativeptr<float>)
    (n: int)
    ([<InlineIfLambda>] quick: int -> Lane)
    ([<InlineIfLambda>] careful: int -> Lane)
    =
    let inline weight i : Lane = Vector.Load(NativePtr.add w i)
    let mutable even = Lane.Zero
    let mutable odd = Lane.Zero
    let mutable i = 0

    while i + 2 * Lane.Count <= n do
        even <- Vector.MultiplyAddEstimate(weight i, quick i, even)
        odd <- Vector.MultiplyAddEstimate(weight (i + Lane.Count), quick (i + Lane.Count), odd)
        i <- i + 2 * Lane.Count

    if i < n then
        even <- Vector.MultiplyAddEstimate(weight i, quick i, even)

    let sum = Vector.Sum(even + odd)

    if System.Double.IsNaN sum then
        even <- Lane.Zero

        for i in 0 .. Lane.Count .. n - 1 do
            even <- even + multiply (weight i) (careful i)

        Vector.Sum even
    else
        sum

/// Σ wᵢaᵢ.
let dot (w: nativeptr<float>) (a: Operand) (n: int) =
    optimizeAtOnce ()
    weightedSum w n (fun i -> load a i) (fun i -> load a i)

/// Σ wᵢaᵢbᵢ, with no row of products stored.
let dotOfProduct (w: nativeptr<float>) (a: Operand) (b: Operand) (n: int) =
    optimizeAtOnce ()
    weightedSum w n (fun i -> load a i * load b i) (fun i -> multiply (load a i) (load b i))

/// The log incomplete gamma down a block of rows.
module internal Lifetime.Core.LaneGamma

#nowarn "9"

open System
open Microsoft.FSharp.NativeInterop
open Lifetime.Core.Lanes
open Lifetime.Core.IncompleteGamma

/// The rows of results: the lower tail with its two derivatives in the shape, then the upper.
[<Literal>]
let Rows = 6

let rowOf (upper: bool) (order: int) = (if upper then Rows / 2 else 0) + order

let inline private item (a: Operand) (i: int) = NativePtr.get a.Start (i * a.Stride)

let private store (results: nativeptr<float>) (n: int) (row: int) (tails: Tails) =
    let inline put (upper: bool) (series: Series<float>) =
        NativePtr.set results (rowOf upper 0 * n + row) series.Value
        NativePtr.set results (rowOf upper 1 * n + row) series.First
        NativePtr.set results (rowOf upper 2 * n + row) series.Second

    put false tails.Lower
    put true tails.Upper

/// Some rows' values as one vector, filled out with the last of them.
let inline private gather (a: Operand) (rows: ReadOnlySpan<int>) (buffer: nativeptr<float>) : Lane =
    for lane in 0 .. Lane.Count - 1 do
        NativePtr.set buffer lane (item a rows[min lane (rows.Length - 1)])

    Numerics.Vector.Load buffer

/// Fills the results for n rows. Those that take the same expansion are run together.
let tails (results: nativeptr<float>) (a: Operand) (logX: Operand) (x: Operand) (n: int) =
    optimizeAtOnce ()
    let buffer = NativePtr.stackalloc<float> Width
    let chosen = NativePtr.stackalloc<int> n
    let mutable shape = IncompleteGamma.shape (item a 0)

    for way in ways do
        let mutable count = 0

        for row in 0 .. n - 1 do
            NativePtr.set chosen count row
            count <- count + Convert.ToInt32(wayOf (item a row) (item logX row) (item x row) = way)

        for first in 0 .. Lane.Count .. count - 1 do
            let rows =
                ReadOnlySpan<int>(NativePtr.toVoidPtr (NativePtr.add chosen first), min Lane.Count (count - first))

            let expansion = expand way (gather a rows buffer) (gather x rows buffer)

            for lane in 0 .. rows.Length - 1 do
                let row = rows[lane]

                if item a row <> shape.A then
                    shape <- IncompleteGamma.shape (item a row)

                store results n row (finish way shape (item logX row) (item x row) (GammaExpansions.at lane expansion))

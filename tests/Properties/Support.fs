[<AutoOpen>]
module Properties.Support

open FsCheck.FSharp
open FsCheck.Xunit
open Lifetime.Core

/// A property with a fixed seed, so that every run tries the same cases.
type LawAttribute() =
    inherit PropertyAttribute(Replay = "20260101,7", MaxTest = 40, QuietOnSuccess = true)

let uniform low high = Gen.choose (0, 1_000_000) |> Gen.map (fun i -> low + (high - low) * float i / 1e6)

let logUniform low high = uniform (log low) (log high) |> Gen.map exp

let seeds = Gen.choose (1, 1_000_000)

let forAll generator (body: 'T -> unit) = Prop.forAll (Arb.fromGen generator) body

/// Fails unless actual is within an absolute tolerance of expected.
let within (tolerance: float) (expected: float) (actual: float) =
    if not (expected = actual || abs (actual - expected) <= tolerance) then
        failwith $"expected {expected:R} within {tolerance:G3}, got {actual:R}"

/// Fails unless actual is within a relative tolerance of expected.
let close tolerance (expected: float) actual =
    within (if System.Double.IsFinite expected then tolerance * abs expected else 0.0) expected actual

let ok result = result |> Result.defaultWith (FitError.message >> failwith)

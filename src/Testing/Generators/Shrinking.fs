/// Simpler values to try once a property has failed. Each is strictly simpler, so shrinking ends.
module internal Lifetime.Testing.Shrinking

open System
open System.Globalization
open System.Runtime.CompilerServices
open FsCheck
open FsCheck.FSharp
open Lifetime.Core

/// Fewer figures are simpler; then a power of ten nearer 1; then a smaller first figure.
let private complexity (x: float) =
    let parts = (abs x).ToString("0.################e0", CultureInfo.InvariantCulture).Split 'e'
    parts[0].Length, abs (int parts[1]), parts[0][0], x < 0.0

/// Enough figures to keep the lives of a narrow distribution apart.
[<Literal>]
let MostFigures = 6

let toFigures (figures: int) (x: float) =
    Double.Parse(x.ToString($"G{figures}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)

/// Rounder numbers, the roundest first.
let number (x: float) : float list =
    if x = 0.0 || not (Double.IsFinite x) then
        []
    else
        let decade = Math.CopySign(10.0 ** floor (log10 (abs x)), x)

        [ 1.0
          2.0
          0.5
          toFigures 1 decade
          toFigures 1 (10.0 * decade)
          yield! List.map (fun n -> toFigures n x) [ 1..MostFigures ] ]
        |> List.filter (fun other -> complexity other < complexity x)
        |> List.distinct

/// Smaller whole numbers, down to a least.
let whole (least: int64) (n: int64) : int64 list =
    [ least; n / 2L; n - 1L ] |> List.filter (fun m -> m >= least && m < n) |> List.distinct

/// Each item in turn made simpler.
let each (simpler: 'T -> 'T seq) (items: 'T list) : 'T list seq =
    items
    |> Seq.indexed
    |> Seq.collect (fun (i, item) -> simpler item |> Seq.map (fun other -> List.updateAt i other items))

let observation (row: Observation) : Observation seq =
    seq {
        yield! [ { row with Entry = 0.0 }; { row with Limit = infinity }; { row with Count = 1L } ]

        if row.Lower = row.Upper then
            for t in number row.Lower -> { row with Lower = t; Upper = t }
        else
            for t in number row.Lower |> List.filter ((>) row.Upper) -> { row with Lower = t }
            for t in number row.Upper |> List.filter ((<) row.Lower) -> { row with Upper = t }

        for t in number row.Entry -> { row with Entry = t }
        for t in number row.Limit -> { row with Limit = t }
    }
    |> Seq.filter (fun other -> other <> row && Result.isOk (LifeData.ofObservations [ other ]))

/// Half of the rows, all but one, or each made simpler; never none.
let rows (all: Observation list) : Observation list seq =
    seq {
        if all.Length > 1 then
            yield! List.splitInto 2 all
            for i in 0 .. all.Length - 1 -> List.removeAt i all

        yield! each observation all
    }

/// Values that do not show how they were made shrink through their recipes, which are kept beside them.
let byRecipe (make: 'Recipe -> 'T) (simpler: 'Recipe -> 'Recipe seq) (recipes: Gen<'Recipe>) : Arbitrary<'T> =
    let known = ConditionalWeakTable<obj, obj>()

    let build recipe =
        let value = make recipe
        known.AddOrUpdate(value, recipe)
        value

    let shrink (value: 'T) =
        match known.TryGetValue value with
        | true, recipe -> simpler (unbox recipe) |> Seq.map build
        | _ -> Seq.empty

    Arb.fromGenShrink (Gen.map build recipes, shrink)

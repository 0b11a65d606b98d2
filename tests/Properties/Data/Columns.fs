/// Long columns are read, checked and compared in blocks and vectors. No row at an edge may be missed.
module Properties.Columns

open System
open Xunit
open Lifetime.Core
open Properties.Support

/// Odd, so that the last rows fill no vector, and longer than a block.
[<Literal>]
let Rows = 2051

let private plain = Array.init Rows (fun i -> Observation.failure (float i + 1.0))

let private replaced row value = Array.updateAt row value

[<Theory>]
[<InlineData 0>]
[<InlineData 700>]
[<InlineData(Rows - 3)>]
let ``rows come back as given, wherever the first count, entry and limit stand`` (first: int) =
    let rows =
        plain
        |> replaced first (Observation.survivor 5.0 |> Observation.withCount 3L)
        |> replaced (first + 1) (Observation.failedBetween 2.0 4.0 |> Observation.withEntry 1.0)
        |> replaced (first + 2) (Observation.failure 6.0 |> Observation.withLimit 9.0)

    for source in [ Seq.ofArray rows; Seq.filter (fun _ -> true) rows ] do
        let data = dataOf source
        Assert.Equal<Observation>(rows, LifeData.observations data)
        Assert.Equal(int64 Rows + 2L, data.Units)
        Assert.Equal(int64 Rows - 1L, data.Failures)

[<Theory>]
[<InlineData(0, Double.NaN)>]
[<InlineData(1025, Double.NegativeInfinity)>]
[<InlineData(Rows - 1, Double.PositiveInfinity)>]
let ``a covariate that is not finite is refused at its row`` (row: int) (value: float) =
    dataOf plain
    |> LifeData.withCovariate "x" (Array.create Rows 1.0 |> replaced row value)
    |> refusesRow row

[<Fact>]
let ``finite covariates are kept though their sum overflows`` () =
    let values = Array.create Rows Double.MaxValue
    let data = dataOf plain |> LifeData.withCovariate "x" values |> ok
    Assert.Equal(Some values, LifeData.covariate "x" data)

[<Theory>]
[<InlineData 0>]
[<InlineData 1024>]
[<InlineData(Rows - 1)>]
let ``one row anywhere keeps a column from being constant or in step`` (row: int) =
    let x = Array.init Rows (fun i -> float (i % 7))
    let inStep = x |> Array.map (fun value -> 3.0 * value + 1.0)
    let constant = Array.create Rows 0.1
    Assert.Equal(Some(Collinearity.InStep 1), Collinearity.find [| x; inStep |])
    Assert.Equal(Some(Collinearity.Constant 1), Collinearity.find [| x; constant |])
    Assert.Equal(None, Collinearity.find [| x; replaced row 100.0 inStep |])
    Assert.Equal(None, Collinearity.find [| x; replaced row 100.0 constant |])

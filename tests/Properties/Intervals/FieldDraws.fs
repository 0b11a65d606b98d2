/// Field data of thousands of rows are redrawn without rebuilding the rows in which nothing fails.
module Properties.FieldDraws

open Xunit
open Lifetime.Core

let private law = weibull 5000.0 1.5

let private field (shape: int -> Observation -> Observation) =
    List.init 1500 (fun i ->
        (if i % 100 = 7 then Observation.failure else Observation.survivor) (10.0 + float i) |> shape i)

let private shapes: (int -> Observation -> Observation)[] =
    [| fun _ row -> row
       fun i -> Observation.withCount (if i % 100 = 7 then 3L else 1L)
       fun i -> Observation.withCount (int64 (1 + i % 40)) >> Observation.withEntry (float (i % 5))
       fun _ row -> if row.Upper < infinity then { row with Lower = row.Lower - 5.0 } else row |]

let private draws (rows: Observation list) =
    let simulator = Simulator(law.Family, law.Point, DesignInference.infer law.Family (dataOf rows))
    fun (seed: int) -> (simulator.Draw(RandomStream(int64 seed, 0L))).Value

[<Theory; InlineData 0; InlineData 1; InlineData 2; InlineData 3>]
let ``a draw has the units of the data, and the likelihood of its own rows`` (shape: int) =
    let rows = field shapes[shape]
    let drawn = draws rows 1
    let rebuilt = dataOf (LifeData.observations drawn)
    let height data = Likelihood.value (Likelihood.ofData Families.weibull data) [| 4000.0; 1.2 |]

    Assert.Equal(
        (List.sumBy _.Count rows, rebuilt.Failures, rebuilt.Count),
        (rebuilt.Units, drawn.Failures, drawn.Count)
    )

    close 1e-12 (height rebuilt) (height drawn)

[<Fact>]
let ``each unit fails with its own chance`` () =
    let rows = Observation.failure 1509.0 :: [ for age in 10.0 .. 1509.0 -> Observation.survivor age ]
    let expected = rows |> List.sumBy (fun row -> 1.0 - exp -((row.Lower / 5000.0) ** 1.5))
    let draw = draws rows
    within (4.0 * sqrt (expected / 400.0)) expected (List.averageBy (fun seed -> float (draw seed).Failures) [ 1..400 ])

// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
module Properties.Derivatives

open FsCheck.FSharp
open Lifetime.Core
open Xunit

let private at (x: float) = Real.constant x

/// Each primitive on arguments from 0.1 to 6.
let private primitives: (Real -> Real -> Real) list =
    [ fun x y -> x * y - x / y + sqrt (x + y)
      fun x y -> x ** y + (x - 7.0) ** 3.0 + abs (x - 9.0)
      fun x y -> Real.log1p (x * y) + Real.expm1 (x - y)
      fun x y -> Real.log1mExp (0.01 - x - y) + Real.log1mExp -(exp (x - y))
      fun x y -> Real.logSumExp (3.0 * x) (y * y)
      fun x y -> Real.logNormalCdf (3.0 * (x - y))
      fun x y -> Real.logGamma (x * y) + Real.digamma (x + y)
      Real.logGammaLower
      Real.logGammaUpper
      fun x y -> Real.logGammaLower (x * y) x + y * Real.logGammaUpper (x * y) x - Real.logGammaUpper y x
      fun x y -> Real.logGammaLower x y - 2.0 * Real.logGammaUpper x y
      fun x y -> Real.ifLess x (at 100.0) (exp (x / y)) (log -x) ]

let private cases =
    Gen.zip3 (Gen.choose (0, primitives.Length - 1)) (logUniform 0.1 6.0) (logUniform 0.1 6.0)

[<Law(MaxTest = 300)>]
let ``gradient and Hessian equal finite differences`` () =
    forAll cases (fun (index, x, y) ->
        let f (p: Real[]) = primitives[index] p[0] p[1]
        let point = [| x; y |]
        let moved i sign = point |> Array.mapi (fun j v -> at (if i = j then v * (1.0 + sign * 1e-6) else v))
        let slope g i = (Real.value (g (moved i 1.0)) - Real.value (g (moved i -1.0))) / (2e-6 * point[i])
        let size = 1.0 + abs (Real.value (f (Array.map at point)))
        let near expected actual = within (1e-6 * (size + abs expected)) expected (Real.value actual)

        for i in 0..1 do
            near (slope f i) (grad f (Array.map at point)).[i]

            for j in 0..1 do
                near (slope (fun p -> (grad f p)[j]) i) (hessian f (Array.map at point)).[i, j])

[<Law(MaxTest = 100)>]
let ``the vector kernel agrees with the scalar path at any length`` () =
    forAll (Gen.zip cases (Gen.choose (1, 600))) (fun ((index, x, y), rows) ->
        let column = Array.init rows (fun i -> y * (1.0 + float (i % 17) / 5.0))
        let weights = Array.init rows (fun i -> float (1 + i % 3))
        let u, t = Real.Variable false, Real.Variable false
        let kernel = Kernel([| u |], [| t |], primitives[index] u t)
        let jet = Array.zeroCreate 3
        kernel.AddInto(jet, threads 1, kernel.Bind([| column |], weights), [| x |], kernel.NewMemory())

        let rec check order (f: float -> Real -> Real) =
            let known = column |> Array.distinct |> Array.map (fun c -> c, Real.value (f c (at x))) |> Map.ofArray
            let terms = Array.map2 (fun w c -> w * known[c]) weights column
            within (1e-10 * Array.sumBy (fun term -> abs term + 1e-3) terms) (Array.sum terms) jet[order]

            if order < 2 then
                check (order + 1) (fun c -> diff (f c))

        check 0 (fun c v -> primitives[index] v (at c)))

[<Fact>]
let ``one program follows each branch on its parameters in turn`` () =
    let u, t = Real.Variable false, Real.Variable true
    let shared = Real.logGammaLower u t
    let above = Real.ifLess u (at 3.0) (Real.logGammaUpper u t) (Real.ifLess t (at 1.5) u (u * t))
    let map = ColumnMap([| u |], [| t |], Real.ifLess u (at 1.5) shared above)

    // P(1, t) = 1 − e⁻ᵗ and Q(2, t) = (1 + t) e⁻ᵗ.
    let expected =
        [ 1.0, [| log (1.0 - exp -1.0); log (1.0 - exp -5.0) |]
          2.0, [| log 2.0 - 1.0; log 6.0 - 5.0 |]
          4.0, [| 4.0; 20.0 |] ]

    for point, values in expected @ List.rev expected do
        Array.iter2 (close 1e-13) values (map.At [| point |] [| [| 1.0; 5.0 |] |])

[<Fact>]
let ``vector primitives keep their relative accuracy in the tails`` () =
    let points =
        [| for e in -300.0 .. 1.7..2.8 do
               for sign in [ -1.0; 1.0 ] -> sign * 10.0 ** e |]
        |> Array.append [| -750.0; -38.0; 0.0; 9.0; 37.0 |]

    for f in
        [ Real.expm1
          Real.logNormalCdf
          Real.softplus
          abs >> Real.log1p
          abs >> (~-) >> Real.log1mExp
          exp >> (~-) >> Real.log1mExp
          diff Real.logNormalCdf ] do
        let t = Real.Variable false
        let scalar = ScalarProgram([| t |], [| f t |])
        let values = ColumnMap([||], [| t |], f t).At [||] [| points |]
        Array.iter2 (fun x value -> close 2e-13 (scalar.Evaluate([| x |], [||])[0]) value) points values

[<Fact>]
let ``the gamma's derivatives in its shape hold far into its tail`` () =
    let likelihood row = Likelihood.ofData Families.gamma (dataOf [ row ])
    // The score is log t − ψ(3), and ψ(3) = 3/2 − γ.
    let score = Likelihood.score (likelihood (Observation.failure 1e100)) [| 1.0; 3.0 |]
    close 1e-13 (log 1e100 - 1.5 + 0.5772156649015329) score[1]
    // As Q(a, x) nears xᵃ⁻¹ e⁻ˣ (1 + (a − 1)/x) / Γ(a), the mixed information nears 1 − 1/x.
    let information = Likelihood.information (likelihood (Observation.survivor 1e6)) [| 1.0; 2.0 |]
    close 1e-7 (1.0 - 1e-6) information[0, 1]

[<Fact>]
let ``derivatives nest without confusing their variables`` () =
    // d/dx [x · d/dy (x + y)] = 1, and d³/dx³ x⁵ = 60x².
    close 1e-15 1.0 (Real.value (diff (fun x -> x * diff (fun y -> x + y) (at 1.0)) (at 1.0)))
    close 1e-14 240.0 (Real.value (diff (diff (diff (fun x -> x ** 5.0))) (at 2.0)))

[<Fact>]
let ``a branch not taken puts no NaN into a derivative`` () =
    let f (x: Real) = Real.ifLess x Real.Zero (sqrt -x) (x * x) + Real.logSumExp x (-(exp (1000.0 * x)))
    close 1e-14 7.0 (Real.value (diff f (at 3.0)))
    close 1e-14 2.0 (Real.value (diff (diff f) (at 3.0)))

[<Fact>]
let ``a very deep expression does not overflow the stack`` () =
    let f (x: Real) = Seq.init 100_000 (fun i -> x * float i) |> Seq.sum
    close 1e-12 4999950000.0 (Real.value (diff f (at 1.0)))

[<Fact>]
let ``evaluating a kernel allocates nothing`` () =
    let u, t = Real.Variable false, Real.Variable true
    let kernel = Kernel([| u |], [| t |], -(t ** exp u))
    let execution, jet, point, memory = threads 1, Array.zeroCreate 3, [| 0.3 |], kernel.NewMemory()
    let rows = kernel.Bind([| Array.init 1000 (fun i -> 1.0 + float i) |], [||])
    kernel.AddInto(jet, execution, rows, point, memory)
    let before = System.GC.GetAllocatedBytesForCurrentThread()
    kernel.AddInto(jet, execution, rows, point, memory)
    Assert.Equal(before, System.GC.GetAllocatedBytesForCurrentThread())

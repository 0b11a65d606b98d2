// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
module Properties.Warnings

open System.IO
open FSharp.Reflection
open Lifetime.Core
open Xunit

/// A case with any values in its fields.
let rec private blankCase (case: UnionCaseInfo) =
    FSharpValue.MakeUnion(case, case.GetFields() |> Array.map (fun field -> blank field.PropertyType), true)

and private blank (kind: System.Type) =
    if kind = typeof<string> then box ""
    elif kind.IsValueType then System.Activator.CreateInstance kind
    else blankCase (FSharpType.GetUnionCases(kind, true)).[0]

[<Fact>]
let ``the manual lists the code of every warning`` () =
    let manual = File.ReadAllText(Path.Combine(__SOURCE_DIRECTORY__, "../../../docs/output.md"))
    let cases = FSharpType.GetUnionCases(typeof<Warning>, true)
    Assert.NotEmpty cases

    for case in cases do
        Assert.Contains($"`{WarningWords.code (blankCase case :?> Warning)}`", manual)

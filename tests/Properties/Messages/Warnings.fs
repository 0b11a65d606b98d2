module Properties.Warnings

open System.IO
open FSharp.Reflection
open Lifetime.Core
open Xunit

let private blank (kind: System.Type) =
    if kind = typeof<string> then box ""
    elif kind.IsValueType then System.Activator.CreateInstance kind
    else kind.GetProperty("Empty").GetValue null

[<Fact>]
let ``the manual lists the code of every warning`` () =
    let manual = File.ReadAllText(Path.Combine(__SOURCE_DIRECTORY__, "../../../docs/output.md"))
    let cases = FSharpType.GetUnionCases(typeof<Warning>, true)
    Assert.NotEmpty cases

    for case in cases do
        let fields = case.GetFields() |> Array.map (fun field -> blank field.PropertyType)
        let warning = FSharpValue.MakeUnion(case, fields, true) :?> Warning
        Assert.Contains($"`{WarningWords.code warning}`", manual)

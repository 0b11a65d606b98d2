namespace Lifetime.Testing

open System.Collections.Generic

/// How one law fared.
[<Sealed>]
type LawResult internal (name: string, cases: int, counterexample: string option) =
    /// The law, in words.
    member _.Name: string = name

    /// The number of cases to which it applied. With none it passes, untried.
    member _.Cases: int = cases

    /// Whether no case broke it.
    member _.Passed: bool = counterexample.IsNone

    /// The simplest case found that breaks it, with what went wrong; empty if there is none.
    member _.Counterexample: string = defaultArg counterexample ""

    /// The verdict, the law and any counterexample.
    override _.ToString() : string =
        match counterexample with
        | Some case -> String.concat "\n        " ($"BROKEN  {name}" :: List.ofArray (case.Split '\n'))
        | None when cases = 0 -> $"untried {name}: it applied to no case"
        | None -> $"holds   {name} ({cases} cases)"

/// How some laws fared. It works with any test framework: assert Passed, with the report as the message.
[<Sealed; StructuredFormatDisplay "{Display}">]
type LawReport internal (subject: string, seed: int, results: LawResult list) =
    /// Every law, in order.
    member _.Results: IReadOnlyList<LawResult> = List.toArray results

    /// The laws that were broken.
    member _.Broken: IReadOnlyList<LawResult> = results |> List.filter (_.Passed >> not) |> List.toArray :> _

    /// Whether no law was broken.
    member _.Passed: bool = results |> List.forall _.Passed

    /// Each law's verdict, with the counterexamples.
    override this.ToString() : string =
        let verdict =
            if this.Passed then
                "no law is broken"
            else
                $"{this.Broken.Count} of {results.Length} laws broken"

        String.concat "\n" ($"{subject}: {verdict} (seed {seed})" :: List.map string results)

    member private this.Display: string = this.ToString()

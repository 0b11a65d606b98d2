namespace Lifetime.Testing

open FsCheck
open FsCheck.FSharp
open Lifetime.Core

type internal Verdict =
    | Holds
    /// The law says nothing of this case.
    | DoesNotApply
    | Broken of what: string

/// What a law of a family is tried on.
[<NoEquality; NoComparison>]
type internal Case =
    { Law: Distribution
      Rows: Observation list
      Seed: int }

    override this.ToString() : string =
        let window (row: Observation) =
            (if row.Entry > 0.0 then $", seen from {Text.exact row.Entry}" else "")
            + (if row.Limit < infinity then $", seen until {Text.exact row.Limit}" else "")

        let life (row: Observation) =
            if row.Lower = row.Upper then $"failed at {Text.exact row.Lower}"
            elif row.Upper = infinity then $"working at {Text.exact row.Lower}"
            else $"failed within ({Text.exact row.Lower}, {Text.exact row.Upper}]"

        String.concat "\n" (this.Law.ToString() :: [ for row in this.Rows -> $"{row.Count} {life row}{window row}" ])

/// Tries a law on generated cases, and shrinks the first that breaks it.
module internal Trial =
    /// FsCheck's size, which bounds the length of a list.
    [<Literal>]
    let private Size = 20

    /// A formula that throws has broken its law.
    let safely (judge: 'T -> Verdict) (case: 'T) : Verdict =
        try
            judge case
        with error when not (error :? System.OperationCanceledException) ->
            Broken $"{error.GetType().Name}: {error.Message}"

    let private breach (judge: 'T -> Verdict) (case: 'T) =
        match judge case with
        | Broken what -> Some(case, what)
        | _ -> None

    let private shrink (cases: Arbitrary<'T>) (judge: 'T -> Verdict) (mostSteps: int) (first: 'T * string) =
        first
        |> Seq.unfold (fun (case, _) ->
            cases.Shrinker case |> Seq.tryPick (breach judge) |> Option.map (fun found -> found, found))
        |> Seq.truncate mostSteps
        |> Seq.fold (fun _ simpler -> simpler) first

    /// Each step of shrinking is strictly simpler; this only bounds a user's own shrinker.
    [<Literal>]
    let private MostSteps = 200

    let run
        (name: string)
        (seed: int)
        (count: int)
        (show: 'T -> string)
        (cases: Arbitrary<'T>)
        (judge: 'T -> Verdict)
        : LawResult =
        let step (tried, found: ('T * string) option) case =
            match if found.IsSome then DoesNotApply else judge case with
            | Holds -> tried + 1, None
            | DoesNotApply -> tried, found
            | Broken what -> tried + 1, Some(case, what)

        let tried, found =
            Gen.sampleWithSeed (Rnd(uint64 seed)) Size count cases.Generator |> Array.fold step (0, None)

        LawResult(
            name,
            tried,
            found |> Option.map (shrink cases judge MostSteps >> fun (case, what) -> $"{show case}\n{what}")
        )

    /// Broken unless two numbers agree to a tolerance. NaN agrees with nothing.
    let agree (tolerance: float) (expected: string * float) (actual: string * float) : Verdict =
        if snd expected = snd actual || abs (snd expected - snd actual) <= tolerance then
            Holds
        else
            let shown (what: string, x: float) = $"{what} is {Text.exact (Shrinking.toFigures Shrinking.MostFigures x)}"
            Broken $"{shown actual}, but {shown expected}"

    /// The first breach, if there is one.
    let all (verdicts: Verdict seq) : Verdict =
        let tried = Seq.cache verdicts

        tried
        |> Seq.tryFind _.IsBroken
        |> Option.defaultWith (fun () -> if Seq.contains Holds tried then Holds else DoesNotApply)

    /// A law that needs the distribution's failures placed, with the case's rows among them.
    let inBody (judge: Body -> Case -> Verdict) (case: Case) : Verdict =
        match Body.tryOf case.Law with
        | Some body when List.forall (Body.holds body) case.Rows -> judge body case
        | _ -> DoesNotApply

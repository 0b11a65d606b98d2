namespace Lifetime.Core

/// One fault in the input.
type Problem =
    {
        /// The row's index, from 0, where one row is at fault.
        Row: int option
        /// The role of the column at fault, such as "time" or "count"; empty for none.
        Field: string
        /// What is wrong, with the value and the fix.
        Message: string
    }

/// Why an analysis has no result.
[<RequireQualifiedAccess>]
type FitError =
    /// The input is wrong: its first few faults.
    | BadInput of problems: Problem list
    /// No unit failed.
    | NoFailures
    /// The likelihood has no maximum: the parameters that run away, the fastest first, and an explanation.
    | NoMaximum of parameters: string list * reason: string
    /// Valid data have no estimate for another reason.
    | NoEstimate of reason: string

/// Errors in words.
[<RequireQualifiedAccess>]
module FitError =
    /// The most faults that one error lists.
    [<Literal>]
    let internal MostProblems = 10

    /// A fault of the input as a whole.
    let internal badInput (message: string) = FitError.BadInput [ { Row = None; Field = ""; Message = message } ]

    /// Checks each row for a (field, message) fault, and keeps the first few.
    let inline internal checkRows (count: int) ([<InlineIfLambda>] check: int -> (string * string) option) =
        let problems = ResizeArray()
        let mutable row = 0

        while row < count && problems.Count < MostProblems do
            match check row with
            | Some(field, message) -> problems.Add { Row = Some row; Field = field; Message = message }
            | None -> ()

            row <- row + 1

        if problems.Count = 0 then Ok() else Error(FitError.BadInput(List.ofSeq problems))

    /// The cause, and what to try.
    let message (error: FitError) : string =
        match error with
        | FitError.BadInput problems ->
            problems
            |> List.map (fun p ->
                match p.Row with
                | Some row -> $"Row {row + 1}: {p.Message}"
                | None -> p.Message)
            |> String.concat "\n"
        | FitError.NoFailures ->
            "The data have no failures, so nothing can be estimated. With a known shape (fix it, or use the "
            + "exponential) they still give exact lower limits on life."
        | FitError.NoMaximum(_, reason)
        | FitError.NoEstimate reason -> reason

    /// The value of a result, for scripts: an error is thrown as an InvalidOperationException with its message.
    let get (result: Result<'T, FitError>) : 'T = result |> Result.defaultWith (message >> invalidOp)

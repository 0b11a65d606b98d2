namespace Lifetime.Core

/// Steps that each may fail, of which the first error is the outcome.
[<Sealed>]
type internal ResultBuilder() =
    member _.Bind(step: Result<'T, 'E>, rest: 'T -> Result<'U, 'E>) : Result<'U, 'E> = Result.bind rest step
    member _.Return(value: 'T) : Result<'T, 'E> = Ok value
    member _.ReturnFrom(outcome: Result<'T, 'E>) : Result<'T, 'E> = outcome

[<AutoOpen>]
module internal Results =
    let result = ResultBuilder()

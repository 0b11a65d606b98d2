// Truncated laws: example 5.1 of Nechval and Nechval, and the same values with the limit unknown.
#r "nuget: Lifetime.Scripting"

open Lifetime.Core

let times = [ 4.2; 9.8; 16.0; 20.0 ]
let law = TruncatedLaw.Exponential(0.0, 25.0)
let known = Unbiased.sample law times |> FitError.get |> Unbiased.reliability 5.0

let unknown =
    Unbiased.exponentialSample (Some 0.0) None times |> FitError.get |> Unbiased.reliability 5.0

printfn
    $"R(5): unbiased %.3f{known.Value}, ignoring the limit %.3f{known.Untruncated}, limit unknown %.3f{unknown.Value}"

printfn $"at scale 20 the sum has density %.5f{SumLaw.density law 4 20.0 50.0} and CDF %.4f{SumLaw.cdf law 4 20.0 50.0}"

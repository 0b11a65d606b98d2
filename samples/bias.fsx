// A property that finds a real counterexample: the Weibull shape's maximum likelihood estimate is biased in small samples.
#r "nuget: Lifetime.Testing"

open Lifetime.Core
open Lifetime.Testing

let experiments = Generate.distributions Families.weibull |> Generate.experiments
let trueShape (law: Distribution) = (Map.ofList law.Parameters)["shape"]

let fittedShape (data: LifeData) =
    Fit.ofData Families.weibull data
    |> Result.toOption
    |> Option.map (Fit.value (Quantity.parameter "shape"))

let report = Estimator.isUnbiased (EstimatorOptions()) experiments trueShape fittedShape
printfn $"{report}"

printfn $"{Laws.Check(Families.weibull, seed = 1)}"

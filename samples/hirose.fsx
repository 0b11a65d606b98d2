// Reruns Hirose's example 2 and his study of the test statistics. Argument: trials (1000).
#r "nuget: Lifetime.Scripting"
#load "arguments.fsx"

open Lifetime.Core

let trials = Arguments.whole 1 1000
let model = Family.defective Families.exponential

let analyses (units: int64) (fraction: float) =
    let truth = Distribution.create model [ "scale", 1.0; "fraction", fraction ]

    let analyse seed =
        Simulation.draw seed (Design.stopAt units 2.0) truth
        |> Result.bind (Defective.fit Execution.standard Families.exponential)

    Array.Parallel.init trials (analyse >> FitError.get)

let describe (values: float[]) =
    let mean = Array.average values
    $"%7.3f{mean} %8.3f{values |> Array.averageBy (fun x -> (x - mean) ** 2.0)}"

printfn
    "The scale's mean and variance, for N = 100 and T = 2\nfraction     constrained         censored        truncated"

for fraction in [ 1.0; 0.95; 0.9; 0.85; 0.8; 0.75; 0.7; 0.65; 0.6 ] do
    let results = analyses 100L fraction

    let scales (pick: DefectiveFit -> FittedModel option) =
        results |> Array.choose pick |> Array.map (Fit.value Quantity.mean) |> describe

    let columns =
        [ scales (fun r -> Some r.Fit); scales (fun r -> Some r.Censored); scales _.Unconstrained ]

    printfn $"""%8.2f{fraction} {String.concat " " columns}"""

printfn
    "\nWhen every unit can fail: mean, variance and 95%% point\n(chi-square has 1, 2, 3.84 on one degree of freedom, \
     and 2, 4, 5.99 on two)"

for units in [ 1000L; 100L ] do
    let results = analyses units 1.0
    let free = results |> Array.map _.Test.Statistic
    let joint = results |> Array.map (Defective.jointStatistic [ "scale", 1.0; "fraction", 1.0 ])

    let adjusted degrees (values: float[]) =
        let mean = Array.average values in values |> Array.map (fun x -> degrees * x / mean)

    for name, values in
        [ "(7)", results |> Array.map _.Test.ConstrainedStatistic
          "(8)", free
          "(8), Bartlett", adjusted 1.0 free
          "(9)", joint
          "(9), Bartlett", adjusted 2.0 joint ] do
        printfn $"N = %4d{units} %-14s{name} {describe values} %7.2f{(Array.sort values)[trials * 95 / 100]}"

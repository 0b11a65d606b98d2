/// Finds the mistakes in a user's own formulas, by trying them at some parameters and ages.
module internal Lifetime.Core.Audit

open System

[<Struct>]
type private Reading = { Age: float; Hazard: float; Slope: float; LogDensity: float }

let private read (program: ScalarProgram) (values: float[]) (age: float) =
    let out = program.Evaluate(values, [| age |])
    { Age = age; Hazard = out[0]; Slope = out[1]; LogDensity = out[2] }

/// Smaller differences may be a formula's rounding, which is largest where log S is the log of a number near 1.
[<Literal>]
let private Rounding = 1e-9

/// A density and a survival function are compared to this, where H is within these.
let private densityError, private leastHazard, private mostHazard = 1e-4, 1e-6, 20.0

/// The ages tried between two others.
[<Literal>]
let private Steps = 24

let agesBetween (first: float) (last: float) : float[] =
    Array.init (Steps + 1) (fun i -> first * (last / first) ** (float i / float Steps))

/// A right H can be far from 0 at any age if its power is small enough, but then it is still falling towards it.
let private start (at: float -> Reading) =
    let near, nearer = (at (sqrt Special.tiny)).Hazard, (at Special.tiny).Hazard

    if abs nearer > Rounding && abs nearer >= abs near then
        Some(Mistake.Starts nearer)
    else
        None

/// The first mistake of each kind that shows at some parameters. NaN counts only where the formula must hold.
let mistakes (program: ScalarProgram) (values: float[]) (ages: float[]) (mustHold: float -> bool) : Mistake list =
    let readings = Array.map (read program values) ages
    let pairs = Array.pairwise readings

    let falls (before: Reading, after: Reading) =
        if after.Hazard < before.Hazard - Rounding * (1.0 + abs after.Hazard) then
            Some(Mistake.Falls after.Age)
        else
            None

    // Where H has overflowed, or its slope is negative, the density is NaN for that reason.
    let notANumber (r: Reading) =
        let isNaN =
            Double.IsNaN r.Hazard || (Double.IsNaN r.LogDensity && r.Slope >= 0.0 && r.Hazard < mostHazard)

        if isNaN && mustHold r.Age then Some(Mistake.NotANumber r.Age) else None

    let differs (r: Reading) =
        let gap = r.LogDensity - (log r.Slope - r.Hazard)

        if r.Hazard > leastHazard && r.Hazard < mostHazard && r.Slope > 0.0 && abs gap > densityError then
            Some(Mistake.DensityDiffers(r.Age, exp gap))
        else
            None

    [ Array.tryPick falls pairs
      start (read program values)
      Array.tryPick notANumber readings
      Array.tryPick differs readings ]
    |> List.choose id

/// Whether the formulas give a positive density at every age.
let isUsable (program: ScalarProgram) (values: float[]) (ages: float[]) : bool =
    ages |> Array.forall (fun age -> Double.IsFinite (read program values age).LogDensity)

/// The parameters that change nothing at any of some values and ages.
let unused (program: ScalarProgram) (parameters: Parameter[]) (points: float[][]) (ages: float[]) : Parameter list =
    let changes (a: float) (b: float) = not (a.Equals b || abs (a - b) <= Rounding * abs a)

    let matters index (values: float[]) =
        let domain = parameters[index].Domain

        let moved =
            Array.updateAt index (Working.toNatural domain (Working.ofNatural domain values[index] + 1.0)) values

        ages
        |> Array.exists (fun age ->
            let before, after = read program values age, read program moved age
            changes before.Hazard after.Hazard || changes before.LogDensity after.LogDensity)

    [ for index, parameter in Array.indexed parameters do
          if not (Array.exists (matters index) points) then
              parameter ]

namespace Lifetime.Testing

open FsCheck
open FsCheck.FSharp

module internal Facade =
    let given (name: string) (value: 'T) : 'T =
        System.ArgumentNullException.ThrowIfNull(value, name)
        value

    let ranges (given: struct (string * float * float) seq) =
        [ for struct (name, low, high) in given -> name, low, high ]

    /// The same values in other types, with the same shrinking.
    let wrap (convert: 'Core -> 'Facade) (values: FsCheck.Arbitrary<'Core>) : Arbitrary<'Facade> =
        Shrinking.byRecipe convert values.Shrinker values.Generator

/// A distribution, and a test of it.
[<Sealed>]
type Experiment(truth: Lifetime.Distribution, design: Lifetime.Design) =
    do System.ArgumentNullException.ThrowIfNull(truth, nameof truth)
    do System.ArgumentNullException.ThrowIfNull(design, nameof design)

    /// The distribution drawn from.
    member _.Truth: Lifetime.Distribution = truth

    /// The design of the test.
    member _.Design: Lifetime.Design = design

    /// Both, in words.
    override _.ToString() : string = $"{truth}; {design.Units} units, {design}"

/// Generators with shrinkers, for C#. A failure shrinks to a few rows of round numbers.
[<AbstractClass; Sealed>]
type Generators =
    /// Numbers spread evenly over the orders of magnitude between two positive ends, as lifetimes are.
    static member LogUniform(low: float, high: float) : Gen<float> = Generate.logUniform low high

    /// Distributions of any family, on log scales: the unit of time from 1e-6 to 1e9, and shapes from 1/4 to 4. Any
    /// parameter may be given its own range, as ("shape", 1, 10).
    static member Distributions
        (family: Lifetime.Family, [<System.ParamArray>] ranges: struct (string * float * float)[])
        : Arbitrary<Lifetime.Distribution> =
        Generate.distributionsWithin (Facade.ranges ranges) (Facade.given (nameof family) family).Inner
        |> Arb.convert Lifetime.Distribution _.Inner

    /// Rows that are possible under a distribution: exact, censored on either side or within an interval, and truncated.
    static member Observations(law: Lifetime.Distribution) : Arbitrary<Lifetime.Observation> =
        Generate.observations (Facade.given (nameof law) law).Inner
        |> Arb.convert Lifetime.Observation.Of _.ToCore()

    /// Data sets of such rows, up to as many as FsCheck's size. They do not follow the distribution.
    static member Data(law: Lifetime.Distribution) : Arbitrary<Lifetime.LifeData> =
        Generate.data (Facade.given (nameof law) law).Inner |> Arb.convert Lifetime.LifeData _.Inner

    /// Tests of 5 to 100 units that see a good part of a distribution's failures: complete, stopped at a time or at a
    /// failure, progressive, or inspected.
    static member Designs(law: Lifetime.Distribution) : Arbitrary<Lifetime.Design> =
        Generate.designs (Facade.given (nameof law) law).Inner |> Arb.convert Lifetime.Design _.Inner

    /// Data simulated from a distribution under a design. Once shrunk, they no longer follow it.
    static member Simulated(law: Lifetime.Distribution, design: Lifetime.Design) : Arbitrary<Lifetime.LifeData> =
        Generate.simulated (Facade.given (nameof design) design).Inner (Facade.given (nameof law) law).Inner
        |> Arb.convert Lifetime.LifeData _.Inner

    /// Distributions, each with one of its designs.
    static member Experiments(laws: Arbitrary<Lifetime.Distribution>) : Arbitrary<Experiment> =
        Facade.given (nameof laws) laws
        |> Arb.convert _.Inner Lifetime.Distribution
        |> Generate.experiments
        |> Facade.wrap (fun (law, design) -> Experiment(Lifetime.Distribution law, Lifetime.Design design))

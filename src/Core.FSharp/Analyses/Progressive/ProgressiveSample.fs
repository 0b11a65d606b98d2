namespace Lifetime.Core

/// The number of working units to remove at each failure of a progressive Type II test.
[<Sealed; StructuredFormatDisplay "{Display}">]
type ProgressiveScheme internal (removals: int64 list) =
    let design = Design.progressive removals

    /// The removals, by failure.
    member _.Removals: int64 list = removals

    /// The number of units put on test.
    member _.Units: int64 = design.Units

    /// The scheme as a design, for simulation.
    member _.Design: Design = design

    /// The numbers of units and failures.
    override _.ToString() : string = $"{Display.count design.Units} units, removed over {removals.Length} failures"

    member private this.Display: string = this.ToString()

/// Schemes of removals.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ProgressiveScheme =
    /// A scheme from the number removed at each failure.
    let create (removals: int64 seq) : ProgressiveScheme = ProgressiveScheme(List.ofSeq removals)

    /// Ordinary Type II censoring: all survivors leave at the last failure. With none, a complete sample.
    let stopAfter (units: int64) (failures: int) : ProgressiveScheme =
        Guard.require
            (failures >= 1 && int64 failures <= units)
            "number of failures"
            $"from 1 to the {units} units"
            (float failures)

        create (Seq.init failures (fun i -> if i = failures - 1 then units - int64 failures else 0L))

/// The failure times of a progressive Type II test, in order, with its scheme.
[<Sealed; StructuredFormatDisplay "{Display}">]
type ProgressiveSample internal (times: float[], scheme: ProgressiveScheme) =
    let data =
        lazy
            ([| for time, removed in Seq.zip times scheme.Removals do
                    Observation.failure time

                    if removed > 0L then
                        Observation.survivor time |> Observation.withCount removed |]
             |> Columns.ofRows
             |> LifeData.trusted)

    /// The failure times, rising.
    member _.Times: float list = List.ofArray times

    /// The removals at those failures.
    member _.Scheme: ProgressiveScheme = scheme

    /// The same sample as life data: a removed unit is a survivor.
    member _.Data: LifeData = data.Value

    /// The failures and their removals.
    override _.ToString() : string =
        Display.lines
            [ $"progressive sample of {scheme}"
              Display.tableOf times.Length [ "time"; "removed" ] (fun i ->
                  [ Text.short times[i]; Display.count scheme.Removals[i] ]) ]

    member private this.Display: string = this.ToString()

/// Building and simulating progressive samples.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ProgressiveSample =
    /// Thousands of such removals still add up to a count that a double holds exactly.
    [<Literal>]
    let private MostRemoved = 1_000_000_000_000L

    /// A sample from each failure's time and the number removed at it. Ties are allowed, and rows are sorted.
    let create (rows: (float * int64) seq) : Result<ProgressiveSample, FitError> =
        let rows = Array.ofSeq rows

        FitError.checkRows rows.Length (fun i ->
            match rows[i] with
            | time, _ when not (time > 0.0 && time < infinity) ->
                Some("time", $"time {Text.exact time} is not a failure time. Give a finite number above 0.")
            | _, removed when removed < 0L || removed > MostRemoved ->
                Some("removed", $"removed {removed} is not a number of units. Give a whole number from 0 to 1e12.")
            | _ -> None)
        |> Result.bind (fun () ->
            if rows.Length = 0 then
                Error(FitError.badInput "The sample has no failures. Give one row for each.")
            else
                let sorted = rows |> Seq.sortBy fst |> Array.ofSeq
                Ok(ProgressiveSample(Array.map fst sorted, ProgressiveScheme.create (Seq.map snd sorted))))

    /// Simulated rows come in order, each failure followed by any removals.
    let private ofDrawn (data: LifeData) =
        let removedAfter i = if i + 1 < data.Count && data[i + 1].Upper = infinity then data[i + 1].Count else 0L

        create
            [ for i in 0 .. data.Count - 1 do
                  if data[i].Upper < infinity then
                      data[i].Upper, removedAfter i ]

    /// A simulated sample, from independent exponential spacings of the cumulative hazard.
    let bySpacings (seed: int) (scheme: ProgressiveScheme) (law: Distribution) : Result<ProgressiveSample, FitError> =
        Simulation.draw seed scheme.Design law |> Result.bind ofDrawn

    /// A simulated sample in which each unit to spare is removed at each failure with a chance.
    let withBinomialRemovals
        (seed: int)
        (units: int64)
        (failures: int)
        (chance: float)
        (law: Distribution)
        : Result<ProgressiveSample, FitError> =
        Simulation.draw seed (Design.binomialRemovals units failures chance) law |> Result.bind ofDrawn

    /// A simulated sample, by drawing every unit's life and removing working units at random, as the test does.
    let byRemoval (seed: int) (scheme: ProgressiveScheme) (law: Distribution) : Result<ProgressiveSample, FitError> =
        Guard.require
            (scheme.Units <= int64 Design.MostFailureTimes)
            "number of units"
            "at most 20 million (use spacings for more)"
            (float scheme.Units)

        let lives = Distribution.sample seed (int scheme.Units) law |> Array.sort
        let random = RandomStream(int64 seed, 1L)
        let running = Array.init lives.Length id
        let places = Array.init lives.Length id
        let count = ref lives.Length

        let withdraw unit =
            count.Value <- count.Value - 1
            running[places[unit]] <- running[count.Value]
            places[running[count.Value]] <- places[unit]
            places[unit] <- -1

        let next (from: int) (removed: int64) =
            let failing = seq { from .. lives.Length - 1 } |> Seq.find (fun unit -> places[unit] >= 0)
            withdraw failing

            for _ in 1L .. removed do
                withdraw running[random.Below count.Value]

            (lives[failing], removed), failing

        List.mapFold next 0 scheme.Removals |> fst |> create

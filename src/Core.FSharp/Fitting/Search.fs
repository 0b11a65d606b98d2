namespace Lifetime.Core

/// A log-likelihood ready to be climbed, in working coordinates.
[<NoEquality; NoComparison>]
type internal Objective =
    {
        Parameters: Parameter[]
        /// Makes a function from a point to its jet. The function has its own memory, so it is for one thread.
        Evaluator: Execution -> float[] -> float[]
        /// The same on a subsample, for data so large that a search should begin there.
        Rough: (Execution -> float[] -> float[]) option
        /// The amount of information, such as the number of failures; tolerances grow with it.
        Size: float
        /// Starting points, with their steps.
        Starts: unit -> Start seq
        StartRule: StartRule
        /// The likelihood can be infinite, so the highest local maximum is the estimate.
        IsUnbounded: bool
        /// Whether a profile may have a higher branch than the one through the peak, as with few truncated rows.
        HasBranches: bool
        Collapses: float[] -> bool
    }

/// A confirmed maximum.
[<NoEquality; NoComparison>]
type internal Peak =
    {
        Point: float[]
        Steps: float[]
        /// The coordinates that are free: all but a fraction whose estimate is 1.
        Free: int[]
        /// The jet in the free coordinates.
        Jet: float[]
    }

    member this.Value = this.Jet[0]

module internal Peak =
    /// The inverse of the observed information, with zeros for a coordinate that is not free.
    let covariance (peak: Peak) : float[] =
        let k, m = peak.Point.Length, peak.Free.Length
        let lower = Array.zeroCreate (m * m)
        Cholesky.factor m peak.Jet (1 + m) -1.0 0.0 lower |> ignore
        let inverse = Cholesky.inverse m lower
        let whole = Array.zeroCreate (k * k)

        for n in 0 .. m * m - 1 do
            whole[peak.Free[n / m] * k + peak.Free[n % m]] <- inverse[n]

        whole

/// Finding the maximum with no help from the user.
module internal Search =
    [<NoEquality; NoComparison>]
    type Attempt = { Climb: Climb; Steps: float[]; Free: int[] }

    /// The gain that counts as none grows with the failures, as the rounding of their sum does.
    let private gainPerFailure, private leastSize = 1e-13, 10.0

    /// A predicted gain below this leaves the point within a millionth of a step of the maximum.
    let tolerance (objective: Objective) = gainPerFailure * max objective.Size leastSize

    let private isMaximum (attempt: Attempt) = attempt.Climb.Ending = Ending.Maximum

    let private attempt (objective: Objective) f (free: int[]) (start: Start) =
        { Climb = Newton.climbIn free f start.Steps (tolerance objective) start.Values
          Steps = start.Steps
          Free = free }

    let toPeak (best: Attempt) =
        { Point = best.Climb.Point; Steps = best.Steps; Free = best.Free; Jet = best.Climb.Jet }

    let private highest (attempts: Attempt list) = attempts |> List.sortByDescending _.Climb.Value |> List.tryHead

    /// Of more starts than the first number, only the second number are climbed: those of highest likelihood.
    let private mostUnscreened, private keptByScreening = 100, 24

    /// Climbs from the starts, inside the range and with each fraction held at 1.
    let private explore (objective: Objective) (f: float[] -> float[]) (starts: Start seq) (rule: StartRule) =
        let all = Array.init objective.Parameters.Length id

        let climbAll (free: int[]) (starts: Start seq) =
            let heightAt (start: Start) = let jet = f start.Values in if Jet.isFinite jet then jet[0] else -infinity

            let blind =
                rule = StartRule.Screened || (rule > StartRule.Screened && Seq.length starts > mostUnscreened)

            let chosen =
                if blind then
                    starts |> Seq.sortByDescending heightAt |> Seq.truncate keptByScreening
                else
                    starts

            let mutable attempts = []
            use next = chosen.GetEnumerator()

            while not (rule <= StartRule.Screened && List.exists isMaximum attempts) && next.MoveNext() do
                let result = attempt objective f free next.Current

                if result.Climb.Ending <> Ending.NoStart then
                    attempts <- result :: attempts

            attempts

        let mutable attempts = climbAll all starts

        for i in all do
            if objective.Parameters[i].Domain = Domain.Fraction then
                let held =
                    starts |> Seq.map (fun start -> { start with Values = Array.updateAt i Working.One start.Values })

                attempts <- climbAll (Array.removeAt i all) held @ attempts

        attempts

    /// The logit of a fraction of 95%.
    [<Literal>]
    let private InsideLogit = 3.0

    /// Climbs from a point near the maximum. A fraction at 1 starts inside its range, where it has a gradient.
    let private resume (objective: Objective) (f: float[] -> float[]) (point: float[]) (steps: float[]) =
        let inside =
            point
            |> Array.mapi (fun i u -> if objective.Parameters[i].Domain = Domain.Fraction then min u InsideLogit else u)

        explore objective f [ { Values = inside; Steps = steps } ] StartRule.InOrder

    /// Heights within this many tolerances are tied.
    [<Literal>]
    let private TieTolerances = 1e5

    /// A plateau is climbed less closely, so it must pass a maximum by this many ties to be higher.
    [<Literal>]
    let private PlateauTies = 100.0

    /// The best maximum, or else the highest point reached. A fraction of 1 wins a tie.
    let private choose (objective: Objective) (attempts: Attempt list) : Result<Attempt, Attempt option> =
        let slack = Newton.margin TieTolerances (tolerance objective)
        let sound (a: Attempt) = isMaximum a && not (objective.Collapses a.Climb.Point)

        match attempts with
        | [ only ] when sound only -> Ok only
        | _ ->
            let ranked = attempts |> List.sortByDescending (fun a -> a.Climb.Value - slack * float a.Free.Length)

            match List.tryFind sound ranked, highest attempts with
            | Some best, Some top when
                objective.IsUnbounded || top.Climb.Value <= best.Climb.Value + PlateauTies * slack
                ->
                Ok best
            | _, top -> Error top

    /// A parameter is named as running away if it moves at this share of the fastest.
    [<Literal>]
    let private NamedDrift = 0.2

    let private noMaximum (objective: Objective) (top: Attempt option) =
        let names = Text.list (objective.Parameters |> Seq.map _.Name)

        match top with
        | None ->
            FitError.NoEstimate(
                $"The likelihood is zero or undefined at every starting value of {names}. Check that each row is "
                + "possible under the model, with its fixed values and limits."
            )
        | Some attempt when isMaximum attempt ->
            FitError.NoMaximum(
                [ for p in objective.Parameters -> p.Name ],
                $"The likelihood has no usable maximum in {names}: one part collapses onto a few points. The data "
                + "do not show so many populations or causes; fit fewer."
            )
        | Some attempt ->
            let drift = attempt.Climb.Drift
            let fastest = drift |> Array.fold (fun most d -> max most (abs d)) 0.0

            let moving =
                [ 0 .. drift.Length - 1 ]
                |> List.filter (fun i -> abs drift[i] >= NamedDrift * fastest || System.Double.IsNaN drift[i])
                |> List.sortBy (fun i -> -(abs drift[i]))

            let named = moving |> List.map (fun i -> objective.Parameters[i].Name)

            let motion i =
                let parameter = objective.Parameters[i]
                let reached = Text.short (Working.toNatural parameter.Domain attempt.Climb.Point[i])
                $"""{parameter.Name} {if drift[i] > 0.0 then "rises" else "falls"} (it had reached {reached})"""

            let cause =
                if fastest < Newton.Still && attempt.Climb.Ending = Ending.Plateau then
                    $"the data cannot determine {Text.list named}"
                elif fastest < Newton.Still then
                    $"it is highest at an edge of the range of {List.head named}"
                else
                    $"""it keeps growing as {String.concat " and " (List.map motion moving)}"""

            FitError.NoMaximum(
                named,
                $"The likelihood has no maximum: {cause}. Fix {List.head named} at a known value, choose a simpler \
                  model, or gather more failures."
            )

    /// A probe starts this many standard errors out, and at least this many steps; on a log scale, at most this much
    /// further, where values are still far from overflow.
    let private probeErrors, private leastProbeSteps, private mostLogProbe = 4.0, 8.0, 16.0

    /// A peak that the data pin only loosely may not be the highest, so climbs also start far out along its ridges.
    let private probed (objective: Objective) (f: float[] -> float[]) (best: Attempt) =
        let k = best.Steps.Length
        let covariance = Peak.covariance (toPeak best)

        let outwards i =
            let deviation = sqrt covariance[i * k + i]

            let reach =
                System.Math.Clamp(
                    probeErrors * deviation,
                    leastProbeSteps * best.Steps[i],
                    (if objective.Parameters[i].Domain = Domain.Real then
                         infinity
                     else
                         mostLogProbe + leastProbeSteps * best.Steps[i])
                )

            [ for sign in (if deviation > best.Steps[i] then [ 1.0; -1.0 ] else []) ->
                  { Values =
                      best.Climb.Point
                      |> Array.mapi (fun j u -> u + sign * reach * covariance[i * k + j] / covariance[i * k + i])
                    Steps = best.Steps } ]

        match (if objective.IsUnbounded then [] else List.collect outwards (List.ofArray best.Free)) with
        | [] -> Ok best
        | starts ->
            choose
                objective
                (best
                 :: (starts
                     |> List.map (attempt objective f best.Free)
                     |> List.filter (fun a -> a.Climb.Ending <> Ending.NoStart)))

    /// The maximum; or why there is none, with the highest point reached.
    let search (execution: Execution) (objective: Objective) : Result<Peak, FitError * Climb option> =
        let f = objective.Evaluator execution

        let starts =
            if objective.StartRule = StartRule.InOrder then
                objective.Starts()
            else
                Seq.cache (objective.Starts())

        // A maximum of the subsample only proposes a start; the whole data confirm it.
        let fromRough (rough: Execution -> float[] -> float[]) =
            match choose objective (explore objective (rough execution) starts objective.StartRule) with
            | Ok found -> choose objective (resume objective f found.Climb.Point found.Steps) |> Result.toOption
            | Error _ -> None

        match Option.bind fromRough objective.Rough with
        | Some best -> Ok(toPeak best)
        | None ->
            match
                choose objective (explore objective f starts objective.StartRule)
                |> Result.bind (probed objective f)
            with
            | Ok best -> Ok(toPeak best)
            | Error top -> Error(noMaximum objective top, top |> Option.map _.Climb)

    /// The maximum of data like those that gave a known peak: from that peak first, then from scratch.
    let near (execution: Execution) (objective: Objective) (known: Peak) : Peak option =
        match choose objective (resume objective (objective.Evaluator execution) known.Point known.Steps) with
        | Ok best -> Some(toPeak best)
        | Error _ -> search execution objective |> Result.toOption

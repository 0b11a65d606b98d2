/// Says where a likelihood goes when it has no maximum there.
module internal Lifetime.Core.Runaway

/// A parameter is named as running away if it moves at this share of the fastest.
[<Literal>]
let private NamedDrift = 0.2

let private fastest (drift: float[]) = drift |> Array.fold (fun most d -> max most (abs d)) 0.0

/// The parameters that move at a point, the fastest first. The drift is in steps.
let motions (parameters: Parameter[]) (point: float[]) (drift: float[]) : Motion list =
    [ 0 .. drift.Length - 1 ]
    |> List.filter (fun i -> abs drift[i] >= NamedDrift * fastest drift || System.Double.IsNaN drift[i])
    |> List.sortBy (fun i -> -(abs drift[i]))
    |> List.map (fun i ->
        { Parameter = parameters[i].Name
          Rises = drift[i] > 0.0
          Reached = Working.toNatural parameters[i].Domain point[i] })

let private keepsGrowing (objective: Objective) (climb: Climb) =
    let motions = motions objective.Parameters climb.Point climb.Drift
    let named = motions |> List.map _.Parameter

    let cause =
        match fastest climb.Drift < Newton.Still, climb.Ending with
        | true, Ending.Plateau -> $"the data cannot determine {Text.list named}"
        | true, _ -> $"it is highest at an edge of the range of {named.Head}"
        | false, _ -> $"it keeps growing as {WarningWords.motions motions}"

    FitError.NoMaximum(
        named,
        $"The likelihood has no maximum: {cause}. Fix {named.Head} at a known value, choose a simpler model, or \
          gather more failures."
    )

/// Why there is no estimate, from the highest point reached.
let explain (objective: Objective) (top: Climb option) : FitError =
    let names = [ for p in objective.Parameters -> p.Name ]

    match top, top |> Option.bind (fun climb -> objective.Collapse climb.Point) with
    | None, _ ->
        FitError.NoEstimate
            $"The likelihood is zero or undefined at every starting value of {Text.list names}. Check that each row \
              is possible under the model, with its fixed values and limits."
    | Some climb, Some collapse when climb.Ending = Ending.Maximum || collapse.IsTied ->
        let advice =
            if collapse.IsTied then
                WarningWords.RoundedTimes
            else
                "The data do not show so many populations or causes; fit fewer."

        FitError.NoMaximum(
            names,
            $"The likelihood has no usable maximum in {Text.list names}: one part collapses onto the failures near \
              {Text.short collapse.Age}. {advice}"
        )
    | Some climb, _ -> keepsGrowing objective climb

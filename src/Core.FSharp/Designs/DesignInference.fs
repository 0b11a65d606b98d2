/// Recognises how data were gathered, so that the bootstrap can gather its own the same way.
module internal Lifetime.Core.DesignInference

let private isSurvivor (row: Observation) = row.Upper = infinity

/// One plan for rows with exact failure times, if they follow one. A model in which some units never fail cannot
/// wait for a failure, so for it only a stopping time counts.
let private planOf (defective: bool) (rows: Observation[]) : (string * Plan) option =
    let survivors, failures = Array.partition isSurvivor rows
    let stops = Sorted.distinct (survivors |> Seq.map _.Lower)
    let times = Sorted.distinct (failures |> Seq.map _.Upper)
    let last = if times.Length = 0 then 0.0 else Array.last times
    let failed = failures |> Array.sumBy _.Count
    let atFailure stop = System.Array.BinarySearch(times, (stop: float)) >= 0

    // Rounded times meet by chance, so a survivor at a failure's time shows a removal only where ties are rare.
    let rarelyTied = 5L * int64 times.Length >= 4L * failed

    if stops.Length = 0 then
        Some(
            if defective then
                $"stopped at time {Text.exact last}", Until last
            else
                "complete", Until infinity
        )
    elif stops.Length = 1 && (stops[0] > last || (stops[0] = last && (defective || not rarelyTied))) then
        Some($"stopped at time {Text.exact stops[0]}", Until stops[0])
    elif
        not defective
        && rarelyTied
        && Array.forall atFailure stops
        && (Array.last stops = last || 2 * stops.Length <= times.Length + 1)
    then
        let removed =
            survivors
            |> Array.groupBy _.Lower
            |> Array.map (fun (t, same) -> t, same |> Array.sumBy _.Count)
            |> Map.ofArray

        let removals =
            [| for time, tied in failures |> Array.groupBy _.Upper |> Array.sortBy fst do
                   yield! Array.zeroCreate (int (tied |> Array.sumBy _.Count) - 1)
                   yield defaultArg (removed.TryFind time) 0L |]

        Some((if stops = [| last |] then $"stopped at failure {failed}" else "progressive"), Removals removals)
    else
        None

/// The inspection times, if every failure lies between two neighbours of one schedule. Equal gaps are filled in.
let private gridOf (rows: Observation[]) =
    let failures = rows |> Array.filter (isSurvivor >> not)

    let points =
        Sorted.distinct (failures |> Seq.collect (fun row -> [ max row.Lower row.Entry; row.Upper ]))

    let spansOne (row: Observation) =
        Sorted.countBelow points row.Upper = Sorted.countUpTo points (max row.Lower row.Entry)

    let longest = rows |> Array.fold (fun most row -> max most row.Lower) (Array.last points)
    let width = failures |> Seq.map (fun row -> row.Upper - row.Lower) |> Seq.min

    let regular (row: Observation) =
        abs (row.Upper - row.Lower - width) < 1e-9 * width
        && abs (row.Upper / width - round (row.Upper / width)) < 1e-9

    if width > 0.0 && longest < 1e4 * width && Array.forall regular failures then
        Some(Array.init (int (round (longest / width))) (fun i -> float (i + 1) * width))
    elif width > 0.0 && Array.forall spansOne failures then
        Some points
    else
        None

/// The Kaplan–Meier estimate of the law of observation times: survivors are its events.
let private censoringLaw (data: LifeData) =
    let table = RiskTable.build (fun row -> if isSurvivor row then row.Lower else row.Upper) isSurvivor data

    let steps =
        Array.map2 (fun events atRisk -> min 50.0 -(Special.log1p (-events / atRisk))) table.Events table.AtRisk

    { Times = table.Times
      CumulativeHazard = Array.tail (Array.scan (+) 0.0 steps)
      Longest = LifeData.longest data }

let infer (model: Family) (data: LifeData) : Design =
    let covariates =
        data.Columns.Covariates
        |> Array.filter (fun (name, _) -> model.Covariates |> List.exists (fst >> (=) name))

    let rows =
        [| for i in 0 .. data.Count - 1 do
               if data[i].Count > 0L then
                   [ for name, values in covariates -> name, values[i] ], data[i] |]

    let all = Array.map snd rows
    let failures = all |> Array.filter (isSurvivor >> not)
    let exact = failures |> Array.forall (fun row -> row.Lower = row.Upper)

    let armOf conditions (row: Observation) units plan =
        { Units = units
          Plan = plan
          Entry = row.Entry
          Limit = row.Limit
          Conditions = conditions }

    let groups =
        rows
        |> Array.groupBy (fun (conditions, row) -> conditions, row.Entry, row.Limit)
        |> Array.map (fun ((conditions, _, _), members) -> conditions, Array.map snd members)

    let groupArms plan =
        groups
        |> Array.mapi (fun i (conditions, members) ->
            let units = members |> Array.sumBy _.Count in armOf conditions members[0] units (plan i units))

    let truncated =
        if all |> Array.exists (fun row -> row.Entry > 0.0 || row.Limit < infinity) then
            ", truncated"
        else
            ""

    let within =
        (if groups.Length > 1 && covariates.Length > 0 then $", in {groups.Length} groups" else "")
        + truncated

    let whole = if exact then planOf model.IsDefective all else None

    let each =
        if exact && 3L * int64 groups.Length <= data.Units then
            groups |> Array.map (snd >> planOf model.IsDefective)
        else
            [| None |]

    match whole with
    | Some(words, Until time) when all |> Array.forall (fun row -> row.Entry < time) ->
        Design(words + within, groupArms (fun _ _ -> Until time))
    | Some(words, Removals counts) when groups.Length > 1 && words <> "progressive" && truncated = "" ->
        let plan _ units = Design.lastRemoval units (int (min units (int64 counts.Length)))
        Design(words + within, groupArms plan, Exactly, Some counts.Length, None)
    | _ when Array.forall Option.isSome each ->
        let words = each |> Array.map (fun plan -> fst plan.Value) |> Array.distinct

        Design(
            (if words.Length > 4 then "each group stopped on its own" else String.concat "; " words) + within,
            groupArms (fun i _ -> snd each[i].Value)
        )
    | _ when failures |> Array.forall (fun row -> row.Lower = 0.0 && row.Upper > 0.0) ->
        let once (conditions, row: Observation) =
            armOf conditions row row.Count (Until(if isSurvivor row then row.Lower else row.Upper))

        Design("each unit inspected once" + truncated, Array.map once rows, OnGrid [||], None, None)
    | _ ->
        let recording, manner =
            match (if exact then None else gridOf all) with
            | _ when exact -> Exactly, ""
            | Some grid -> OnGrid grid, ", on a shared inspection schedule"
            | None ->
                let counts = failures |> Array.scan (fun sum row -> sum + float row.Count) 0.0 |> Array.tail

                LikeOneOf(failures |> Array.map (fun row -> struct (row.Lower, row.Upper)), counts),
                ", with intervals like those seen"

        let unit (conditions, row: Observation) =
            armOf
                conditions
                row
                row.Count
                (if isSurvivor row then Until(max row.Lower row.Entry) else PastFailure row.Upper)

        let words =
            "field data: each unit's own observation time, drawn for failed units from the estimated censoring law"

        Design(words + manner + truncated, Array.map unit rows, recording, None, Some(censoringLaw data))

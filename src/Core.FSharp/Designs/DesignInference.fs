/// Recognises how data were gathered, so that the bootstrap can gather its own the same way.
module internal Lifetime.Core.DesignInference

/// A row with the values of the covariates that the model reads.
type private Placed = Conditions * Observation

/// Rows that share their conditions and their truncation window.
type private Group = Conditions * Observation[]

let private isSurvivor (row: Observation) = row.Upper = infinity

let private unitsIn (rows: Observation[]) = rows |> Array.sumBy _.Count

/// Rounded times meet by chance, so a survivor at a failure's time shows a removal only where at least this share
/// of the failures have a time of their own.
[<Literal>]
let private LeastUntiedShare = 0.8

/// Fewer units than this follow some plan by chance, and so show none.
[<Literal>]
let LeastUnitsToShowPlan = 3L

/// The survivors that left at each failure; those at a tie leave at its last.
let private removals (failures: Observation[]) (survivors: Observation[]) =
    let removed =
        survivors |> Array.groupBy _.Lower |> Array.map (fun (t, same) -> t, unitsIn same) |> Map.ofArray

    Removals
        [| for time, tied in failures |> Array.groupBy _.Upper |> Array.sortBy fst do
               yield! Array.zeroCreate (int (unitsIn tied) - 1)
               yield defaultArg (removed.TryFind time) 0L |]

/// One plan for rows with exact failure times, if they follow one. A model in which some units never fail cannot
/// wait for a failure, so for it only a stopping time counts.
let private planOf (defective: bool) (rows: Observation[]) : (DesignKind * Plan) option =
    let survivors, failures = Array.partition isSurvivor rows
    let stops = Sorted.distinct (survivors |> Seq.map _.Lower)
    let times = Sorted.distinct (failures |> Seq.map _.Upper)
    let last = if times.Length = 0 then 0.0 else Array.last times
    let atFailure stop = System.Array.BinarySearch(times, (stop: float)) >= 0
    let mayWait = not defective && float times.Length >= LeastUntiedShare * float (unitsIn failures)
    let until time = Some(DesignKind.StoppedAtTime time, Until time)

    match stops with
    | [||] -> if defective then until last else Some(DesignKind.Complete, Until infinity)
    | [| stop |] when stop > last || (stop = last && not mayWait) -> until stop
    | [| stop |] when stop = last -> Some(DesignKind.StoppedAtFailure(unitsIn failures), removals failures survivors)
    | _ when
        mayWait
        && Array.forall atFailure stops
        && (Array.last stops = last || 2 * stops.Length <= times.Length + 1)
        ->
        Some(DesignKind.Progressive, removals failures survivors)
    | _ -> None

/// A regular schedule with more inspections than this is only the rounding of times.
[<Literal>]
let private MostInspections = 1e4

/// Inspection times that were typed as decimals agree to this share of their gap.
[<Literal>]
let private ScheduleTolerance = 1e-9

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
        abs (row.Upper - row.Lower - width) < ScheduleTolerance * width
        && abs (row.Upper / width - round (row.Upper / width)) < ScheduleTolerance

    if width > 0.0 && longest < MostInspections * width && Array.forall regular failures then
        Some(Array.init (int (round (longest / width))) (fun i -> float (i + 1) * width))
    elif width > 0.0 && Array.forall spansOne failures then
        Some points
    else
        None

/// Stands for the infinite step at which every unit left leaves; no draw passes it.
[<Literal>]
let private CertainStep = 50.0

/// The Kaplan–Meier estimate of the law of observation times: survivors are its events.
let private censoringLaw (data: LifeData) =
    let table = RiskTable.build (fun row -> if isSurvivor row then row.Lower else row.Upper) isSurvivor data
    let step events atRisk = min CertainStep -(Special.log1p (-events / atRisk))

    { Times = table.Times
      CumulativeHazard = Array.map2 step table.Events table.AtRisk |> Array.scan (+) 0.0 |> Array.tail
      Longest = LifeData.longest data }

let private armOf conditions (row: Observation) (units: int64) (plan: Plan) =
    { Units = units
      Plan = plan
      Entry = row.Entry
      Limit = row.Limit
      Conditions = conditions }

let private isTruncated (rows: Observation[]) =
    rows |> Array.exists (fun row -> row.Entry > 0.0 || row.Limit < infinity)

let private noteTruncation (rows: Observation[]) (kind: DesignKind) =
    if isTruncated rows then DesignKind.Truncated kind else kind

/// A planned test, if rows with exact failure times follow one: all together, or each group its own.
let private asTest (defective: bool) (placed: Placed[]) : Design option =
    let rows = Array.map snd placed

    let isOneGroup =
        not (isTruncated rows)
        && placed |> Array.forall (fun (conditions, _) -> obj.ReferenceEquals(conditions, Conditions.usual))

    let groups: Group[] =
        if isOneGroup then
            [| Conditions.usual, rows |]
        else
            placed
            |> Array.groupBy (fun (conditions, row) -> conditions, row.Entry, row.Limit)
            |> Array.map (fun ((conditions, _, _), members) -> conditions, Array.map snd members)

    let design (kind: DesignKind) (sharedStop: int option) (plan: int -> int64 -> Plan) =
        let arm i ((conditions, members): Group) =
            armOf conditions members[0] (unitsIn members) (plan i (unitsIn members))

        let hasConditions = groups.Length > 1 && fst groups[0] <> Conditions.usual
        let grouped = if hasConditions then DesignKind.InGroups(groups.Length, kind) else kind
        Some(Design(noteTruncation rows grouped, Array.mapi arm groups, Exactly, sharedStop, None))

    match planOf defective rows with
    | Some(kind, Until time) when rows |> Array.forall (fun row -> row.Entry < time) ->
        design kind None (fun _ _ -> Until time)
    | Some(DesignKind.StoppedAtFailure failures as kind, _) when groups.Length > 1 && not (isTruncated rows) ->
        design kind (Some(int failures)) (fun _ units -> Design.lastRemoval units (int (min units failures)))
    | None when isOneGroup -> None
    | _ when LeastUnitsToShowPlan * int64 groups.Length > unitsIn rows -> None
    | _ ->
        match groups |> Array.choose (snd >> planOf defective) with
        | own when own.Length < groups.Length -> None
        | own -> design (DesignKind.ofEach (Seq.map fst own)) None (fun i _ -> snd own[i])

let private inspectedOnce (placed: Placed[]) =
    let arm ((conditions, row): Placed) =
        armOf conditions row row.Count (Until(if isSurvivor row then row.Lower else row.Upper))

    Design(
        noteTruncation (Array.map snd placed) DesignKind.InspectedOnce,
        Array.map arm placed,
        OnGrid [||],
        None,
        None
    )

let private inField (data: LifeData) (isExact: bool) (placed: Placed[]) =
    let rows = Array.map snd placed

    let likeThoseSeen () =
        let failures = rows |> Array.filter (isSurvivor >> not)
        let counts = failures |> Array.scan (fun sum row -> sum + float row.Count) 0.0 |> Array.tail
        LikeOneOf(failures |> Array.map (fun row -> struct (row.Lower, row.Upper)), counts)

    let recording, records =
        match (if isExact then None else gridOf rows) with
        | _ when isExact -> Exactly, FieldRecords.Exact
        | Some grid -> OnGrid grid, FieldRecords.OnSchedule
        | None -> likeThoseSeen (), FieldRecords.LikeThoseSeen

    let arm ((conditions, row): Placed) =
        armOf
            conditions
            row
            row.Count
            (if isSurvivor row then Until(max row.Lower row.Entry) else PastFailure row.Upper)

    Design(
        noteTruncation rows (DesignKind.Field records),
        Array.map arm placed,
        recording,
        None,
        Some(censoringLaw data)
    )

let infer (model: Family) (data: LifeData) : Design =
    let columns = model.ColumnsIn data

    let conditionsOf row =
        if columns.Length = 0 then
            Conditions.usual
        else
            model.Decode(columns |> Array.map (Array.item row))

    let placed: Placed[] =
        [| for i in 0 .. data.Count - 1 do
               if data[i].Count > 0L then
                   conditionsOf i, data[i] |]

    let everyFailure (test: Observation -> bool) = placed |> Array.forall (fun (_, row) -> isSurvivor row || test row)
    let isExact = everyFailure (fun row -> row.Lower = row.Upper)

    match (if isExact then asTest model.IsDefective placed else None) with
    | Some test -> test
    | None when everyFailure (fun row -> row.Lower = 0.0 && row.Upper > 0.0) -> inspectedOnce placed
    | None -> inField data isExact placed

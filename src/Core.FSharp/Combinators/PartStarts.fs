// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Starting values for models in parts: each part starts from its own band of the failures.
module internal Lifetime.Core.PartStarts

/// Two parts are cut at these shares of the failures. The outer ones find a small early or late part.
let private fineShares = [ 0.04; 0.1; 0.2; 0.3; 0.4; 0.5; 0.6; 0.7; 0.8; 0.9; 0.96; 1.0 ]

/// More parts are cut at every choice among these.
let private coarseShares = [ 0.05; 0.15; 0.3; 0.5; 0.7; 0.85; 0.95 ]

/// A middle band spans this many neighbouring cuts.
let private middleWidths = [ 2; 3; 5 ]

/// No weight starts nearer to 1, where its logit has little gradient.
[<Literal>]
let private MostWeight = 0.98

/// The rows from which one part starts, and its share of all units.
type private Band = Sample * float

/// Each share with the time that splits the failures' weight there.
let private cuts (shares: float list) (sample: Sample) =
    let rows = Sample.failures sample |> Array.sortBy (fun (t, _, _) -> t)
    let sums = rows |> Array.scan (fun sum (_, w, _) -> sum + w) 0.0 |> Array.tail
    let timeAt share = let t, _, _ = rows[Sorted.countBelow sums (share * Array.last sums)] in t

    if rows.Length = 0 then [] else [ for share in shares -> share, timeAt share ]

/// The early failures, or a middle band, against the rest. A cause that competes has no upper end to its failures,
/// so it takes no middle band, and the other failures are survivors to it.
let private inTwo (isMixture: bool) (sample: Sample) : Band list seq =
    let failed = (Sample.sketch false sample).Share
    let edges = cuts fineShares sample |> List.distinctBy snd

    let against (inBand: float -> bool) (share: float) =
        let weight = min MostWeight (share * failed)

        [ Sample.select inBand (not isMixture) sample, weight
          Sample.select (inBand >> not) true sample, 1.0 - weight ]

    seq {
        for share, cut in edges do
            against (fun t -> t <= cut) share

        for width in (if isMixture then middleWidths else []) do
            for window in List.windowed width edges do
                let (low, start), (high, stop) = window.Head, List.last window
                against (fun t -> t > start && t <= stop) (high - low)
    }

let rec private choices (count: int) (items: 'T list) : 'T list list =
    match items with
    | _ when count = 0 -> [ [] ]
    | [] -> []
    | first :: rest -> [ for others in choices (count - 1) rest -> first :: others ] @ choices count rest

/// Consecutive bands. The survivors go with the last.
let private inMany (count: int) (isMixture: bool) (sample: Sample) : Band list seq =
    let failed = (Sample.sketch false sample).Share

    let shares =
        if count <= coarseShares.Length then
            coarseShares
        else
            [ for i in 1 .. count - 1 -> float i / float count ]

    let band ((low, start), (high, stop)) =
        let isLast = stop = infinity
        let rows = Sample.select (fun t -> t > start && t <= stop) (isLast || not isMixture) sample
        rows, (if isLast then 1.0 - low * failed else (high - low) * failed)

    choices (count - 1) (cuts shares sample)
    |> Seq.map (fun edges -> List.pairwise ((0.0, -infinity) :: edges @ [ 1.0, infinity ]) |> List.map band)

/// Each rotation of a list and of its reverse: every order, for up to three items.
let private orders (count: int) =
    let rotations = [ for by in 0 .. count - 1 -> List.init count (fun i -> (i + by) % count) ]
    List.distinct (rotations @ List.map List.rev rotations)

/// The parts' starts side by side: every pair for two parts, and the n-th of each for more.
let private combine (own: Start list list) : Start seq =
    match own with
    | [ first; second ] -> Seq.allPairs first second |> Seq.map (fun (a, b) -> Definition.append a b)
    | _ when List.exists List.isEmpty own -> Seq.empty
    | _ ->
        Seq.init (own |> List.map List.length |> List.max) (fun n ->
            own |> List.map (fun starts -> starts[n % starts.Length]) |> List.reduce Definition.append)

/// Parts of different families are tried on the bands in each order.
let all (isMixture: bool) (areAlike: bool) (parts: Definition list) (sample: Sample) : Start seq =
    let count = parts.Length

    let startsOf (part: Definition) ((rows, _): Band) =
        let many = if part.StartRule = StartRule.Screened then Definition.GuessesPassedOn else 1
        part.Starts rows |> Seq.truncate many |> List.ofSeq

    seq {
        for bands in (if count = 2 then inTwo isMixture sample else inMany count isMixture sample) do
            for order in (if areAlike then [ [ 0 .. count - 1 ] ] else orders count) do
                let placed = [ for i in order -> bands[i] ]
                let weights = if isMixture then [| for _, weight in placed[.. count - 2] -> weight |] else [||]

                for start in combine (List.map2 startsOf parts placed) do
                    Definition.append start (Definition.start weights)
    }

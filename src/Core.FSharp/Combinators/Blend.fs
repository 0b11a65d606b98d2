// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Two laws in one: a mixture of populations, or causes that compete within each unit.
module internal Lifetime.Core.Blend

let private median (part: Definition) (values: float[]) =
    let p = Definition.constants part values
    let time x = if part.Positive then exp x else x
    let excess x = -Special.Ln2 - Real.value (part.LogSurvival p (Real.constant (time x)))
    time (Roots.increasing excess 0.0 1.0 (if part.Positive then 700.0 else 1e300))

/// The times that split the failures' weight at these shares.
let private cuts (shares: float list) (sample: Sample) =
    let rows = Sample.failures sample |> Array.sortBy (fun (t, _, _) -> t)
    let sums = rows |> Array.scan (fun sum (_, w, _) -> sum + w) 0.0 |> Array.tail
    let timeAt share = let t, _, _ = rows[Sorted.countBelow sums (share * Array.last sums)] in t

    if rows.Length = 0 then
        []
    else
        shares |> List.map (fun share -> share, timeAt share) |> List.distinctBy snd

/// A part has collapsed when it explains too few distinct failures for its parameters, or under eight that are
/// twenty times closer together than the other part's.
let private collapses (parts: Definition list) (logOdds: float -> float) (sample: Sample) =
    let inLogs = parts |> List.forall _.Positive

    let rows =
        Sample.failures sample
        |> Array.groupBy (fun (t, _, _) -> t)
        |> Array.map (fun (t, same) -> t, same |> Array.sumBy (fun (_, w, _) -> w), logOdds t)

    let measure sign =
        let weighted =
            rows
            |> Array.map (fun (t, w, odds) -> (if inLogs then log t else t), w / (1.0 + exp (-sign * odds)))

        let average f = Array.sumBy (fun (x, w) -> w * f x) weighted / Array.sumBy snd weighted
        let centre = average id
        Array.sumBy (fun (_, w) -> min w 1.0) weighted, sqrt (average (fun x -> (x - centre) * (x - centre)))

    let measures = [ measure 1.0; measure -1.0 ]
    let widest = measures |> List.map snd |> List.max

    let hasCollapsed number =
        let part, (support, spread) = parts[number - 1], measures[number - 1]
        let free = part.Parameters.Length - part.Fixed.Length
        free > 1 && (support < float free + 0.5 || (support < 8.0 && spread < 0.05 * widest))

    List.filter hasCollapsed [ 1; 2 ]

/// What mixtures and competing causes share. The densities are each part's contribution to the whole.
let private blend kind (a: Definition) (b: Definition) (extra: Parameter[]) rebuild densities logSurvival logCdf =
    let numbered (digit: string) (part: Definition) =
        part.Parameters |> Array.map (fun p -> { p with Name = p.Name + digit })

    let numberedFixed (digit: string) (part: Definition) =
        part.Fixed |> List.map (fun (name, value) -> name + digit, value)

    let split, stop = a.Parameters.Length, a.Parameters.Length + b.Parameters.Length
    let alike = a.Name = b.Name && a.Parameters = b.Parameters && a.Fixed = b.Fixed

    let reorder (values: float[]) =
        if median a values[.. split - 1] <= median b values[split .. stop - 1] then
            None
        else
            let weights = values[stop .. stop + extra.Length - 1] |> Array.map (fun w -> 1.0 - w)

            Some(
                Array.concat
                    [ values[split .. stop - 1]; values[.. split - 1]; weights; values[stop + extra.Length ..] ]
            )

    let logDensity p t = densities p t ||> Real.logSumExp
    let parameters = Array.concat [ numbered "1" a; numbered "2" b; extra ]

    let plain =
        Definition.create $"{kind}:{a.Name},{b.Name}" parameters logDensity logSurvival logCdf (fun _ -> Seq.empty)

    let whole = { plain with Covariates = Array.append a.Covariates b.Covariates |> Array.distinctBy fst }

    let logOdds values time =
        let first, second = densities (Definition.constants whole values) (Real.constant time)
        Real.value (first - second)

    { whole with
        Fixed = numberedFixed "1" a @ numberedFixed "2" b
        Positive = a.Positive && b.Positive
        Landscape = Landscape.Spiked
        Collapses = fun sample values -> collapses [ a; b ] (logOdds values) sample
        Reorder = reorder
        Mirror = if alike then None else Some(fun () -> rebuild b a) }

/// The setting of the second part, whose parameters follow the first's.
let private second (a: Definition) (p: Setting) = { p with Theta = p.Theta[a.Parameters.Length ..] }

/// Starts that give one part the early failures, or a middle slice, and the other part the rest; in both orders.
let private starts (a: Definition) (b: Definition) (isMixture: bool) (sample: Sample) =
    let failed = (Sample.sketch false sample).Share
    let edges = cuts [ 0.04; 0.1; 0.2; 0.3; 0.4; 0.5; 0.6; 0.7; 0.8; 0.9; 0.96; 1.0 ] sample

    // A cause that competes has no upper end to its failures, so it takes no middle slice.
    let slices =
        [ for share, cut in edges do
              (fun t -> t <= cut), share
          for width in (if isMixture then [ 2; 3; 5 ] else []) do
              for window in List.windowed width edges do
                  let (low, start), (high, stop) = window.Head, List.last window
                  (fun t -> t > start && t <= stop), high - low ]

    let some (part: Definition) rows =
        part.Starts rows |> Seq.truncate (if part.Landscape = Landscape.Unknown then 25 else 1)

    seq {
        for inSlice, share in slices do
            let slice, rest =
                Sample.select inSlice (not isMixture) sample, Sample.select (inSlice >> not) true sample

            let weight = min 0.98 (share * failed)
            let orders = [ slice, rest, weight; rest, slice, 1.0 - weight ]

            for first, other, weight in List.truncate (if a.Name = b.Name && a.Fixed = b.Fixed then 1 else 2) orders do
                for one, two in Seq.allPairs (some a first) (some b other) do
                    Definition.append
                        (Definition.append one two)
                        (Definition.start (if isMixture then [| weight |] else [||]))
    }

/// A part's function of time. Beside a part on the whole line, one on positive times needs a value below 0.
let private onLine
    (a: Definition)
    (b: Definition)
    (f: Definition -> Setting -> Real -> Real)
    (below: float)
    (t: Real)
    (part: Definition)
    p
    =
    if part.Positive && not (a.Positive && b.Positive) then
        Real.ifNegative -t (f part p t) (Real.constant below)
    else
        f part p t

/// F = w F₁ + (1 − w) F₂.
let rec mixture (a: Definition) (b: Definition) : Definition =
    let logWeight (p: Setting) = log p[a.Parameters.Length + b.Parameters.Length]

    let weighted (f: Definition -> Setting -> Real) p =
        logWeight p + f a p, Real.log1mExp (logWeight p) + f b (second a p)

    let sum f p = weighted f p ||> Real.logSumExp

    let logCdf p t = sum (onLine a b _.LogCdf -infinity t) p
    let logSurvival p t = Definition.sharpSurvival (logCdf p t) (sum (onLine a b _.LogSurvival 0.0 t) p)
    let densities p t = weighted (onLine a b _.LogDensity -infinity t) p

    let meanOf (first: Setting -> Real) (other: Setting -> Real) p =
        exp (logWeight p) * first p - Real.expm1 (logWeight p) * other (second a p)

    { blend "mixture" a b [| Parameter.probability "weight1" |] mixture densities logSurvival logCdf with
        LogInterval = fun p low high -> sum (fun part p -> part.LogInterval p low high) p
        Mean = if a.Failing.IsSome || b.Failing.IsSome then None else Option.map2 meanOf a.Mean b.Mean
        Starts = starts a b true }

/// S = S₁ S₂.
let rec competing (a: Definition) (b: Definition) : Definition =
    let both f below p t = onLine a b f below t a p, onLine a b f below t b (second a p)
    let survivals = both _.LogSurvival 0.0

    let densities p t =
        let (f1, f2), (s1, s2) = both _.LogDensity -infinity p t, survivals p t
        f1 + s2, f2 + s1

    let logCdf p t =
        let f1, f2 = both _.LogCdf -infinity p t
        Real.logSumExp f1 (fst (survivals p t) + f2)

    { blend "competing" a b [||] competing densities (fun p t -> survivals p t ||> (+)) logCdf with
        Starts = starts a b false }

// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Where a profile likelihood falls to a critical value.
module internal Lifetime.Core.ProfileLimit

open System

/// The state of a search for one limit.
[<NoEquality; NoComparison>]
type private Walk =
    {
        Inside: ProfilePoint
        Outside: ProfilePoint option
        /// du/dψ along the path.
        Tangent: float[]
        /// The longest step to try next.
        Stride: float
    }

/// A long way in one coordinate.
let private far (surface: Surface) (i: int) =
    if surface.Parameters[i].Domain = Domain.Real then 4.0 * surface.Steps[i] else 4.0

/// The ψ at which the profile's root reaches a critical value, walking in a direction from a point where it is
/// smaller. The scale is the expected distance per unit of the root. A finite limit is returned only where the root
/// is seen to reach that value, or the quantity's range ends; otherwise it is ±∞.
let find
    (surface: Surface)
    (target: Target)
    (top: float)
    (origin: ProfilePoint)
    (tangent: float[])
    (scale: float)
    (critical: float)
    (direction: float)
    : float =
    let edge = Link.edge target.Link direction
    let unit = if target.Link = Link.Identity then scale else min scale 2.0
    let unbounded = direction * infinity
    let root = Profile.root top
    let hasArrived (walk: Walk) = root walk.Inside > critical - 0.01
    let fromFarEnd = origin.Psi = Link.edge target.Link -direction

    let visit (walk: Walk) (psi: float) =
        let predicted =
            Array.map2 (fun u slope -> u + slope * (psi - walk.Inside.Psi)) walk.Inside.Point walk.Tangent

        match Profile.at surface target psi predicted with
        | Some point when point.Settled && root point < critical + 1.0 -> Some point
        | first ->
            let both = List.choose id [ first; Profile.at surface target psi walk.Inside.Point ]
            both |> List.sortBy (fun p -> -p.Height - (if p.Settled then 1e-6 else 0.0)) |> List.tryHead

    /// On a log scale a long stride could leap over the range where levelling shows, to where rounding rules.
    let lengthen (stride: float) (psi: float) =
        if target.Link = Link.Identity || fromFarEnd then
            3.0 * stride
        else
            min (3.0 * stride) (max 4.0 (0.5 * abs (psi - origin.Psi)))

    /// So flat, so far out, that 500 times the distance would not reach the critical value; and not steepening, as it
    /// is near a very broad peak. The level may be above the peak, where that is only a local one.
    let hasLevelled (last: ProfilePoint) (point: ProfilePoint) =
        let distance, r = abs (point.Psi - origin.Psi), root point

        not fromFarEnd
        && (r > 0.0 || point.Height > top + 1e-3)
        && distance > 5.0 * unit
        && abs point.Slope * distance < 0.001 * (critical * critical - r * r)
        && abs point.Slope <= abs last.Slope + 1e-8 / distance

    /// No step succeeds. That is the end of a range if the likelihood is zero or undefined just beyond it, and the
    /// quantity is a parameter or its profile is plunging; a quantity that merely overflows has a flat one.
    let blocked (walk: Walk) (psi: float) =
        let last = walk.Inside

        let atEnd =
            if target.Coordinate >= 0 then
                not (
                    Double.IsFinite
                        (surface.Evaluate(Array.updateAt target.Coordinate (psi + direction * 1e-6 * unit) last.Point))
                            .[0]
                )
            else
                abs last.Slope * unit > 10.0

        if hasArrived walk || atEnd then last.Psi else unbounded

    /// Climbs at the same ψ from far out along each coordinate, and from the search's starts.
    let higherBranch (point: ProfilePoint) =
        seq {
            if surface.HasBranches && surface.Free.Length > 1 then
                for i, sign in Seq.allPairs (Array.filter ((<>) target.Coordinate) surface.Free) [ 1.0; -1.0 ] do
                    Array.updateAt i (point.Point[i] + sign * far surface i) point.Point

                yield! surface.Starts.Value
        }
        |> Seq.choose (Profile.at surface target point.Psi)
        |> Seq.tryFind (fun other -> other.Height > point.Height + 1e-3)

    let rec step remaining (walk: Walk) (wanted: float) =
        let reach = Math.Clamp(direction * (wanted - walk.Inside.Psi), 0.0, walk.Stride)

        let psi =
            let next = walk.Inside.Psi + direction * reach in if direction * (next - edge) > 0.0 then edge else next

        let moved = abs (psi - walk.Inside.Psi)
        let tiny = 1e-7 * unit + 1e-14 * abs psi

        match visit walk psi with
        | _ when remaining = 0 -> if hasArrived walk then walk.Inside.Psi else unbounded
        | Some point when point.Settled || root point < critical ->
            let r = root point
            let newton = psi + (critical - r) * r / -point.Slope
            let usable = point.Settled && direction * point.Slope < 0.0 && r > 0.0

            let secant =
                Array.map2
                    (fun u v -> if moved > tiny then (u - v) / (psi - walk.Inside.Psi) else 0.0)
                    point.Point
                    walk.Inside.Point

            let next =
                if r < critical then
                    { walk with Inside = point; Tangent = secant; Stride = lengthen walk.Stride psi }
                else
                    { walk with Outside = Some point; Tangent = secant }

            match next.Outside with
            | _ when usable && abs (r - critical) < 2e-5 && abs (newton - psi) < 1e-3 * unit ->
                match higherBranch point with
                | Some inside ->
                    step
                        (remaining - 1)
                        { Inside = inside
                          Outside = None
                          Tangent = Array.zeroCreate tangent.Length
                          Stride = 0.5 * unit }
                        edge
                | None -> newton
            // A profile does not jump: a bracket that closes far below the critical value had a false outer end.
            | Some outside when
                abs (outside.Psi - next.Inside.Psi) <= 1e-3 * unit
                && root outside > root next.Inside + 0.5
                && abs next.Inside.Slope * unit < 10.0
                ->
                step (remaining - 1) { next with Outside = None; Stride = 0.1 * unit; Tangent = walk.Tangent } edge
            | Some outside when abs (outside.Psi - next.Inside.Psi) <= tiny ->
                if hasArrived next then outside.Psi else blocked next outside.Psi
            | Some outside when
                usable && (newton - next.Inside.Psi) * (outside.Psi - newton) > 0.0 && remaining % 8 <> 0
                ->
                step (remaining - 1) next newton
            | Some outside -> step (remaining - 1) next (0.5 * (next.Inside.Psi + outside.Psi))
            | None when psi = edge || hasLevelled walk.Inside point -> unbounded
            | None -> step (remaining - 1) next (if usable then newton else edge)
        | _ when moved > tiny -> step (remaining - 1) { walk with Stride = 0.25 * moved } wanted
        | _ -> blocked walk psi

    let first = max (critical - root origin) 0.0 * unit

    if first = 0.0 then
        origin.Psi
    elif direction * (edge - origin.Psi) <= 0.0 then
        unbounded
    else
        step
            120
            { Inside = origin; Outside = None; Tangent = tangent; Stride = 1.5 * first }
            (origin.Psi + direction * first)

/// Points up to 32 standard errors from the peak, each way along each coordinate's ridge.
let private around (peak: Peak) =
    let k, covariance = peak.Point.Length, Peak.covariance peak

    let along i (size: float) =
        peak.Point |> Array.mapi (fun j u -> u + size * covariance[i * k + j] / sqrt covariance[i * k + i])

    [ for i in peak.Free do
          for sign in [ 1.0; -1.0 ] -> [ for power in -4.0 .. 0.5..5.0 -> along i (sign * 2.0 ** power) ] ]

/// Profile points ever nearer to the end of a range that cannot be reached at once, such as a mean that diverges.
let private approach (surface: Surface) (target: Target) (side: float) (start: float[]) =
    let onward (psi, from) =
        Profile.at surface target psi from
        |> Option.map (fun point -> point, (psi + 1.5 * side, point.Point))

    Seq.unfold onward (target.Value start, start) |> Seq.truncate 12 |> List.ofSeq

/// The one limit of a quantity whose estimate is infinite: the walk starts from that end of its range.
let fromEdge (surface: Surface) (target: Target) (peak: Peak) (side: float) (critical: float) : float =
    let from (anchors: ProfilePoint list) =
        match
            anchors |> List.tryFind (fun anchor -> Profile.root peak.Value anchor < critical), List.tryLast anchors
        with
        | Some inside, _ ->
            find surface target peak.Value inside (Array.zeroCreate peak.Point.Length) 2.0 critical -side
        | None, Some last when last.Settled && (anchors.Length = 1 || side * last.Slope < 0.01) -> side * infinity
        | None, Some last when last.Settled -> last.Psi
        | None, _ -> -side * infinity

    match Profile.at surface target (Link.edge target.Link side) peak.Point with
    | Some anchor -> from [ anchor ]
    | None ->
        let rays = around peak

        let height point =
            let value = (surface.Evaluate point)[0] in if Double.IsFinite value then value else -infinity

        // Start from the likeliest nearby parameters at which the quantity is finite. If there are none, though the
        // likelihood falls far in every direction, it is infinite throughout.
        match List.concat rays |> List.filter (target.Value >> Double.IsFinite) with
        | [] when rays |> List.forall (fun ray -> height (List.last ray) < peak.Value - 10.0 * critical * critical) ->
            side * infinity
        | [] -> -side * infinity
        | finite -> from (approach surface target side (List.maxBy height finite))

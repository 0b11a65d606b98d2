namespace Lifetime.Core

open System

/// A log-likelihood to be maximised under a constraint, moving only some coordinates. It is for one thread.
[<NoEquality; NoComparison>]
type internal Surface =
    { Evaluate: float[] -> float[]
      Parameters: Parameter[]
      Tolerance: float
      Steps: float[]
      Free: int[]
      /// How far each coordinate can move alone before the likelihood falls by ½.
      Ease: float[] }

/// The highest point found where a quantity has the value Psi.
[<NoEquality; NoComparison>]
type internal ProfilePoint =
    { Psi: float
      Point: float[]
      Height: float
      /// The derivative of the profile log-likelihood in Psi.
      Slope: float
      /// False if the profile may be higher than this.
      Settled: bool }

/// The profile likelihood of any quantity, and its limits.
module internal Profile =
    let surface (objective: Objective) (peak: Peak) : Surface =
        let ease = Array.copy peak.Steps
        peak.Free |> Array.iteri (fun n i -> ease[i] <- 1.0 / sqrt -peak.Jet[Jet.second peak.Free.Length n n])

        { Evaluate = objective.Evaluator()
          Parameters = objective.Parameters
          Tolerance = 1e3 * Search.tolerance objective
          Steps = peak.Steps
          Free = peak.Free
          Ease = ease }

    /// Moves the pivot coordinate of u, in place, until the constraint holds; gives the constraint there.
    let private restore (surface: Surface) (relation: float[] -> struct (float[] * float)) (pivot: int) (u: float[]) =
        let rec iterate remaining (struct (jet: float[], _) as current) =
            let step = -jet[0] / jet[1 + pivot]
            let from = u[pivot]

            let rec shorten (step: float) tries =
                u[pivot] <- from + step
                let struct (next: float[], _) as trial = relation u

                if abs next[0] < abs jet[0] && Jet.isFinite next then iterate (remaining - 1) trial
                elif abs step <= 1e-9 * surface.Ease[pivot] + 1e-13 * abs from && tries = 0 then ValueSome current
                elif tries < 20 then shorten (0.5 * step) (tries + 1)
                else ValueNone

            if not (Double.IsFinite step && Jet.isFinite jet) || remaining = 0 then ValueNone
            elif abs step <= 1e-12 * surface.Ease[pivot] + 1e-15 * abs from then ValueSome current
            else shorten step 0

        iterate 60 (relation u)

    /// Maximises along the constraint by solving it for one coordinate and climbing in the others.
    let private climbWith (surface: Surface) (target: Target) (psi: float) (start: float[]) (pivot: int) =
        let k = start.Length
        let free = surface.Free
        let place = Array.IndexOf(free, pivot)
        let others = Array.removeAt place free
        let relation = target.Constraint psi
        let inline narrowed jet = if free.Length = k then jet else Jet.restrict k free jet
        let best = ref { Psi = psi; Point = start; Height = -infinity; Slope = 0.0; Settled = false }

        let reduced (v: float[]) =
            let u = Array.copy best.Value.Point

            for n in 0 .. others.Length - 1 do
                u[others[n]] <- v[n]

            match restore surface relation pivot u with
            | ValueNone -> Array.create (Jet.length others.Length) nan
            | ValueSome(struct (c, inPsi)) ->
                let jet = surface.Evaluate u
                let along = Jet.along free.Length place (narrowed c) (narrowed jet)

                // Near the top, rounding decides which value is higher; the later point has the better slope.
                if Jet.isFinite along && jet[0] > best.Value.Height - surface.Tolerance then
                    best.Value <- { best.Value with Point = u; Height = jet[0]; Slope = -jet[1 + pivot] / c[1 + pivot] * inPsi }

                along

        let pick (whole: float[]) = others |> Array.map (fun i -> whole[i])
        let climb = Newton.climb reduced (pick surface.Steps) surface.Tolerance (pick start)

        if climb.Ending = Ending.NoStart then
            None
        else
            Some { best.Value with Height = max climb.Value best.Value.Height; Settled = climb.Ending <> Ending.Unfinished }

    /// The profile at ψ, climbing from a start; None if no possible point is found.
    let at (surface: Surface) (target: Target) (psi: float) (start: float[]) : ProfilePoint option =
        // A share that has run to an end of its range has no gradient left to bring it back.
        let from = Array.copy start

        for i in surface.Free do
            if Link.ofDomain surface.Parameters[i].Domain = Link.Logit && i <> target.Coordinate && from[i] > 12.0 then
                from[i] <- 6.0

        let struct (c, _) = target.Constraint psi from
        let leverage i = if Double.IsFinite c[1 + i] then abs c[1 + i] * min surface.Ease[i] surface.Steps[i] else 0.0
        let pivots = surface.Free |> Array.filter (fun i -> leverage i > 0.0) |> Array.sortBy (fun i -> -(leverage i))

        let improve (found: ProfilePoint option) pivot =
            match found with
            | Some point when point.Settled -> found
            | Some point -> climbWith surface target psi point.Point pivot |> Option.filter (fun p -> p.Height >= point.Height - 1e-6) |> Option.orElse found
            | None -> climbWith surface target psi from pivot

        Array.fold improve None pivots

    let private root (top: float) (point: ProfilePoint) = sqrt (2.0 * max 0.0 (top - point.Height))

    /// The path of a search for one limit.
    [<NoEquality; NoComparison>]
    type private Walk =
        { Inside: ProfilePoint
          Outside: ProfilePoint option
          /// du/dψ along the path.
          Tangent: float[]
          /// The longest step to try next.
          Stride: float }

    /// The ψ at which √(2 (top − profile)) reaches a critical value, walking in a direction from a point where it is
    /// smaller. The scale is the expected distance per unit of the root. It is ±∞ when there is no such limit.
    let limit (surface: Surface) (target: Target) (top: float) (origin: ProfilePoint) (tangent: float[]) (scale: float) (critical: float) (direction: float) : float =
        let edge = Link.edge target.Link direction
        let unit = if target.Link = Link.Identity then scale else min scale 2.0
        let unbounded = direction * infinity

        let visit (walk: Walk) (psi: float) =
            let predicted = Array.map2 (fun u slope -> u + slope * (psi - walk.Inside.Psi)) walk.Inside.Point walk.Tangent

            match at surface target psi predicted with
            | Some point when point.Settled && root top point < critical + 1.0 -> Some point
            | first ->
                let both = List.choose id [ first; at surface target psi walk.Inside.Point ]
                both |> List.sortBy (fun p -> -p.Height - (if p.Settled then 1e-6 else 0.0)) |> List.tryHead

        let rec step remaining (walk: Walk) (wanted: float) =
            let reach = Math.Clamp(direction * (wanted - walk.Inside.Psi), 0.0, walk.Stride)
            let psi = let next = walk.Inside.Psi + direction * reach in if direction * (next - edge) > 0.0 then edge else next
            let moved = abs (psi - walk.Inside.Psi)
            let tiny = 1e-7 * unit + 1e-14 * abs psi

            match visit walk psi with
            | _ when remaining = 0 -> walk.Outside |> Option.fold (fun _ point -> point.Psi) unbounded
            | Some point when point.Settled || root top point < critical ->
                let r = root top point
                let newton = psi + (critical - r) * r / -point.Slope
                let usable = point.Settled && direction * point.Slope < 0.0 && r > 0.0
                let distance = abs (psi - origin.Psi)
                let gap = 0.5 * (critical * critical - r * r)
                let secant = Array.map2 (fun u v -> if moved > tiny then (u - v) / (psi - walk.Inside.Psi) else 0.0) point.Point walk.Inside.Point

                let next =
                    if r < critical then
                        { walk with Inside = point; Tangent = secant; Stride = 3.0 * walk.Stride }
                    else
                        { walk with Outside = Some point; Tangent = secant }

                match next.Outside with
                | _ when usable && abs (r - critical) < 2e-5 && abs (newton - psi) < 1e-3 * unit -> newton
                | Some outside when abs (outside.Psi - next.Inside.Psi) <= tiny -> outside.Psi
                | Some outside when usable && (newton - next.Inside.Psi) * (outside.Psi - newton) > 0.0 && remaining % 8 <> 0 -> step (remaining - 1) next newton
                | Some outside -> step (remaining - 1) next (0.5 * (next.Inside.Psi + outside.Psi))
                | None when psi = edge -> unbounded
                // So flat, so far out, that 500 times the distance would not reach the critical value.
                | None when r > 0.0 && distance > 20.0 * unit && abs point.Slope * distance < 0.002 * gap && direction * origin.Psi > direction * Link.edge target.Link -direction -> unbounded
                | None -> step (remaining - 1) next (if usable then newton else edge)
            | _ when moved > tiny -> step (remaining - 1) { walk with Stride = 0.3 * moved } wanted
            | found ->
                // The model's range ends here. That bounds a parameter; for anything else it may be only overflow.
                if found.IsSome || walk.Outside.IsSome || target.Coordinate >= 0 then walk.Inside.Psi else unbounded

        let first = max (critical - root top origin) 0.0 * unit

        if first = 0.0 then origin.Psi
        elif direction * (edge - origin.Psi) <= 0.0 then unbounded
        else step 200 { Inside = origin; Outside = None; Tangent = tangent; Stride = 1.5 * first } (origin.Psi + direction * first)

    /// The one limit of a quantity whose estimate is infinite: the walk starts at that end of its range.
    let limitFromEdge (surface: Surface) (target: Target) (peak: Peak) (side: float) (critical: float) : float =
        match at surface target (Link.edge target.Link side) peak.Point with
        | None -> -side * infinity
        | Some anchor when root peak.Value anchor >= critical -> if anchor.Settled then side * infinity else -side * infinity
        | Some anchor -> limit surface target peak.Value anchor (Array.zeroCreate peak.Point.Length) 2.0 critical -side

// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
namespace Lifetime.Core

open System

/// A log-likelihood to be maximised under a constraint, moving only some coordinates. It is for one thread.
[<NoEquality; NoComparison>]
type internal Surface =
    {
        Evaluate: float[] -> float[]
        Parameters: Parameter[]
        Tolerance: float
        /// A climb that is blocked has run into a spike, whose height says nothing about the peak.
        IsSpiked: bool
        HasBranches: bool
        /// The search's own starting points, where the likelihood may have several peaks.
        Starts: Lazy<float[] list>
        /// Other peaks and ridges, from which the likelihood set may reach further than from the estimate.
        Footholds: Foothold list
        /// A point with its parts in order; None if it lies on a spike, which is no part of the likelihood set.
        Admit: float[] -> float[] option
        /// A log shape that stays at 0 or above, so that the density is finite at a threshold.
        Shape: int option
        Steps: float[]
        Free: int[]
        /// How far each coordinate can move alone before the likelihood falls by ½.
        Ease: float[]
    }

/// The highest point found where a quantity has the value Psi.
[<NoEquality; NoComparison>]
type internal ProfilePoint =
    {
        Psi: float
        Point: float[]
        Height: float
        /// The derivative of the profile log-likelihood in Psi.
        Slope: float
        /// False if the profile may be higher than this.
        Settled: bool
    }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal ProfilePoint =
    /// The top of the profile of a quantity whose value at the peak is ψ.
    let ofPeak (psi: float) (peak: Peak) =
        { Psi = psi; Point = peak.Point; Height = peak.Value; Slope = 0.0; Settled = true }

/// The profile likelihood of any quantity.
module internal Profile =
    /// Each of the search's starts costs a climb at every limit, so only this many are tried.
    [<Literal>]
    let private MostRivalStarts = 12

    let private spread (most: int) (starts: Start seq) = [ for group in Seq.splitInto most starts -> group[0].Values ]

    let surface (execution: Execution) (objective: Objective) (peak: Peak) : Surface =
        let ease = Array.copy peak.Steps

        peak.Free
        |> Array.iteri (fun n i -> ease[i] <- 1.0 / sqrt -peak.Jet[Jet.second peak.Free.Length n n])

        let evaluate = objective.Evaluator execution
        let hasCollapsed point = (objective.Collapse point).IsSome

        // The flank of a spike can look proper, until a free climb from it runs up the spike.
        let isOnSpike point =
            hasCollapsed point
            || (let top = Newton.climb evaluate peak.Steps (Search.tolerance objective) point in
                top.Value > peak.Value && hasCollapsed top.Point)

        { Evaluate = evaluate
          Parameters = objective.Parameters
          Tolerance = Newton.margin Newton.NoiseTolerances (Search.tolerance objective)
          IsSpiked = objective.IsUnbounded
          HasBranches = objective.HasBranches
          Starts =
            lazy
                (if objective.StartRule = StartRule.All then
                     spread MostRivalStarts (objective.Starts())
                 else
                     [])
          Footholds = peak.Others |> List.filter (fun other -> other.IsProper || not objective.IsUnbounded)
          Admit = fun point -> if objective.IsUnbounded && isOnSpike point then None else Some(objective.InOrder point)
          Shape = objective.Onset() |> Option.bind _.Shape |> Option.filter (fun i -> peak.Point[i] >= 0.0)
          Steps = peak.Steps
          Free = Array.init peak.Point.Length id
          Ease = ease }

    /// In units of the pivot's ease: a step that needs no taking, and one that may fail only by rounding.
    let private solvedStep, private stalledStep = 1e-12, 1e-9

    /// Newton's method needs a handful; these allow for a start far down an exponential.
    let private mostRestoreSteps, private mostHalvings = 60, 20

    /// Moves the pivot coordinate of u, in place, until the constraint holds; gives the constraint there.
    let private restore (surface: Surface) (relation: float[] -> struct (float[] * float)) (pivot: int) (u: float[]) =
        let rec iterate remaining (struct (jet: float[], _) as current) =
            let step = -jet[0] / jet[1 + pivot]
            let from = u[pivot]

            let rec shorten (step: float) tries =
                u[pivot] <- from + step
                let struct (next: float[], _) as trial = relation u

                if abs next[0] < abs jet[0] && Jet.isFinite next then
                    iterate (remaining - 1) trial
                elif
                    abs step <= stalledStep * surface.Ease[pivot] + 10.0 * Special.Rounding * abs from && tries = 0
                then
                    ValueSome current
                elif tries < mostHalvings then
                    shorten (0.5 * step) (tries + 1)
                else
                    ValueNone

            if not (Double.IsFinite step && Jet.isFinite jet) || remaining = 0 then
                ValueNone
            elif abs step <= solvedStep * surface.Ease[pivot] + 0.1 * Special.Rounding * abs from then
                ValueSome current
            else
                shorten step 0

        iterate mostRestoreSteps (relation u)

    /// A step is widened by a factor within this range, if its slope would then gain this much.
    let private leastWidening, private mostWidening, private worthwhileGain = 10.0, 1e15, 1e-2

    /// Each widening is a climb of its own.
    [<Literal>]
    let private MostWidenings = 3

    /// Far from the peak its steps can be so short that a slope passes for a plateau, as a location's are once the
    /// spread has grown a millionfold. The climb then goes on in steps that suit the curvature there.
    let rec private climbWidely f (steps: float[]) (tolerance: float) (start: float[]) (tries: int) : Climb =
        let climb = Newton.climb f steps tolerance start

        let suited i (step: float) =
            let ease = min (1.0 / sqrt (abs climb.Jet[Jet.second steps.Length i i])) (mostWidening * step)

            if ease > leastWidening * step && abs climb.Jet[1 + i] * ease > worthwhileGain then
                ease
            else
                step

        if tries > 0 && (climb.Ending = Ending.Plateau || climb.Ending = Ending.Unfinished) then
            let wider = Array.mapi suited steps
            if wider = steps then climb else climbWidely f wider tolerance climb.Point (tries - 1)
        else
            climb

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
                    best.Value <-
                        { best.Value with
                            Point = u
                            Height = jet[0]
                            Slope = -jet[1 + pivot] / c[1 + pivot] * inPsi }

                along

        let pick (whole: float[]) = others |> Array.map (fun i -> whole[i])
        let climb = climbWidely reduced (pick surface.Steps) surface.Tolerance (pick start) MostWidenings

        if climb.Ending = Ending.NoStart || (climb.Ending = Ending.Blocked && surface.IsSpiked) then
            None
        else
            Some
                { best.Value with
                    Height = max climb.Value best.Value.Height
                    Settled = climb.Ending = Ending.Maximum || climb.Ending = Ending.Plateau }

    /// Climbs that end within this of each other have found the same height.
    [<Literal>]
    let private SameHeight = 1e-6

    /// The highest of some points; among equals, one that is settled.
    let highest (points: ProfilePoint list) : ProfilePoint option =
        points |> List.sortBy (fun p -> -p.Height - (if p.Settled then SameHeight else 0.0)) |> List.tryHead

    /// A share past the first logit has no gradient left to bring it back, so it restarts from the second.
    let private stuckLogit, private freedLogit = 12.0, 6.0

    /// With every share inside its range. Each coordinate that moves the quantity is tried as the pivot, until the
    /// climb settles.
    let private inRange (surface: Surface) (target: Target) (psi: float) (start: float[]) : ProfilePoint option =
        let from = Array.copy start

        for i in surface.Free do
            if
                Link.ofDomain surface.Parameters[i].Domain = Link.Logit
                && i <> target.Coordinate
                && from[i] > stuckLogit
            then
                from[i] <- freedLogit

        let struct (c, _) = target.Constraint psi from

        let leverage i =
            if Double.IsFinite c[1 + i] then
                abs c[1 + i] * min surface.Ease[i] surface.Steps[i]
            else
                0.0

        let pivots =
            surface.Free |> Array.filter (fun i -> leverage i > 0.0) |> Array.sortBy (fun i -> -(leverage i))

        let improve (found: ProfilePoint option) pivot =
            match found with
            | Some point when point.Settled -> found
            | Some point ->
                climbWith surface target psi point.Point pivot
                |> Option.filter (fun p -> p.Height >= point.Height - SameHeight)
                |> Option.orElse found
            | None -> climbWith surface target psi from pivot

        Array.fold improve None pivots

    /// With some coordinates held at a value.
    let private holding (held: int[]) (value: float) (surface: Surface) (target: Target) (psi: float) (start: float[]) =
        start
        |> Array.mapi (fun i u -> if Array.contains i held then value else u)
        |> inRange { surface with Free = Array.except held surface.Free } target psi

    /// Whether the likelihood would rise, along the constraint, if a fraction that is held at 1 were let fall.
    let private wouldFall (surface: Surface) (target: Target) (point: ProfilePoint) (fraction: int) =
        let near = Array.updateAt fraction Working.NearlyOne point.Point
        let struct (c, inPsi) = target.Constraint point.Psi near
        (surface.Evaluate near)[1 + fraction] + point.Slope / inPsi * c[1 + fraction] < 0.0

    /// A fraction ranges over (0, 1]. No climb in its logit reaches 1, so one that starts near there is first tried at
    /// 1 itself.
    let private upToOne (surface: Surface) (target: Target) (psi: float) (start: float[]) : ProfilePoint option =
        let isAtOne i =
            surface.Parameters[i].Domain = Domain.Fraction && i <> target.Coordinate && start[i] > stuckLogit

        match Array.filter isAtOne surface.Free with
        | [||] -> inRange surface target psi start
        | fractions ->
            match holding fractions Working.One surface target psi start with
            | Some held when held.Settled && not (Array.exists (wouldFall surface target held) fractions) -> Some held
            | held -> highest (List.choose id [ held; inRange surface target psi start ])

    /// The profile at ψ, climbing from a start; None if no possible point is found.
    let at (surface: Surface) (target: Target) (psi: float) (start: float[]) : ProfilePoint option =
        match upToOne surface target psi start, surface.Shape with
        | Some point, Some shape when point.Point[shape] >= 0.0 -> Some point
        | _, Some shape when shape <> target.Coordinate && Array.contains shape surface.Free ->
            upToOne
                { surface with Free = Array.except [ shape ] surface.Free; IsSpiked = false }
                target
                psi
                (Array.updateAt shape 0.0 start)
        | found, _ -> found

    /// The profile at each ψ in turn, each climb starting from the one before.
    let along (surface: Surface) (target: Target) (start: float[]) (places: float list) : ProfilePoint option list =
        let visit from psi =
            let found = at surface target psi from
            found, found |> Option.fold (fun _ point -> point.Point) from

        List.mapFold visit start places |> fst

    /// A long way in one coordinate: four of a location's steps, or a factor of e⁴ in any other.
    let private far (surface: Surface) (i: int) =
        4.0 * (if surface.Parameters[i].Domain = Domain.Real then surface.Steps[i] else 1.0)

    /// Renumbering the parts must leave the quantity as it is, to within this share of its size.
    [<Literal>]
    let private SameValue = 1e-6

    let private admitted (surface: Surface) (target: Target) (point: ProfilePoint) =
        surface.Admit point.Point
        |> Option.filter (fun ordered ->
            ordered = point.Point || abs (target.Value ordered - point.Psi) < SameValue * (1.0 + abs point.Psi))
        |> Option.map (fun ordered -> { point with Point = ordered })

    /// Other branches at a point's ψ: climbs from the footholds and, where there may be more, from far out along each
    /// coordinate and from the search's starts.
    let rivals (surface: Surface) (target: Target) (point: ProfilePoint) : ProfilePoint seq =
        let keepingHeld (start: float[]) =
            start |> Array.mapi (fun i u -> if Array.contains i surface.Free then u else point.Point[i])

        seq {
            for foothold in surface.Footholds do
                foothold.Point

            if surface.HasBranches then
                for i, sign in Seq.allPairs (Array.filter ((<>) target.Coordinate) surface.Free) [ 1.0; -1.0 ] do
                    Array.updateAt i (point.Point[i] + sign * far surface i) point.Point

                yield! surface.Starts.Value
        }
        |> Seq.choose (keepingHeld >> at surface target point.Psi)
        |> Seq.filter (fun other ->
            other.Height > point.Height + Peak.Distinct && (other.Settled || not surface.IsSpiked))
        |> Seq.choose (admitted surface target)

    /// The same surface, with its ease and steps cut to suit the curvature at a point far from the peak.
    let around (point: float[]) (surface: Surface) =
        let k, jet = point.Length, surface.Evaluate point

        let ease i usual =
            let own = 1.0 / sqrt -jet[Jet.second k i i] in if own > 0.0 && own < usual then own else usual

        let eases = Array.mapi ease surface.Ease

        { surface with
            Ease = eases
            Steps = Array.init k (fun i -> surface.Steps[i] * eases[i] / surface.Ease[i]) }

    /// The same surface with one branch only, on which just some coordinates move.
    let restricted (free: int[]) (surface: Surface) = { surface with Free = free; HasBranches = false; Footholds = [] }

    /// √(2 (top − profile)).
    let root (top: float) (point: ProfilePoint) = sqrt (2.0 * max 0.0 (top - point.Height))

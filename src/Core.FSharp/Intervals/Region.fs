namespace Lifetime.Core

open System

/// A joint region at one value of its first parameter.
type RegionSlice =
    {
        /// The first parameter's value.
        First: float
        /// The least value of the second parameter there.
        SecondLower: float
        /// The greatest.
        SecondUpper: float
    }

/// A joint likelihood-ratio region for two parameters, maximised over any others.
type Region =
    {
        /// The first parameter's name.
        First: string
        /// The second's.
        Second: string
        /// Slices from the first parameter's least value to its greatest.
        Boundary: RegionSlice list
        /// False if the region has no end in some direction; the boundary is then cut off there.
        IsBounded: bool
    }

module internal Regions =
    /// Where an open region is cut off, in standard errors.
    let private reach = 6.0

    /// The region within which √(2 (max − log L)) is at most the critical value.
    let trace (fit: FittedModel) (critical: float) (slices: int) (first: string) (second: string) : Region =
        let free = fit.Likelihood.Free
        let i, j = Parameter.indexOf first free, Parameter.indexOf second free

        if i = j then
            Guard.refuse "A joint region needs two different parameters."

        let target index = Target.coordinate free.Length index (Link.ofDomain free[index].Domain)

        let surface =
            { Profile.surface fit.Execution fit.Objective fit.Peak with
                Free = Array.init free.Length id }

        let across = { surface with Free = Array.removeAt i surface.Free }
        let a, b = Local.ofFit fit (target i), Local.ofFit fit (target j)

        // A fraction's range ends at 1, so a region that reaches it is still bounded.
        let clip (local: Local) (centre: float) (psi: float) =
            if Double.IsFinite psi then
                psi, true
            elif local.Target.Link = Link.Logit && psi > 0.0 then
                12.0, true
            else
                centre
                + Math.CopySign(
                    reach * min local.Error (if local.Target.Link = Link.Identity then infinity else 2.0),
                    psi
                ),
                false

        let centre = min a.Psi (if a.Target.Link = Link.Logit then 12.0 else infinity)
        let low, closedBelow = clip a centre ((Intervals.rootLimit fit surface a -critical).Psi -1.0)
        let high, closedAbove = clip a centre ((Intervals.rootLimit fit surface a critical).Psi 1.0)

        // Slices crowd towards the ends, where the boundary turns; a fraction's are spaced on its own scale.
        let position n =
            let share = 0.5 - 0.5 * cos (Math.PI * float n / float (slices - 1))
            let natural = Link.natural a.Target.Link

            if a.Target.Link = Link.Logit then
                Link.linked Link.Logit (natural low + share * (natural high - natural low))
            else
                low + share * (high - low)

        let slice (start: float[]) psi =
            match Profile.at surface a.Target psi start with
            | None -> None, start
            | Some ridge ->
                let from =
                    { ridge with
                        Psi = min ridge.Point[j] (if b.Target.Link = Link.Logit then 36.0 else infinity)
                        Slope = 0.0 }

                let side direction =
                    let quest =
                        { Surface = across
                          Target = b.Target
                          Top = fit.Peak.Value
                          Critical = critical
                          Direction = direction }

                    clip
                        b
                        from.Psi
                        ((ProfileLimit.find quest from (Array.zeroCreate free.Length) surface.Ease[j]).Psi direction)

                let (lower, closedLow), (upper, closedHigh) = side -1.0, side 1.0
                let natural = Link.natural b.Target.Link

                Some(
                    { First = Link.natural a.Target.Link psi
                      SecondLower = natural lower
                      SecondUpper = natural upper },
                    closedLow && closedHigh
                ),
                ridge.Point

        let below, above = List.init slices position |> List.partition (fun psi -> psi < centre)
        let walk positions = List.mapFold slice fit.Peak.Point positions |> fst |> List.choose id
        let traced = List.rev (walk (List.rev below)) @ walk above

        { First = first
          Second = second
          Boundary = List.map fst traced
          IsBounded = closedBelow && closedAbove && List.forall snd traced }

/// A limit is the extreme of a quantity over the whole likelihood set, which may be in several pieces.
module internal Lifetime.Core.SetLimit

open System

/// The limit on the branch through a peak.
let private fromPeak (quest: Quest) (peak: Peak) (local: Local) : Limit =
    if Double.IsFinite local.Psi then
        let error = if local.Error > 0.0 && local.Error < infinity then local.Error else 1.0
        ProfileLimit.find quest (ProfilePoint.ofPeak local.Psi peak) local.Tangent error
    elif quest.Direction * local.Psi > 0.0 then
        Limit.Unbounded
    else
        EndLimit.find quest peak

/// Walks on from a foothold that is in the set, and beyond the limit so far.
let private extend (quest: Quest) (limit: Limit) (foothold: Foothold) : Limit =
    match limit with
    | Limit.Found known when foothold.Height > quest.Floor ->
        let psi = quest.Target.Value foothold.Point

        let start =
            { Psi = psi
              Point = foothold.Point
              Height = foothold.Height
              Slope = 0.0
              Settled = true }

        if not (quest.Direction * psi > quest.Direction * known.Psi) then limit
        elif Double.IsInfinity psi then Limit.Unbounded
        else ProfileLimit.findFrom quest start
    | _ -> limit

let find (quest: Quest) (peak: Peak) (local: Local) : Limit =
    List.fold (extend quest) (fromPeak quest peak local) quest.Surface.Footholds

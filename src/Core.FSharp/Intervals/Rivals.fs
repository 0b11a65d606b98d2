/// Looks for a higher branch of a profile than the one that a walk has followed.
module internal Lifetime.Core.Rivals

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

/// Higher branches at a point's ψ: climbs from the footholds and, where there may be more, from far out along each
/// coordinate and from the search's starts.
let above (surface: Surface) (target: Target) (point: ProfilePoint) : ProfilePoint seq =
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
    |> Seq.choose (keepingHeld >> Profile.at surface target point.Psi)
    |> Seq.filter (fun other -> other.Height > point.Height + Peak.Distinct && (other.Settled || not surface.IsSpiked))
    |> Seq.choose (admitted surface target)
    |> Seq.filter (fun other -> not (surface.IsOnSpike other.Point))

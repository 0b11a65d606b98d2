// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
namespace Lifetime.Core

/// A straight line on probability paper: position = Location + Slope × height. A position is log t, or t for a law on
/// the whole line.
type internal PaperLine = { Location: float; Slope: float }

/// The paper on which every distribution of a family is straight. A share's height is its position under one
/// reference distribution. That is read from the formulas, so a user's family has a paper too.
[<Sealed>]
type internal Paper private (law: Compiled, reference: float[]) =
    /// The logs of the cumulative hazards at which lines are compared, and the two of them that fix one.
    static let probes, low, high = [| -4.0; -2.5; -1.0; 0.3; 1.2 |], -1.0, 0.3

    /// Heights that should agree do so to this.
    static let agreement = 1e-7

    /// Newton's method needs two or three steps for the built-in families.
    static let mostSteps = 40

    let k = reference.Length
    let positionAt (point: float[]) (logH: float) = Moments.position law point [||] logH 0.0
    let heights = probes |> Array.map (fun logH -> (positionAt reference logH)[0])
    let lowHeight, highHeight = (positionAt reference low)[0], (positionAt reference high)[0]
    let invert = law.Quantiles reference

    /// One step of Newton's towards the line: in the position of one share, and the log of its gap to another.
    let stepTowards (line: PaperLine) (point: float[]) =
        let first, second = positionAt point low, positionAt point high
        let miss, gap = line.Location + line.Slope * lowHeight - first[0], second[0] - first[0]

        if k = 1 then
            [| miss / first[1] |]
        else
            let widen, slope =
                log (line.Slope * (highHeight - lowHeight) / gap), fun i -> (second[i] - first[i]) / gap

            let determinant = first[1] * slope 2 - first[2] * slope 1

            [| (miss * slope 2 - first[2] * widen) / determinant
               (first[1] * widen - slope 1 * miss) / determinant |]

    let rec solve (remaining: int) (line: PaperLine) (point: float[]) =
        let step = stepTowards line point
        let next = Array.map2 (+) point step

        if remaining = 0 || not (Jet.isFinite next) then
            None
        elif Array.forall2 (fun (s: float) (u: float) -> abs s <= agreement * (1.0 + abs u)) step next then
            Some next
        else
            solve (remaining - 1) line next

    /// Whether the line is free to turn. If not, its slope is 1.
    member _.HasFreeSlope: bool = k = 2

    member _.Heights(shares: float[]) : float[] =
        invert [| shares |> Array.map (fun share -> Special.log1p -share) |] |> Array.map law.PositionOf

    /// The working point whose distribution is a line.
    member _.PointOf(line: PaperLine) : float[] option = solve mostSteps line reference

    /// Whether the distribution at a point is a line, and one of slope 1 where the slope is not free.
    member private _.IsStraight(point: float[]) : bool =
        let first, second = (positionAt point low)[0], (positionAt point high)[0]
        let slope = if k = 2 then (second - first) / (highHeight - lowHeight) else 1.0

        let isOnLine logH height =
            abs ((positionAt point logH)[0] - first - slope * (height - lowHeight)) < agreement * (1.0 + abs height)

        Array.forall2 isOnLine probes heights

    /// None unless the family has one or two free parameters, which only shift and turn its line.
    static member Of(family: Family) : Paper option =
        let k = family.Compiled.Free.Length

        if Model.hasStraightPaper family.Model && family.Definition.Covariates.Length = 0 && (k = 1 || k = 2) then
            Some(Paper(family.Compiled, Array.zeroCreate k))
            |> Option.filter (fun paper ->
                [ 0.4; -0.7 ] |> List.forall (fun u -> paper.IsStraight(Array.init k (fun i -> u + 0.2 * float i))))
        else
            None

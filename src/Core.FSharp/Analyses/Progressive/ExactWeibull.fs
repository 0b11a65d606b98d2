namespace Lifetime.Core

/// The pivots of a progressive Weibull sample, with dᵢ = log(xᵢ / x₁) and weights Rᵢ + 1. All is in logs.
[<Sealed>]
type internal WeibullPivots(sample: ProgressiveSample) =
    let times = Array.ofList sample.Times

    let gaps =
        times
        |> Array.map (fun t ->
            if t < 2.0 * times[0] then
                Special.log1p ((t - times[0]) / times[0])
            else
                log t - log times[0])

    let weights = sample.Scheme.Removals |> List.map (fun r -> float r + 1.0) |> Array.ofList
    let widest = Array.last gaps

    /// Σ w f(d) exp(shape (d − widest)).
    let scaledSum (shape: float) (f: float -> float) =
        Array.fold2 (fun sum w d -> sum + w * f d * exp (shape * (d - widest))) 0.0 weights gaps

    let logSum (shape: float) = shape * widest + log (scaledSum shape (fun _ -> 1.0))

    member _.Exist = widest > 0.0

    /// The shape at which T₁ = Σ w (exp(shape d) − 1) / (n (m − 1)) is the p quantile of F(2m − 2, 2). That law has
    /// CDF (k f / (k f + 1))ᵏ with k = m − 1.
    member _.Shape(p: float) =
        let logRoot = log p / float (times.Length - 1)
        let wanted = logRoot - Special.log1mExp logRoot + log (float sample.Scheme.Units)

        let excess logShape =
            let shape = exp logShape in
            shape * widest + log (scaledSum shape (fun d -> -Special.expm1(-shape * d))) - wanted

        exp (Roots.increasing excess -(log widest) 1.0 Special.MostLog)

    /// The log scale at which T₂ = 2 Σ w (x / scale)^shape has a value.
    member _.LogScale(shape: float, chiSquare: float) = log times[0] + (logSum shape - log (0.5 * chiSquare)) / shape

    /// Has the sign of that log scale's slope in the shape, and rises with the shape.
    member _.Turning(shape: float, chiSquare: float) =
        shape * scaledSum shape id / scaledSum shape (fun _ -> 1.0) - logSum shape + log (0.5 * chiSquare)

/// The exact joint confidence region of a Weibull's shape and scale: each of two independent pivots is held within
/// its limits with probability √level.
[<Sealed; StructuredFormatDisplay "{Display}">]
type ExactRegion internal (pivots: WeibullPivots, failures: int, level: float) =
    let tail = 0.5 * (1.0 - level) / (1.0 + sqrt level)
    let least, most = pivots.Shape tail, pivots.Shape(1.0 - tail)
    let small = IncompleteGamma.chiSquareQuantile (2.0 * float failures) tail
    let large = IncompleteGamma.chiSquareQuantile (2.0 * float failures) (1.0 - tail)

    let slice shape =
        { First = shape
          SecondLower = exp (pivots.LogScale(shape, large))
          SecondUpper = exp (pivots.LogScale(shape, small)) }

    /// Enough for a smooth outline, and for an area whose width changes by many powers of ten.
    let boundarySteps, areaPanels = 100, 48

    let shapeAt (share: float) = if share = 1.0 then most else least * (most / least) ** share

    /// The region's extent in shape.
    member _.Shape: Interval = { Lower = least; Upper = most }

    /// Its whole extent in scale, which is wider than its corners suggest.
    member _.Scale: Interval =
        // Each edge falls and then rises, so its top is at an end and its bottom at an end or at the turn.
        let turning shape = pivots.Turning(shape, large)

        let lowest =
            if turning least >= 0.0 then least
            elif turning most <= 0.0 then most
            else Roots.between turning least most

        { Lower = (slice lowest).SecondLower
          Upper = max (slice least).SecondUpper (slice most).SecondUpper }

    /// The scale's limits at 101 shapes, from the least to the greatest.
    member _.Boundary: RegionSlice list =
        List.init (boundarySteps + 1) (fun i -> slice (shapeAt (float i / float boundarySteps)))

    /// The area, in units of shape × time.
    member this.Area: float =
        let width logShape = let s = slice (exp logShape) in s.First * (s.SecondUpper - s.SecondLower)
        let edge i = log (shapeAt (pown (float i / float areaPanels) 2))

        if this.Scale.Upper = infinity then
            infinity
        else
            Seq.init areaPanels (fun i -> Quadrature.smooth width (edge i) (edge (i + 1))) |> Seq.sum

    /// Whether the region holds a shape and scale.
    member _.Contains(shape: float, scale: float) : bool =
        shape >= least
        && shape <= most
        && log scale >= pivots.LogScale(shape, large)
        && log scale <= pivots.LogScale(shape, small)

    /// Its extent in shape and scale.
    override this.ToString() : string = $"exact region of shape {this.Shape} and scale {this.Scale}"

    member private this.Display: string = this.ToString()

/// Limits for a Weibull that are exact at any sample size.
[<NoEquality; NoComparison>]
type ExactWeibull =
    {
        /// The F-pivot interval for the shape.
        Shape: Interval
        /// The joint region of shape and scale.
        Region: ExactRegion
    }

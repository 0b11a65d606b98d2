// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
namespace Lifetime.Core

open System
open System.Numerics

/// The function y^Power·exp(−Rate·y) on (Low, High), taken Copies times in a convolution.
[<Struct; NoEquality; NoComparison>]
type internal Piece = { Low: float; High: float; Power: int; Rate: float; Copies: int }

/// The Laplace transform of a piece.
module internal Piece =
    let private logPower (piece: Piece) (y: float) = if piece.Power = 0 then 0.0 else float piece.Power * log y
    let logValue (piece: Piece) (y: float) = logPower piece y - piece.Rate * y

    let mode (piece: Piece) =
        if piece.Rate <= 0.0 then
            piece.High
        else
            Math.Clamp(float piece.Power / piece.Rate, piece.Low, piece.High)

    /// The sum is near 1, so this is a hundredth of its rounding.
    [<Literal>]
    let private NegligibleTerm = 1e-18

    /// 1 + r₁ + r₁r₂ + …, for ratios that shrink from below 1.
    let inline private series ([<InlineIfLambda>] ratio: float -> Complex) =
        let mutable term = Complex.One
        let mutable sum = Complex.One
        let mutable j = 1.0

        while abs term.Real + abs term.Imaginary > NegligibleTerm do
            term <- term * ratio j
            sum <- sum + term
            j <- j + 1.0

        sum

    /// ∫ (y / c)^Power·exp(−z (y − c)) dy with z = Rate + iω, about an anchor c near the mode. Each end uses the
    /// incomplete gamma series whose terms shrink there, so none is much larger than the result at ω = 0.
    let transform (piece: Piece) (c: float) (omega: float) : Complex =
        let p, z, width = float piece.Power, Complex(piece.Rate, omega), piece.High - piece.Low

        let integrand (y: float) =
            Complex.Exp(Complex((if p = 0.0 then 0.0 else p * Special.log1p ((y - c) / c)), 0.0) - z * (y - c))

        let fromZero (y: float) =
            if y = 0.0 then
                Complex.Zero
            else
                integrand y * (y / (p + 1.0)) * series (fun j -> z * (y / (p + 1.0 + j)))

        let toInfinity (y: float) =
            integrand y / z
            * (if p = 0.0 then
                   Complex.One
               else
                   let r = Complex.Reciprocal(z * y) in series (fun j -> r * (p + 1.0 - j)))

        let size = Complex.Abs z

        if (size + (if p = 0.0 then 0.0 else p / piece.Low)) * width < 2.0 then
            Quadrature.short.Value
            |> Array.fold (fun sum (x, w) -> sum + integrand (piece.Low + x * width) * (w * width)) Complex.Zero
        elif p = 0.0 || size * piece.Low >= p then
            toInfinity piece.Low - toInfinity piece.High
        elif size * piece.High <= p + 1.0 then
            fromZero piece.High - fromZero piece.Low
        else
            let whole =
                Complex.Exp(Complex(Special.logGamma (p + 1.0) + log c, 0.0) + z * c - Complex.Log(z * c) * (p + 1.0))

            whole - fromZero piece.Low - toInfinity piece.High

    /// log ∫ of the piece.
    let logMass (piece: Piece) = let c = mode piece in logValue piece c + log (transform piece c 0.0).Real

    /// At this phase the next term of its series is 1e-10 of the first.
    [<Literal>]
    let private SmallPhase = 1e-5

    /// The mean of the piece as a density, less its mode.
    let meanPastMode (piece: Piece) =
        let c = mode piece
        let mass = (transform piece c 0.0).Real
        // The mass over the peak is the piece's width, so this frequency is small and the phase is its mean.
        let omega = SmallPhase / mass
        -(transform piece c omega).Phase / omega

/// Convolutions of pieces with no cancellation. The printed alternating sums lose every digit by n = 100.
module internal Convolution =
    let private total (f: Piece -> float) (pieces: Piece list) =
        pieces |> List.sumBy (fun piece -> float piece.Copies * f piece)

    /// For up to four factors: nested quadrature of a positive, log-concave integrand, split at its kinks.
    let rec private direct (factors: Piece list) (s: float) : float =
        match factors with
        | [ only ] -> if s >= only.Low && s <= only.High then Piece.logValue only s else -infinity
        | _ ->
            let first, second = List.splitAt (factors.Length / 2) factors

            let knots part =
                part
                |> List.fold (fun sums (p: Piece) -> sums |> List.collect (fun x -> [ x + p.Low; x + p.High ])) [ 0.0 ]

            let own, other = knots first, knots second |> List.map (fun x -> s - x)
            let low, high = max (List.min own) (List.min other), min (List.max own) (List.max other)

            own @ other
            |> List.filter (fun x -> x >= low && x <= high)
            |> Sorted.distinct
            |> Array.pairwise
            |> Array.fold
                (fun sum (a, b) ->
                    Special.logSumExp sum (Quadrature.logOfPeak (fun y -> direct first y + direct second (s - y)) a b))
                -infinity

    /// A period of this many deviations makes the aliases negligible.
    [<Literal>]
    let private PeriodDeviations = 45.0

    /// The share of the sum that may be left out: a tenth of the accuracy promised.
    [<Literal>]
    let private Remainder = 1e-11

    /// Tilts the pieces until s is the mean of their sum, where its density is near its peak, then inverts the
    /// characteristic function by the trapezoid rule.
    let private inverted (pieces: Piece list) (s: float) : float =
        let tilted tilt = pieces |> List.map (fun piece -> { piece with Rate = piece.Rate + tilt })
        let excess tilt = let these = tilted tilt in (s - total Piece.mode these) - total Piece.meanPastMode these
        let tilt = Roots.increasing excess -pieces.Head.Rate 1.0 Special.huge
        let these = tilted tilt

        let parts =
            these
            |> List.map (fun piece -> let c = Piece.mode piece in piece, c, (Piece.transform piece c 0.0).Real)

        let offset = s - total Piece.mode these

        let logCharacteristic (omega: float) =
            parts
            |> List.fold
                (fun (sum: Complex) (piece, c, mass) ->
                    let l = Complex.Log(Piece.transform piece c omega / mass) in
                    sum + Complex(float piece.Copies * l.Real, float piece.Copies * l.Imaginary))
                (Complex(0.0, omega * offset))

        let rough = sqrt (parts |> List.sumBy (fun (piece, _, mass) -> float piece.Copies * mass * mass))
        let deviation = sqrt (-2.0 * (logCharacteristic (0.2 / rough)).Real) * rough / 0.2
        let step = 2.0 * Math.PI / min (PeriodDeviations * deviation) (total (fun p -> p.High - p.Low) pieces)

        // A law with one peak has |φ(ω)| ≤ 2·peak / ω, which bounds all that is left of the sum.
        let remainder (omega: float) =
            omega / step
            * exp (
                parts
                |> List.sumBy (fun (piece, _, mass) -> float piece.Copies * min 0.0 (log (2.0 / (mass * omega))))
            )

        let mutable sum = 1.0
        let mutable omega = step

        while remainder omega > Remainder * sum do
            let term = logCharacteristic omega
            sum <- sum + (if term.Real > -Special.MostLog then 2.0 * exp term.Real * cos term.Imaginary else 0.0)
            omega <- step * round (omega / step + 1.0)

        let logScale =
            List.fold2
                (fun all (piece: Piece) (_, c, mass) -> all + float piece.Copies * (Piece.logValue piece c + log mass))
                0.0
                pieces
                parts

        logScale + tilt * offset + log (sum * step / (2.0 * Math.PI))

    /// The log of the pieces' convolution at s, to a relative 1e-10 however small it is.
    let logAt (pieces: Piece list) (s: float) : float =
        let pieces = pieces |> List.filter (fun piece -> piece.Copies > 0)
        let copies = pieces |> List.sumBy _.Copies

        if copies = 1 then
            direct pieces s
        elif
            s <= total _.Low pieces
            || s >= total _.High pieces
            || pieces |> List.exists (fun p -> p.High <= p.Low)
        then
            -infinity
        elif copies <= 4 then
            direct (pieces |> List.collect (fun piece -> List.replicate piece.Copies { piece with Copies = 1 })) s
        else
            inverted pieces s

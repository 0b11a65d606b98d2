namespace Lifetime.Core

/// A value with its first and second derivatives in one variable, as plain numbers or as SIMD vectors.
[<Struct; NoEquality; NoComparison>]
type internal Series<'T> = { Value: 'T; First: 'T; Second: 'T }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Series =
    let inline line (value: 'T) (slope: 'T) : Series<'T> =
        { Value = value; First = slope; Second = LanguagePrimitives.GenericZero }

    let inline (+.) (a: Series<'T>) (b: Series<'T>) : Series<'T> =
        { Value = a.Value + b.Value; First = a.First + b.First; Second = a.Second + b.Second }

    let inline ( *. ) (a: Series<'T>) (b: Series<'T>) : Series<'T> =
        let cross: 'T = a.First * b.First

        { Value = a.Value * b.Value
          First = (a.First * b.Value: 'T) + (a.Value * b.First: 'T)
          Second = (a.Second * b.Value: 'T) + (cross + cross: 'T) + (a.Value * b.Second: 'T) }

    let inline negate (a: Series<'T>) : Series<'T> = { Value = -a.Value; First = -a.First; Second = -a.Second }

    let inline inverse (a: Series<'T>) : Series<'T> =
        let r: 'T = (LanguagePrimitives.GenericOne: 'T) / a.Value
        let ratio: 'T = a.First * r
        let square: 'T = ratio * ratio
        let bend: 'T = (square + square: 'T) - (a.Second * r: 'T)
        { Value = r; First = -(ratio * r: 'T); Second = bend * r }

    let logOf (a: Series<float>) : Series<float> =
        let ratio = a.First / a.Value
        { Value = log a.Value; First = ratio; Second = a.Second / a.Value - ratio * ratio }

    /// f(a), from the value and two derivatives of f there.
    let chain (value: float) (slope: float) (curvature: float) (a: Series<float>) : Series<float> =
        { Value = value
          First = slope * a.First
          Second = slope * a.Second + curvature * a.First * a.First }

    let sqrtOf (a: Series<float>) : Series<float> =
        let root = sqrt a.Value
        chain root (0.5 / root) (-0.25 / (root * a.Value)) a

    /// Σ coefficients[i]·xⁱ.
    let polynomial (coefficients: float[]) (x: Series<float>) : Series<float> =
        Array.foldBack (fun c sum -> sum *. x +. line c 0.0) coefficients (line 0.0 0.0)

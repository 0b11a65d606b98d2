/// The law with mean = scale and λ = shape·scale: F = Φ(a) + exp(2·shape)·Φ(−b), where for x = t / scale, a and b are
/// √(shape / x)·(x ∓ 1).
module internal Lifetime.Core.InverseGaussian

let private normal = StandardLaw.normal

/// a, and the gap b − a.
let private arguments (scale: Real) (shape: Real) (t: Real) =
    let root = exp (0.5 * (log shape - log (t / scale)))
    root * (t / scale - 1.0), 2.0 * root

let private logDensity (scale: Real) (shape: Real) (t: Real) =
    let a, gap = arguments scale shape t
    normal.LogDensity a + log (0.5 * gap) - log t

let private logReflection (shape: Real) (b: Real) = 2.0 * shape + normal.LogSurvival b

let private logCdfAsWritten (scale: Real) (shape: Real) (t: Real) =
    let a, gap = arguments scale shape t
    Real.logSumExp (normal.LogCdf a) (logReflection shape (a + gap))

/// Past this a, the two terms of S nearly cancel, and the series below is within 1e-10.
[<Literal>]
let private FarTail = 30.0

/// S = φ(a)·(M(a) − M(b)) for Mills' ratio M(x) = 1/x − 1/x³ + 3/x⁵ …, with 1/a − 1/b taken out of every term.
let private logFarTail (a: Real) (gap: Real) =
    let u, v = 1.0 / a, 1.0 / (a + gap)
    let sums = [ 1..8 ] |> List.scan (fun (sum: Real) n -> sum * u + v ** float n) (Real.constant 1.0)

    normal.LogDensity a
    + log (gap * u * v)
    + Real.log1p (-sums[2] + 3.0 * sums[4] - 15.0 * sums[6] + 105.0 * sums[8])

let private logUpperTail (scale: Real) (shape: Real) (t: Real) =
    let a, gap = arguments scale shape t
    let near = normal.LogSurvival a + Real.log1mExp (logReflection shape (a + gap) - normal.LogSurvival a)
    Real.ifNegative (a - FarTail) near (logFarTail a gap)

/// Each tail comes from the other where that is the smaller.
let private sharp (own: Real -> Real -> Real -> Real) other (scale: Real) (shape: Real) (t: Real) =
    Definition.sharpSurvival (other scale shape t) (own scale shape t)

/// From the lognormal with the same mean and variance.
let private starts (sample: Sample) =
    LocationScale.guesses normal (Sample.sketch true sample)
    |> Seq.map (fun (mu, wide) ->
        let sigma = min wide 3.0

        { Values = [| exp (mu + 0.5 * sigma * sigma); 1.0 / Special.expm1 (sigma * sigma) |]
          Steps = [| min 1.0 sigma; 1.0 |] })

let definition: Definition =
    { Definition.create
          "inverse-gaussian"
          [| Parameter.positive "scale"; Parameter.positive "shape" |]
          (Named.two logDensity)
          (Named.two (sharp logUpperTail logCdfAsWritten))
          (Named.two (sharp logCdfAsWritten logUpperTail))
          starts with
        Mean = Some(Named.two (fun scale _ -> scale)) }

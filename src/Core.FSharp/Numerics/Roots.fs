// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Roots of monotone functions, and peaks. MathNet's finders need finite values and an absolute tolerance; ours have
/// neither.
module internal Lifetime.Core.Roots

open System

/// Two units in the last place: a shorter step would not move.
[<Literal>]
let private LeastRelativeStep = 4e-16

/// Bisection alone would by then have narrowed the bracket by a factor of 10⁹⁰.
[<Literal>]
let private MostSteps = 300

/// Chandrupatla's method: inverse quadratic steps where they are safe, else bisection.
let private refine (f: float -> float) (first: float) (atFirst: float) (second: float) (atSecond: float) =
    let rec narrow remaining (a: float) (fa: float) (b: float) (fb: float) (share: float) =
        let x = a + share * (b - a)
        let fx = f x

        let struct (b, fb, c, fc) =
            if (fx < 0.0) = (fa < 0.0) then struct (b, fb, a, fa) else struct (a, fa, b, fb)

        let best = if abs fx < abs fb then x else b
        let least = (LeastRelativeStep * abs best + Special.tiny) / abs (b - x)

        if fx = 0.0 || least > 0.5 || remaining = 0 then
            best
        else
            let xi = (x - b) / (c - b)
            let phi = (fx - fb) / (fc - fb)

            let next =
                if phi * phi < xi && (1.0 - phi) * (1.0 - phi) < 1.0 - xi then
                    fx / (fb - fx) * fc / (fb - fc) + (c - x) / (b - x) * fx / (fc - fx) * fb / (fc - fb)
                else
                    0.5

            narrow (remaining - 1) x fx b fb (Math.Clamp(next, least, 1.0 - least))

    if atFirst = 0.0 then first
    elif atSecond = 0.0 then second
    else narrow MostSteps first atFirst second atSecond 0.5

/// The root of f between two points where its signs differ. Values may be infinite.
let between (f: float -> float) (a: float) (b: float) = refine f a (f a) b (f b)

/// The root of an increasing f, bracketed by doubling steps from a guess; ±∞ if none lies within ±limit.
let increasing (f: float -> float) (guess: float) (step: float) (limit: float) =
    let atGuess = f guess
    let direction = if atGuess < 0.0 then 1.0 else -1.0

    let rec expand (near: float) atNear step =
        let far = Math.Clamp(near + direction * step, -limit, limit)
        let atFar = f far

        if (atFar < 0.0) <> (atNear < 0.0) || atFar = 0.0 then refine f near atNear far atFar
        elif abs far < limit then expand far atFar (2.0 * step)
        else direction * infinity

    if atGuess = 0.0 then guess else expand guess atGuess step

/// The place and the value of the highest f that golden sections meet between two points, narrowing to this share of
/// their distance. It needs no slope, so a peak may be a kink.
let peak (f: float -> float) (share: float) (a: float) (b: float) : float * float =
    let golden = 0.5 * (sqrt 5.0 - 1.0)

    let rec narrow (left: float) (near: float) (far: float) (inner: float) (atInner: float) =
        let probe = inner + (1.0 - golden) * (far - inner)
        let atProbe = f probe

        if left < share then (if atProbe > atInner then probe, atProbe else inner, atInner)
        elif atProbe > atInner then narrow (golden * left) inner far probe atProbe
        else narrow (golden * left) probe near inner atInner

    let inner = a + (1.0 - golden) * (b - a)
    narrow 1.0 a b inner (f inner)

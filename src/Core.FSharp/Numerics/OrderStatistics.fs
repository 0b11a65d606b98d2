/// Quantiles and moments of simulated values.
module internal Lifetime.Core.OrderStatistics

/// A rank such as 2000 × 0.025 can fall this short of a whole number by rounding.
[<Literal>]
let private RankSlack = 1e-9

/// The (n + 1)p-th smallest of sorted values, interpolated. It falls below a further draw with probability p,
/// which makes a Monte Carlo critical value exact; infinite values are allowed.
let quantile (sorted: float[]) (p: float) =
    let position = System.Math.Clamp(float (sorted.Length + 1) * p - 1.0, 0.0, float (sorted.Length - 1))
    let below = int (position + RankSlack)
    let share = position - float below

    if share < RankSlack || sorted[below] = sorted[below + 1] then sorted[below]
    elif sorted[below] = -infinity then -infinity
    else sorted[below] + share * (sorted[below + 1] - sorted[below])

/// Equal-tailed limits for a count, from sorted draws. Both are draws, so both are whole.
let countLimits (sorted: float[]) (level: float) =
    let outside = max 0 (int (float (sorted.Length + 1) * 0.5 * (1.0 - level) + RankSlack) - 1)
    sorted[outside], sorted[sorted.Length - 1 - outside]

/// The sample standard deviation; infinite if a value is.
let deviation (values: float[]) =
    let mean = Array.average values

    if System.Double.IsFinite mean && values.Length > 1 then
        sqrt (Array.sumBy (fun x -> (x - mean) * (x - mean)) values / float (values.Length - 1))
    else
        infinity

/// The number of places, from the first, that pass a test which holds up to some place and never after.
let countWhile (count: int) (holds: int -> bool) : int =
    let mutable low, high = 0, count

    while low < high do
        let middle = low + (high - low) / 2
        if holds middle then low <- middle + 1 else high <- middle

    low

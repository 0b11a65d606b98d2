namespace Lifetime.Core

/// The logs of the three factors in the law of a truncated sum. Only their product matters, so a family may move a
/// term from one to another to keep the logs small.
[<NoEquality; NoComparison>]
type internal SumFactors =
    {
        /// ŵ(s): the chance that an untruncated sample with sum s lies wholly within the limits.
        Weight: float
        /// w: one over the chance that one untruncated value lies within them.
        Normaliser: float
        /// g(s): the law of the sum of the untruncated values.
        Untruncated: float
    }

    /// The unbiasedness equivalence principle: the truncated law of the sum of n values is weight × normaliserⁿ × the
    /// untruncated law.
    member factors.LogLaw(n: int) : float = factors.Weight + float n * factors.Normaliser + factors.Untruncated

/// What a truncated family supplies to the unbiasedness equivalence principle. Values are measured from the origin
/// of the family, and the parameter is its scale or rate.
[<NoEquality; NoComparison>]
type internal SumFamily =
    {
        /// The factors for n values with sum s, at a parameter.
        Factors: int -> float -> float -> SumFactors
        /// For n values with sum s, the function from the parameter to log P(S ≥ s) if upper, else log P(S ≤ s).
        LogTail: int -> float -> bool -> float -> float
        /// P(X₁ ≥ t | S = s) for n values and a t inside the limits.
        Conditional: int -> float -> float -> float
        /// P(X ≥ t) at a parameter.
        Reliability: float -> float -> float
        /// The parameter at which the law has this mean, if any.
        MatchMean: float -> float option
        /// The unbiased estimate of the parameter from n values with sum s, if there is one.
        Unbiased: int -> float -> float option
    }

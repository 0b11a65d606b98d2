namespace Lifetime.Core

/// Two limits.
type Interval =
    {
        /// The lower limit.
        Lower: float
        /// The upper limit; it may be infinite.
        Upper: float
    }

    /// Upper − Lower.
    member this.Length: float = if this.Upper = this.Lower then 0.0 else this.Upper - this.Lower

/// A future count.
type Prediction =
    {
        /// The expected count.
        Value: float
        /// The lower prediction limit.
        Lower: float
        /// The upper prediction limit.
        Upper: float
    }

/// A quantity's value and limits. Nothing here is NaN: a limit that does not exist is the end of the quantity's
/// range, which may be infinite.
type Estimate =
    {
        /// The estimate. It is infinite for a quantile that is never reached or a mean that diverges.
        Value: float
        /// On the natural scale; infinite where there is none.
        StandardError: float
        /// The lower limit.
        Lower: float
        /// The upper limit.
        Upper: float
    }

/// How a bootstrap went. Resamples with no estimate are left out, as data with none would have had no limits.
type ResamplingRecord =
    {
        /// The design used, in words.
        Design: string
        /// The number of data sets drawn.
        Resamples: int
        /// The number that had no estimate.
        FailedResamples: int
        /// The seed.
        Seed: int
    }

/// Several estimates by one method.
type Estimates =
    {
        /// In the order asked for.
        Values: Estimate list
        /// The bootstrap, if there was one.
        Resampling: ResamplingRecord option
        /// What to be careful of.
        Warnings: string list
    }

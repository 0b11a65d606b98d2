namespace Lifetime.Core

/// Identical units whose life is within (Lower, Upper], and that are in the data only because it is within
/// (Entry, Limit]. Equal ends are an exact failure, Lower 0 is left-censored, and an infinite Upper is a survivor.
[<Struct>]
type Observation =
    {
        /// The last age at which the units were known to work.
        Lower: float
        /// The first age at which they were known to have failed.
        Upper: float
        /// The number of units.
        Count: int64
        /// The left truncation time; 0 for none.
        Entry: float
        /// The right truncation time; infinity for none.
        Limit: float
    }

/// Rows of life data.
[<RequireQualifiedAccess>]
module Observation =
    /// A unit that failed within (lower, upper].
    let failedBetween (lower: float) (upper: float) : Observation =
        { Lower = lower; Upper = upper; Count = 1L; Entry = 0.0; Limit = infinity }

    /// A unit that failed at a known age.
    let failure (time: float) : Observation = failedBetween time time

    /// A unit still working at an age.
    let survivor (time: float) : Observation = failedBetween time infinity

    /// A unit found failed at its first inspection.
    let failedBefore (time: float) : Observation = failedBetween 0.0 time

    /// The same row for many identical units.
    let withCount (count: int64) (row: Observation) : Observation = { row with Count = count }

    /// The same row, seen only because the unit lived past this age.
    let withEntry (entry: float) (row: Observation) : Observation = { row with Entry = entry }

    /// The same row, seen only because the unit failed by this age.
    let withLimit (limit: float) (row: Observation) : Observation = { row with Limit = limit }

    /// Counts are summed as doubles, which are exact up to 2⁵³.
    [<Literal>]
    let internal MostUnits = 9_000_000_000_000_000L

    let inline internal isValid (row: Observation) =
        row.Lower >= 0.0
        && row.Lower < infinity
        && row.Upper >= row.Lower
        && row.Count >= 0L
        && row.Count <= MostUnits
        && row.Entry >= 0.0
        && row.Limit > row.Entry
        && (row.Upper > row.Entry || row.Entry = 0.0)
        && (row.Lower < row.Limit || row.Upper = row.Limit)

    /// The field and the fix, for a row that is not valid.
    let internal fault (row: Observation) =
        let show = Text.exact
        let single = row.Lower.Equals row.Upper || row.Upper = infinity
        let lower, upper = if single then "time", "time" else "lower", "upper"

        if not (row.Lower >= 0.0 && row.Lower < infinity) then
            lower, $"{lower} {show row.Lower} is not an age. Give a finite number of at least 0."
        elif System.Double.IsNaN row.Upper then
            upper, "upper is not a number. Give an age, or leave it open for a survivor."
        elif row.Upper < row.Lower then
            upper, $"upper {show row.Upper} is below lower {show row.Lower}. Swap them, or correct one."
        elif row.Count < 0L || row.Count > MostUnits then
            "count", $"count {row.Count} is not a number of units. Give a whole number from 0 to 9e15."
        elif row.Entry < 0.0 || System.Double.IsNaN row.Entry then
            "entry", $"entry {show row.Entry} is not an age. Give a number of at least 0."
        elif row.Limit <= row.Entry || System.Double.IsNaN row.Limit then
            "limit", $"limit {show row.Limit} is not above entry {show row.Entry}. Correct one, or leave it open."
        elif row.Upper <= row.Entry then
            upper,
            $"a failure by {show row.Upper} is not after entry {show row.Entry}. A unit is in the data only if it "
            + "lived past its entry: correct one of the two."
        else
            lower,
            $"a life past {show (min row.Lower row.Upper)} is outside limit {show row.Limit}. A unit is in the data "
            + "only if it failed by its limit: correct one of the two."

namespace Lifetime.Core

open System.Globalization

/// Numbers in messages, whatever the culture.
module internal Text =
    /// As the user would have typed it.
    let exact (x: float) = x.ToString("G15", CultureInfo.InvariantCulture)

    /// To four figures.
    let short (x: float) = x.ToString("G4", CultureInfo.InvariantCulture)

    let list (words: string seq) = String.concat ", " words

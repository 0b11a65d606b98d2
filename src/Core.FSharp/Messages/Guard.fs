namespace Lifetime.Core

/// Checks of arguments, which throw: a bad argument is the caller's mistake, where bad data are an error value.
module internal Guard =
    let require (holds: bool) (name: string) (rule: string) (value: float) =
        if not holds then
            raise (System.ArgumentException($"The {name} must be {rule}, not {Text.exact value}."))

    let positive name (value: float) = require (value > 0.0 && value < infinity) name "a positive number" value

    let nonNegative name (value: float) = require (value >= 0.0 && value < infinity) name "a number of at least 0" value

    let probability name (value: float) = require (value > 0.0 && value < 1.0) name "above 0 and below 1" value

    let atLeast name (least: int) (value: int64) = require (value >= int64 least) name $"at least {least}" (float value)

    /// Throws for an argument that is wrong in another way.
    let refuse (message: string) : 'T = raise (System.ArgumentException message)

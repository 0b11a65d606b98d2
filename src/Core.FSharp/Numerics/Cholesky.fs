/// Cholesky factors of small symmetric matrices, stored by rows in one array. They sit in the innermost loop of
/// every fit, and must report an indefinite matrix without the exception that MathNet throws.
module internal Lifetime.Core.Cholesky

/// A pivot under this share of its diagonal entry is what rounding leaves of a zero.
[<Literal>]
let private LeastPivot = 1e-13

/// Writes the lower factor of sign × A + shift × I, with A at an offset. Returns the first pivot that is not
/// clearly positive, or −1 when the matrix is positive definite.
let factor (size: int) (source: float[]) (offset: int) (sign: float) (shift: float) (lower: float[]) =
    let mutable failed = -1
    let mutable i = 0

    while i < size && failed < 0 do
        for j in 0..i do
            let entry = sign * source[offset + i * size + j] + (if i = j then shift else 0.0)
            let mutable sum = entry

            for m in 0 .. j - 1 do
                sum <- sum - lower[i * size + m] * lower[j * size + m]

            if j < i then lower[i * size + j] <- sum / lower[j * size + j]
            elif sum > LeastPivot * abs entry then lower[i * size + i] <- sqrt sum
            else failed <- i

        i <- i + 1

    failed

/// Overwrites b with the solution of L Lᵀ x = b.
let solve (size: int) (lower: float[]) (b: float[]) =
    for i in 0 .. size - 1 do
        for m in 0 .. i - 1 do
            b[i] <- b[i] - lower[i * size + m] * b[m]

        b[i] <- b[i] / lower[i * size + i]

    for i in size - 1 .. -1 .. 0 do
        for m in i + 1 .. size - 1 do
            b[i] <- b[i] - lower[m * size + i] * b[m]

        b[i] <- b[i] / lower[i * size + i]

/// (L Lᵀ)⁻¹.
let inverse (size: int) (lower: float[]) =
    let result = Array.zeroCreate (size * size)
    let column = Array.zeroCreate size

    for i in 0 .. size - 1 do
        System.Array.Clear column
        column[i] <- 1.0
        solve size lower column
        column.CopyTo(result, i * size)

    result

/// The lower factor of a matrix, if it is positive definite.
let tryFactor (size: int) (matrix: float[]) =
    let lower = Array.zeroCreate (size * size)
    if factor size matrix 0 1.0 0.0 lower < 0 then Some lower else None

/// centre + L z for standard normal z: a draw with covariance L Lᵀ.
let draw (lower: float[]) (centre: float[]) (normal: unit -> float) =
    let size = centre.Length
    let point = Array.copy centre

    for j in 0 .. size - 1 do
        let z = normal ()

        for i in j .. size - 1 do
            point[i] <- point[i] + lower[i * size + j] * z

    point

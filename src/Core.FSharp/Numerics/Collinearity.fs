/// Finds a column that adds nothing to a constant and the columns before it.
module internal Lifetime.Core.Collinearity

type Fault =
    | Constant of column: int
    /// It changes in step with those before it.
    | InStep of column: int

/// A column with under this share of its variance left by the others changes in step with them.
[<Literal>]
let private LeastLeft = 1e-10

/// The rows are centred this many at a time, which stay in the cache.
[<Literal>]
let private Block = 1024

let private meanFromFirst (column: float[]) = Sums.about column[0] column / float column.Length

let private centre (column: float[]) (mean: float) (first: int) (count: int) (target: float[]) =
    let origin = column[0]

    for row in 0 .. count - 1 do
        target[row] <- column[first + row] - origin - mean

/// The lower triangle of the centred columns' products. The first value is subtracted first, so that a constant
/// column becomes exactly 0.
let private centredProducts (columns: float[][]) =
    let k, rows = columns.Length, columns |> Array.fold (fun _ column -> column.Length) 0
    let means, products = Array.map meanFromFirst columns, Array.zeroCreate (k * k)
    let centred = Array.init k (fun _ -> Array.zeroCreate (min Block rows))

    for first in 0..Block .. rows - 1 do
        let count = min Block (rows - first)

        for i in 0 .. k - 1 do
            centre columns[i] means[i] first count centred[i]

            for j in 0..i do
                products[i * k + j] <- products[i * k + j] + Sums.ofProducts centred[i] centred[j] count

    products

let find (columns: float[][]) : Fault option =
    let k = columns.Length

    let products =
        centredProducts columns
        |> Array.mapi (fun n x -> if n / k = n % k then x * (1.0 - LeastLeft) else x)

    match Cholesky.factor k products 0 1.0 0.0 (Array.zeroCreate (k * k)) with
    | -1 -> None
    | i when products[i * k + i] = 0.0 -> Some(Constant i)
    | i -> Some(InStep i)

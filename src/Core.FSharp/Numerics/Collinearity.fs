/// Finds a column that adds nothing to a constant and the columns before it.
module internal Lifetime.Core.Collinearity

type Fault =
    | Constant of column: int
    /// It changes in step with those before it.
    | InStep of column: int

/// A column with under this share of its variance left by the others changes in step with them.
[<Literal>]
let private LeastLeft = 1e-10

/// The first value is subtracted first, so that a constant column becomes exactly 0.
let private centred (column: float[]) =
    let shifted = column |> Array.map (fun x -> x - column[0])
    let mean = Array.average shifted
    shifted |> Array.map (fun x -> x - mean)

let private dot (a: float[]) (b: float[]) =
    let mutable sum = 0.0

    for i in 0 .. a.Length - 1 do
        sum <- sum + a[i] * b[i]

    sum

let find (columns: float[][]) : Fault option =
    let x, k = Array.map centred columns, columns.Length

    let products =
        Array.init (k * k) (fun n ->
            let i, j = n / k, n % k
            if j > i then 0.0 else dot x[i] x[j] * (if i = j then 1.0 - LeastLeft else 1.0))

    match Cholesky.factor k products 0 1.0 0.0 (Array.zeroCreate (k * k)) with
    | -1 -> None
    | i when products[i * k + i] = 0.0 -> Some(Constant i)
    | i -> Some(InStep i)

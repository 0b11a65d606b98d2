namespace Lifetime.Core

open System.Collections.Generic

/// Sorts the nodes of shared expressions by what they depend on.
[<Sealed>]
type internal Separation(sharing: Sharing, columns: Real[]) =
    let onRow, onParameters = 1, 2
    /// Multiplying out past these sizes costs more terms per row than sharing them saves.
    let mostSummands, mostProducts, mostDegree = 12, 4, 4

    let dependence = Graph.table<int>()

    let depends (root: Real) =
        if not (dependence.ContainsKey root) then
            for node in Graph.orderUntil dependence.ContainsKey [ root ] do
                if node.Op = Op.Variable then
                    dependence[node] <- if System.Array.IndexOf(columns, node) >= 0 then onRow else onParameters
                elif not (dependence.ContainsKey node) then
                    dependence[node] <- node.Operands |> Array.fold (fun sum operand -> sum ||| dependence[operand]) 0

        dependence[root]

    /// The same in every row.
    member _.IsScalar(node: Real) = depends node &&& onRow = 0

    /// The same for all parameters, and so worth computing once per data set.
    member _.IsData(node: Real) = depends node = onRow

    /// The largest subexpressions that pass a test.
    member _.Frontier(test: Real -> bool, roots: Real[]) : Real[] =
        (Graph.orderUntil test roots).FindAll(System.Predicate test).ToArray()

    /// Writes each output as Σ coefficient × term, with the coefficients the same in every row, so that only the
    /// terms are summed over rows, and outputs share them. Sums within the first output, the function itself, stay
    /// whole: multiplying out (t − mu)² would cancel.
    member this.Expand(outputs: Real[]) : (Real * Real)[][] =
        let whole = HashSet<Real>(Graph.order [ outputs[0] ], HashIdentity.Reference)
        let one = Real.Of 1.0
        let forms = Graph.table<(Real list * Real) list>()

        let collect (terms: (Real list * Real) list) =
            let merged = ResizeArray<Real list * Real>()

            for factors, coefficient in terms do
                match merged.FindIndex(fun (other, _) -> other = factors) with
                | -1 -> merged.Add((factors, coefficient))
                | i -> merged[i] <- factors, snd merged[i] + coefficient

            List.ofSeq merged

        let negated terms = terms |> List.map (fun (factors, coefficient: Real) -> factors, -coefficient)

        let product (left: (Real list * Real) list) (right: (Real list * Real) list) =
            List.allPairs left right
            |> List.map (fun ((f, a), (g, b)) -> List.sortWith (fun x y -> sharing.Id x - sharing.Id y) (f @ g), a * b)
            |> collect

        for node in Graph.orderUntil this.IsScalar outputs do
            let form i = forms[node.Operands[i]]

            forms[node] <-
                match node.Op with
                | _ when this.IsScalar node -> if node.Is 0.0 then [] else [ [], node ]
                | Op.Negate -> negated (form 0)
                | Op.Add when not (whole.Contains node) && (form 0).Length + (form 1).Length <= mostSummands ->
                    collect (form 0 @ form 1)
                | Op.Subtract when not (whole.Contains node) && (form 0).Length + (form 1).Length <= mostSummands ->
                    collect (form 0 @ negated (form 1))
                | Op.Multiply when this.IsScalar node.Operands[0] || this.IsScalar node.Operands[1] ->
                    product (form 0) (form 1)
                | Op.Multiply when
                    (form 0).Length * (form 1).Length <= mostProducts
                    && not (this.IsData node)
                    && Separation.Degree(form 0) + Separation.Degree(form 1) <= mostDegree
                    ->
                    product (form 0) (form 1)
                | _ -> [ [ node ], one ]

        outputs
        |> Array.map (fun output ->
            forms[output]
            |> Array.ofList
            |> Array.map (fun (factors, coefficient) ->
                sharing.Share coefficient, sharing.Share(List.fold (*) one factors)))

    static member private Degree(terms: (Real list * Real) list) =
        terms |> List.fold (fun most (f, _) -> max most f.Length) 0

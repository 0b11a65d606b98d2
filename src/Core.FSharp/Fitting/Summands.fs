namespace Lifetime.Core

/// A log-likelihood written directly as a function of its parameters.
[<Sealed>]
type internal Formula(parameters: Parameter[], logLikelihood: Real[] -> Real) =
    let compile natural make =
        lazy (let variables, values = Working.variables natural parameters in make variables (logLikelihood values))

    let jets =
        [| for natural in [ false; true ] ->
               compile natural (fun variables value -> ScalarProgram.OfJet(variables, [||], value)) |]

    let plain = compile true (fun variables value -> ScalarProgram(variables, [| value |]))

    member _.Parameters = parameters
    member _.Jet(natural: bool) = jets[if natural then 1 else 0].Value

    /// The value alone, in natural coordinates.
    member _.Plain = plain.Value

[<NoEquality; NoComparison>]
type internal Summand =
    | OfRows of Family * LifeData
    | OfFormula of Formula

    member this.Parameters =
        match this with
        | OfRows(model, _) -> model.Compiled.Free
        | OfFormula formula -> formula.Parameters

/// A log-likelihood: a pure function of named parameters. Likelihoods add, sharing the parameters of one name.
[<Sealed>]
type Likelihood internal (summands: Summand list) =
    let parameters =
        match summands with
        | [ only ] -> only.Parameters
        | _ ->
            let all = summands |> Seq.collect _.Parameters |> Seq.distinct |> Array.ofSeq
            Parameter.checkDistinct all
            all

    member internal _.Summands: Summand list = summands
    member internal _.Free: Parameter[] = parameters

    /// The free parameters, in the order that its functions take them.
    member _.Parameters: Parameter list = List.ofArray parameters

    /// The likelihood of two independent sets of data.
    static member (+)(first: Likelihood, second: Likelihood) : Likelihood =
        match first.Summands, second.Summands with
        | [ OfRows(a, one) ], [ OfRows(b, other) ] when
            obj.ReferenceEquals(a, b)
            && one.CovariateNames = other.CovariateNames
            && LifeData.labelNames one = LifeData.labelNames other
            ->
            Likelihood [ OfRows(a, LifeData.concat [ one; other ]) ]
        | _ -> Likelihood(first.Summands @ second.Summands)

module internal Summands =
    let positions (likelihood: Likelihood) (own: Parameter[]) =
        own |> Array.map (fun p -> Parameter.indexOf p.Name likelihood.Free)

    let data (likelihood: Likelihood) =
        likelihood.Summands
        |> List.choose (function
            | OfRows(model, data) -> Some(model, data)
            | OfFormula _ -> None)

    let check (likelihood: Likelihood) =
        data likelihood |> Results.all (fun (model, rows) -> Rows.check model rows) |> Result.map ignore

    let private evaluator natural (summand: Summand) : Execution -> float[] -> float[] =
        match summand with
        | OfRows(model, rows) -> Rows.bind model.Compiled natural (Rows.sampleOf model rows)
        | OfFormula formula -> fun _ point -> formula.Jet(natural).Evaluate(point, [||])

    /// Makes evaluators of the sum's jet.
    let sum (natural: bool) (likelihood: Likelihood) : Execution -> float[] -> float[] =
        let k = likelihood.Free.Length

        let parts =
            likelihood.Summands |> List.map (fun s -> positions likelihood s.Parameters, evaluator natural s)

        fun execution ->
            let evaluators = parts |> List.map (fun (at, make) -> at, make execution)

            fun point ->
                execution.Cancellation.ThrowIfCancellationRequested()
                let total = Array.zeroCreate (Jet.length k)

                for at, evaluate in evaluators do
                    Jet.addInto total k at (evaluate (at |> Array.map (fun i -> point[i])))

                total

    /// Makes functions from natural values to the log-likelihood alone, each for one thread. NaN becomes −∞.
    let values (likelihood: Likelihood) : unit -> float[] -> float =
        let maker (summand: Summand) : unit -> float[] -> float =
            match summand with
            | OfRows _ ->
                let make = evaluator true summand
                fun () -> make (Execution.nested Execution.standard) >> Array.head
            | OfFormula formula ->
                fun () ->
                    let memory = formula.Plain.NewMemory()

                    fun theta ->
                        theta.CopyTo(memory, 0)
                        formula.Plain.Run memory
                        memory[formula.Plain.Results[0]]

        let parts = likelihood.Summands |> List.map (fun s -> positions likelihood s.Parameters, maker s)

        fun () ->
            let functions = parts |> List.map (fun (at, make) -> at, make ())

            fun theta ->
                let total = functions |> List.sumBy (fun (at, f) -> f (at |> Array.map (fun i -> theta[i])))
                if System.Double.IsNaN total then -infinity else total

    let objective (likelihood: Likelihood) : Objective =
        match likelihood.Summands with
        | [ OfRows(model, rows) ] -> Rows.objective model rows
        | summands ->
            let parts =
                data likelihood
                |> List.map (fun (model, rows) -> positions likelihood model.Compiled.Free, Rows.objective model rows)

            // Blind guesses, overlaid with each model's own starts; an earlier summand has the last word.
            let starts () =
                let overlay (start: Start) (at: int[], own: Start) =
                    let put (whole: float[]) (part: float[]) =
                        whole
                        |> Array.mapi (fun i x ->
                            match System.Array.IndexOf(at, i) with
                            | -1 -> x
                            | n -> part[n])

                    { Values = put start.Values own.Values; Steps = put start.Steps own.Steps }

                let own =
                    parts
                    |> List.map (fun (at, part) -> at, part.Starts() |> Seq.truncate 30 |> Array.ofSeq)
                    |> List.filter (fun (_, s) -> s.Length > 0)

                let blind =
                    Custom.guesses likelihood.Free 10.0 0.01
                    |> Seq.map (fun s ->
                        { s with
                            Values =
                                Array.map2 (fun (p: Parameter) -> Working.ofNatural p.Domain) likelihood.Free s.Values })

                Seq.allPairs blind [ 0 .. own |> List.fold (fun most (_, s) -> max most (s.Length - 1)) 0 ]
                |> Seq.map (fun (start, n) ->
                    own |> List.rev |> List.map (fun (at, s) -> at, s[n % s.Length]) |> List.fold overlay start)
                |> Seq.distinctBy _.Values

            { Parameters = likelihood.Free
              Evaluator = sum false likelihood
              Rough = None
              Size = (parts |> List.sumBy (fun (_, part) -> part.Size)) + 100.0 * float (summands.Length - parts.Length)
              Starts = starts
              StartRule = parts |> List.fold (fun most (_, part) -> max most part.StartRule) StartRule.Screened
              IsUnbounded = parts |> List.exists (fun (_, part) -> part.IsUnbounded)
              HasBranches = parts |> List.exists (fun (_, part) -> part.HasBranches)
              Collapses =
                fun point ->
                    parts |> List.exists (fun (at, part) -> part.Collapses(at |> Array.map (fun i -> point[i]))) }

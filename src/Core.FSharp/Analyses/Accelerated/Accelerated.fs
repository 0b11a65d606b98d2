namespace Lifetime.Core

/// The kind of an accelerated test.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type AcceleratedTest =
    /// A use arm and an accelerated arm, told apart by the covariate "condition", 0 or 1.
    | TwoArm
    /// A life-stress model.
    | Stresses of stresses: Stress list
    /// A relation of your own.
    | Custom of acceleration: Acceleration

/// The units tested at one set of conditions.
[<NoEquality; NoComparison; StructuredFormatDisplay "{Display}">]
type StressLevel =
    {
        /// The value of each covariate.
        Conditions: (string * float) list
        /// The units tested there.
        Data: LifeData
        /// The acceleration factor against use conditions.
        Factor: Quantity
    }

    /// The conditions and the units.
    override this.ToString() : string = $"{Display.named this.Conditions}: {this.Data}"

    member private this.Display: string = this.ToString()

/// An accelerated test, fitted.
[<NoEquality; NoComparison; StructuredFormatDisplay "{Display}">]
type AcceleratedFit =
    {
        /// The fit. Its quantities are at use conditions, unless Quantity.at says otherwise.
        Fit: FittedModel
        /// The tested levels, in order.
        Levels: StressLevel list
        /// The test of one shape with a free time scale at each level, against a separate fit at each. Levels with
        /// no fit of their own are left out. None if the family has no free shape, or under two levels remain.
        CommonShape: RatioTest option
        /// What to be careful of.
        Warnings: string list
    }

    /// The fit, the levels and the warnings.
    override this.ToString() : string =
        let cells (level: StressLevel) =
            [ Display.named level.Conditions
              Display.count level.Data.Units
              Display.count level.Data.Failures ]

        Display.lines
            [ this.Fit.ToString()
              Display.table [ "level"; "units"; "failed" ] cells this.Levels
              Display.warnings this.Warnings ]

    member private this.Display: string = this.ToString()

/// Accelerated life tests (Eshebli and Samaranayake, 2015, and life-stress models).
[<RequireQualifiedAccess>]
module Accelerated =
    /// With more levels than this, a stress is a continuous covariate and has no levels to compare.
    [<Literal>]
    let private MostLevels = 30

    let private column (data: LifeData) (name: string) = data.Columns.Covariates |> Array.find (fst >> (=) name) |> snd

    /// The rows at each distinct set of conditions.
    let private levelsOf (acceleration: Acceleration) (data: LifeData) =
        let columns = acceleration.Covariates |> List.map (fun (name, _) -> name, column data name)

        [| 0 .. data.Count - 1 |]
        |> Array.filter (fun i -> data[i].Count > 0L)
        |> Array.groupBy (fun i -> columns |> List.map (fun (name, values) -> name, values[i]))
        |> Array.sortBy fst

    let private checkArms (data: LifeData) (levels: ((string * float) list * int[])[]) (isFree: string -> bool) =
        let conditions = column data Design.Condition

        FitError.checkRows data.Count (fun i ->
            if conditions[i] = 0.0 || conditions[i] = 1.0 then
                None
            else
                Some(Design.Condition, $"condition {Text.exact conditions[i]} is neither 0 (use) nor 1 (accelerated)."))
        |> Result.bind (fun () ->
            if levels.Length = 2 || not (isFree "acceleration") then
                Ok()
            else
                let missing = if snd (fst levels[0]).Head = 0.0 then "accelerated" else "use"

                Error(
                    FitError.badInput
                        $"No unit has the condition '{missing}'. A partially accelerated test needs both a use and \
                          an accelerated arm."
                ))

    let private checkStresses
        (stresses: Stress list)
        (data: LifeData)
        (levels: ((string * float) list * int[])[])
        (isFree: string -> bool)
        =
        let columns = stresses |> List.map (fun s -> s, column data s.Name)
        let free = stresses |> List.indexed |> List.filter (fun (_, s) -> isFree s.Name) |> Array.ofList

        let independent () =
            let transformed (i, stress: Stress) =
                levels
                |> Array.map (fun (conditions, _) ->
                    Real.value (Effect.transform stress.Relation (Real.constant (snd conditions[i]))))

            match Collinearity.find (Array.map transformed free) with
            | None -> Ok()
            | Some(Collinearity.Constant i) ->
                Error(
                    FitError.badInput
                        $"{(snd free[i]).Name} has a single stress level, so its effect cannot be estimated. Test at \
                          two levels or more, or fix its coefficient."
                )
            | Some(Collinearity.InStep i) ->
                Error(
                    FitError.badInput
                        $"The stresses are collinear: {(snd free[i]).Name} changes in step with \
                          {Text.list (free[.. i - 1] |> Seq.map (fun (_, s) -> s.Name))}, so their effects cannot be \
                          told apart. Leave one out, or fix its coefficient."
                )

        FitError.checkRows data.Count (fun i ->
            columns
            |> List.tryPick (fun (s, values) -> Acceleration.fault s values[i] |> Option.map (fun m -> s.Name, m)))
        |> Result.bind independent

    /// A name that no table's column is likely to have.
    [<Literal>]
    let private LevelLabel = "(stress level)"

    let private commonShape (execution: Execution) (family: Family) (data: LifeData) (levels: int[] list) =
        let fitOf model rows = Likelihood.maximizeWith execution (Likelihood.ofData model rows) |> Result.toOption

        let separate =
            levels
            |> List.choose (fun rows -> fitOf family (LifeData.subset rows data) |> Option.map (fun fit -> rows, fit))

        let degrees = (separate.Length - 1) * (family.Compiled.Free.Length - 1)

        if separate.Length < 2 || degrees <= 0 then
            None
        else
            let names = List.init separate.Length string
            let ownPaces = Term.dependence (Pace, 1.0) "pace" [ Term.factor LevelLabel names ] family.Definition
            let levelOfRow = List.map2 (fun (rows: int[], _) name -> Array.create rows.Length name) separate names
            let apart = separate |> List.sumBy (fun (_, fit) -> fit.LogLikelihood)

            LifeData.subset (Array.concat (List.map fst separate)) data
            |> LifeData.withLabel LevelLabel (Array.concat levelOfRow)
            |> Result.toOption
            |> Option.bind (fitOf (Family.wrap (Wrapper.Depend ownPaces) family))
            |> Option.map (fun common -> Fit.ratioTest (apart - common.LogLikelihood) degrees)

    /// The level of the test of a common shape.
    [<Literal>]
    let private ShapeTestLevel = 0.05

    let private warnings (test: AcceleratedTest) (family: Family) (fit: FittedModel) (shape: RatioTest option) =
        [ if test.IsTwoArm && Fit.value (Quantity.parameter "acceleration") fit < 1.0 then
              Warning.AccelerationBelowOne
          match shape with
          | Some common when common.PValue < ShapeTestLevel -> Warning.ShapesDiffer common.PValue
          | None when family.Compiled.Free.Length > 1 -> Warning.ShapeUntested MostLevels
          | _ -> () ]

    /// The first function estimates the parameters of the likelihood.
    let internal fitWarned estimate execution (test: AcceleratedTest) (known: (string * float) list) family data =
        let acceleration =
            match test with
            | AcceleratedTest.TwoArm -> Acceleration.twoArm
            | AcceleratedTest.Stresses stresses -> Acceleration.ofStresses stresses
            | AcceleratedTest.Custom own -> own

        let model =
            known
            |> List.fold
                (fun model (name, value) -> Family.fix name value model)
                (Family.accelerate acceleration family)

        let isFree name = not (List.exists (fst >> (=) name) known)

        result {
            do! Rows.check model data
            let levels = levelsOf acceleration data

            do!
                match test with
                | AcceleratedTest.TwoArm -> checkArms data levels isFree
                | AcceleratedTest.Stresses stresses -> checkStresses stresses data levels isFree
                | AcceleratedTest.Custom _ -> Ok()

            let! fit = estimate (Likelihood.ofData model data)
            let listed = if levels.Length <= MostLevels then List.ofArray levels else []
            let shape = commonShape execution family data (List.map snd listed)

            let tested =
                [ for conditions, rows in listed ->
                      { Conditions = conditions
                        Data = LifeData.subset rows data
                        Factor = Acceleration.factor acceleration conditions } ]

            return
                WarningWords.attach (warnings test family fit shape) (fun texts ->
                    { Fit = fit; Levels = tested; CommonShape = shape; Warnings = texts })
        }

    /// Fits a family under acceleration. Known values of the acceleration's own parameters may be given.
    let fit
        (execution: Execution)
        (test: AcceleratedTest)
        (known: (string * float) list)
        (family: Family)
        (data: LifeData)
        : Result<AcceleratedFit, FitError> =
        fitWarned (Likelihood.maximizeWith execution) execution test known family data
        |> Result.map _.Result

    /// The same with priors on any of the parameters, as Bayesian.fit takes them.
    let fitWithPriors
        (execution: Execution)
        (seed: int)
        (priors: PriorRange list)
        (test: AcceleratedTest)
        (known: (string * float) list)
        (family: Family)
        (data: LifeData)
        : Result<AcceleratedFit, FitError> =
        fitWarned (Bayesian.fit execution seed priors) execution test known family data
        |> Result.map _.Result

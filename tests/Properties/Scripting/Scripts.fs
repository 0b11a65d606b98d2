module Properties.Scripts

open System.IO
open System.Reflection
open System.Text.Json
open Xunit
open Lifetime.Core
open Lifetime.Scripting

let private file name = Path.Combine(__SOURCE_DIRECTORY__, "../../../data", $"{name}.csv")

let private at (path: string) (shown: Shown) =
    let step (node: JsonElement) (key: string) =
        if node.ValueKind = JsonValueKind.Array then node[int key] else node.GetProperty key

    path.Split '.' |> Array.fold step (JsonDocument.Parse(Show.json shown).RootElement)

let private fans = lazy (Read.lifeData (file "fans") |> fitOf Families.weibull)

[<Fact>]
let ``a table's fit is shown with its input, and with survreg's figures`` () =
    let shown =
        fans.Value
        |> Show.fitWith (SummaryOptions(BLives = [ 10.0 ], Confidence = (Confidence.wald 0.95).ToFacade()))

    close 1e-6 1686.207 ((at "bLife.0.lower" shown).GetDouble())
    Assert.Equal("status", (at "input.columns.status" shown).GetString())
    Assert.Contains("70 units, 12 failed", Show.text shown)
    Assert.StartsWith("<svg", Show.svg "probability" shown)

[<Fact>]
let ``a table's warnings stay with its data`` () =
    let path = Path.GetTempFileName()
    File.WriteAllText(path, "time,code,N\n5,a,2\n7,a,1\n9,b,5\n")

    let data =
        Read.lifeDataWith (ReadOptions(FailedCode = "a", Columns = readOnlyDict [ "status", "code" ])) path

    Show.fit (fitOf Families.exponential data) |> Show.saveJson path
    Assert.Contains("ignored-column", File.ReadAllText path)
    File.Delete path

/// Each result of the core, with how it is shown and a field of its JSON.
let private results () : (obj * Shown * string) list =
    let usual, wald, fit = Execution.standard, Confidence.wald 0.95, fans.Value
    let data = (Likelihood.data fit.Likelihood).Head
    let volts = AcceleratedTest.Stresses [ { Name = "kv"; Relation = Relation.Power; Use = 20.0 } ]

    let months, chart =
        Read.returns (file "moore_returns"), Read.fieldData (file "nevada_simulated") |> fitOf Families.weibull

    let ahead, design = { Forecast.defaults with Resamples = 99 }, Design.complete 5L
    let formula = Likelihood.ofFunction [ Parameter.real "x" ] (fun p -> -(p[0] * p[0]))
    let terms = [ Predictor.log "load"; Predictor.column "design" ]
    let both show field result = box result, show result, field

    [ fit |> both Show.fit "mean"
      Likelihood.maximize (fit.Likelihood + Likelihood.ofData Families.exponential data)
      |> ok
      |> both Show.fit "mean"
      Likelihood.maximize formula |> ok |> both Show.fit "estimates"
      Fit.estimates wald [ Quantity.mean ] fit
      |> ok
      |> both (Show.estimates wald [ Quantity.mean ]) "estimates"
      Read.lifeData (file "boards_simulated")
      |> Defective.fit usual Families.weibull
      |> ok
      |> both Show.defective "pattern"
      Read.accelerated volts (file "insulating_fluid")
      |> Accelerated.fit usual volts [] Families.weibull
      |> ok
      |> both (Show.accelerated volts) "levels"
      Read.modes (file "pumps_simulated")
      |> Modes.fit usual (fun _ -> Families.weibull)
      |> ok
      |> both Show.modes "costliest"
      Read.lifeData (file "fans")
      |> RankRegression.fit usual RankMethod.onX Families.weibull
      |> ok
      |> both Show.ranks "rSquared"
      Read.repairs (file "trucks_simulated") |> both Show.repairs "powerLaw"
      Read.groups "load" (file "springs_simulated")
      |> Groups.fit usual "load" Families.weibull
      |> ok
      |> both Show.groups "tests"
      Read.regression terms (file "springs_simulated")
      |> Regression.fit usual terms Families.weibull
      |> ok
      |> both Show.regression "terms"
      ModelFile.load (Path.ChangeExtension(file "fans_model", "json")) |> both Show.savedModel "mean"
      Goal.create 0.9 100.0 Families.exponential
      |> Demonstration.forTime 48.0
      |> both (Show.demonstration None) "units"
      PrecisionPlan.forBLife 0.95 1.5 10.0 1.0 (weibull 1.0 2.0) |> ok |> both Show.precisionPlan "units"
      Read.progressive (file "progressive_fluid") |> both (Show.progressive Families.weibull) "exact"
      Forecast.ofFit ahead chart |> ok |> both (Show.forecast ahead chart) "total"
      Comparison.rank usual [ Families.weibull; Families.lognormal ] data
      |> ok
      |> both Show.comparison "models"
      Nonparametric.curve usual 0.95 data |> ok |> both (Show.survival 0.95 data) "steps"
      Read.values (file "nechval_example")
      |> Unbiased.sample (TruncatedLaw.Exponential(0.0, 25.0))
      |> ok
      |> both Show.unbiased "sum"
      Returns.analyze Returns.defaults months
      |> ok
      |> both (Show.returns Returns.defaults months) "verdict"
      Study.run wald 20 design (weibull 1.0 2.0) [ Quantity.mean ]
      |> ok
      |> both (Show.study wald design (weibull 1.0 2.0)) "targets"
      Posterior.sample Posterior.defaults (Prior.normal "x" 0.0 1.0) formula
      |> ok
      |> both (Show.posterior 0.9) "logEvidence" ]

[<Fact>]
let ``every result prints briefly, and is shown in each form`` () =
    for result, shown, field in results () do
        Assert.InRange(($"%A{result}").Split('\n').Length, 1, 25)
        Assert.DoesNotMatch(@"Lifetime\.|<fun|System\.", $"%A{result}")
        Assert.NotEqual(JsonValueKind.Null, (at field shown).ValueKind)
        Assert.Equal(Show.text shown, $"%A{shown}")
        Assert.Equal((Show.plots shown).Length, (Show.html shown).Split("<svg").Length - 1)

[<Fact>]
let ``large data print as their first rows`` () =
    let printed = $"%A{LifeData.ofTimes (Seq.init 100_000 (fun i -> float i + 1.0)) [] |> ok}"
    Assert.EndsWith("and 99,988 more", printed)

[<Fact>]
let ``a family written in F# is fitted through the C# API, and comes back`` () =
    let own = Family.ofCumulativeHazard "own" [ Parameter.positive "scale" ] (fun t p -> t / p[0])
    let fit = own.ToFacade().Fit((LifeData.ofTimes [ 2.0; 4.0 ] [ 6.0 ] |> ok).ToFacade())
    close 1e-9 (12.0 / 2.0) (valueOf "scale" (fit.ToCore()))
    Assert.Same(own, fit.Family.ToCore())

/// The steps by which a notebook finds and calls a formatter, all by name.
[<Fact>]
let ``a notebook finds the HTML of a report`` () =
    let read name (target: obj) = target.GetType().GetProperty(name).GetValue target
    let call name arguments (target: obj) = target.GetType().GetMethod(name).Invoke(target, arguments)

    for value in [ box (Show.fit fans.Value); Lifetime.Reports.Report.From(fans.Value.ToFacade().Summarize()) ] do
        let marker =
            value.GetType().GetCustomAttributes()
            |> Seq.find (fun a -> a.GetType().Name = "TypeFormatterSourceAttribute")

        let source = System.Activator.CreateInstance(read "FormatterSourceType" marker :?> System.Type)
        let formatter = call "CreateTypeFormatters" [||] source :?> obj seq |> Seq.exactlyOne
        use page = new StringWriter()
        call "Format" [| value; page |] formatter |> ignore
        Assert.Equal(box "text/html", read "MimeType" formatter)
        Assert.Contains("<svg", string page)
        Assert.DoesNotContain("body", string page)

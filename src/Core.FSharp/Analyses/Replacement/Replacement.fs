namespace Lifetime.Core

/// Why replacing units early would never pay.
[<RequireQualifiedAccess>]
type internal NeverPays =
    | PlannedCostsMore
    /// Some units never fail, or the mean life is infinite, so that running to failure costs nothing in the long run.
    | LastsForEver
    | TooLittleWear

/// The age at which to replace units, so that the long-run cost per unit of time is least.
[<Sealed; StructuredFormatDisplay "{Display}">]
type Replacement
    internal (age: Estimate, saving: Estimate option, why: NeverPays option, costAt: float -> float, without: float) =
    member internal _.Why: NeverPays option = why

    /// The best age; infinite where replacing early never pays. An infinite upper limit allows that it never does.
    member _.Age: Estimate = age

    /// The cost per unit of time of replacing at that age.
    member _.CostRate: float = if why.IsSome then without else costAt age.Value

    /// The cost per unit of time of running every unit to failure; 0 where some never fail.
    member _.CostRateWithout: float = without

    /// The share of that cost saved by replacing at the estimated age. A lower limit below 0 allows a loss.
    member _.Saving: Estimate option = saving

    /// The cost per unit of time of replacing at any age above 0.
    member _.CostRateAt(age: float) : float =
        Guard.positive "age" age
        costAt age

    /// The age and the costs.
    override this.ToString() : string =
        if why.IsSome then
            $"run to failure, at {Display.number without} per unit of time"
        else
            $"replace at {age}, at {Display.number this.CostRate} per unit of time against {Display.number without}"

    member private this.Display: string = this.ToString()

/// Age replacement, after Barlow and Proschan.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Replacement =
    let private never = { Value = infinity; StandardError = infinity; Lower = infinity; Upper = infinity }

    let private savingOf (ratio: Estimate) =
        { ratio with
            Value = 1.0 - ratio.Value
            Lower = 1.0 - ratio.Upper
            Upper = 1.0 - ratio.Lower }

    let internal checkCosts (planned: float) (failure: float) =
        Guard.positive "planned cost" planned
        Guard.positive "failure cost" failure

    /// From the cost of a planned replacement and the whole cost of one after a failure, at use conditions.
    let ofFit
        (confidence: Confidence)
        (planned: float)
        (failure: float)
        (fit: FittedModel)
        : Result<Replacement, FitError> =
        checkCosts planned failure
        Confidence.check confidence

        if not fit.HasEstimate then
            Error FitError.NoFailures
        else
            let law = Fit.distribution fit
            let cost = CostRate(law.Family.Compiled, law.Covariates, planned, failure)

            let lastsForEver =
                law.Family.Compiled.LogSurvival(law.Point, law.Covariates, Special.huge) > -Special.MostLog
                && law.Family.IsDefective

            let without = if lastsForEver then 0.0 else cost.Without law.Point
            let finish age saving why = Replacement(age, saving, why, (fun at -> cost.At(law.Point, at)), without)

            let limits (targets: Target[]) =
                Intervals.compute confidence fit (targets |> Array.map (Target.within fit.Likelihood law.Family))
                |> Result.map (fst >> Array.map _.Estimate)

            if planned >= failure then
                Ok(finish never None (Some NeverPays.PlannedCostsMore))
            elif without = 0.0 then
                Ok(finish never None (Some NeverPays.LastsForEver))
            else
                match cost.BestAge law.Point with
                | best when best = infinity ->
                    limits [| cost.Age |]
                    |> Result.map (fun found ->
                        finish { found[0] with Value = best } None (Some NeverPays.TooLittleWear))
                | best ->
                    limits [| cost.Age; cost.Ratio best |]
                    |> Result.map (fun found ->
                        // The limits follow a minimum of the cost, and cannot see running to failure undercut it.
                        let mayNeverPay = cost.FallsAtLast law.Point && found[1].Upper >= 1.0

                        let age =
                            { found[0] with Value = best; Upper = if mayNeverPay then infinity else found[0].Upper }

                        finish age (Some(savingOf found[1])) None)

namespace Lifetime.Core

open System

/// A model with values for its parameters and covariates.
[<Sealed; StructuredFormatDisplay "{Display}">]
type Distribution internal (model: Family, values: float[], point: float[], covariates: float[]) =
    member internal _.Values: float[] = values
    member internal _.Point: float[] = point
    member internal _.Covariates: float[] = covariates

    /// The model.
    member _.Family: Family = model

    /// Every parameter's value, the fixed ones too.
    member _.Parameters: (string * float) list =
        model.Parameters
        |> List.mapi (fun i parameter ->
            match Model.reported model.Model with
            | Some(index, logOf) when index = i ->
                parameter.Name, exp (Real.value (logOf (Definition.constants model.Definition values)))
            | _ -> parameter.Name, values[i])

    /// The name, the parameters, and the values of any covariates and labels.
    override this.ToString() : string =
        let shown = this.Parameters |> List.map (fun (name, value) -> $"{name} {Text.exact value}")
        $"{model.Name}: {Text.list shown}{model.At covariates}"

    member private this.Display: string = this.ToString()

/// The functions of a distribution.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Distribution =
    let internal ofPoint (model: Family) (point: float[]) =
        Distribution(model, model.Compiled.Values point, point, model.Encode Conditions.usual)

    /// A distribution from a value for each free parameter, at use conditions.
    let create (model: Family) (parameters: (string * float) list) : Distribution =
        let all = model.Definition.Parameters
        Parameter.checkDistinct (parameters |> List.map (fun (name, _) -> all[Parameter.indexOf name all]))

        let valueOf (parameter: Parameter) =
            match parameters @ model.Fixed |> List.filter (fun (name, _) -> name = parameter.Name) |> List.distinct with
            | [ _, value ] ->
                Parameter.check parameter value
                value
            | [] -> Guard.refuse $"{model.Name} needs a value for '{parameter.Name}'."
            | _ -> Guard.refuse $"'{parameter.Name}' is fixed at another value. Give it only once."

        let values = Array.map valueOf all
        Model.checkWeights model.Model values
        Distribution(model, values, model.Compiled.Point values, model.Encode Conditions.usual)

    let private moved (change: Conditions -> Conditions) (law: Distribution) =
        Distribution(law.Family, law.Values, law.Point, law.Family.Encode(change (law.Family.Decode law.Covariates)))

    /// The same distribution at other values of its covariates.
    let at (conditions: (string * float) list) (law: Distribution) : Distribution =
        law |> moved (fun now -> { now with Numbers = conditions })

    /// The same distribution at another level of one of its labels.
    let atLabel (label: string) (level: string) (law: Distribution) : Distribution =
        moved (Conditions.withLabel label level) law

    let private checkedTime (time: float) =
        Guard.require (Double.IsFinite time) "time" "a finite number" time
        time

    /// Two ages at which only the leading power of t is left in a density.
    let private nearZero, private nearerZero = 1e-250, Special.tiny

    /// Log densities there that agree to this are of the power 0.
    [<Literal>]
    let private SameLog = 1e-9

    /// log f(t).
    let logDensity (law: Distribution) (time: float) : float =
        let at t = law.Family.Compiled.LogDensity(law.Point, law.Covariates, t)
        let value = at (checkedTime time)

        if time = 0.0 && Double.IsNaN value then
            // The formula is ∞ − ∞ at the origin; the density there is the limit of a power of t.
            let near, nearer = at nearZero, at nearerZero

            if abs (nearer - near) < SameLog then nearer
            elif nearer > near then infinity
            else -infinity
        elif Double.IsNaN value then
            -infinity
        else
            value

    /// log S(t).
    let logSurvival (law: Distribution) (time: float) : float =
        law.Family.Compiled.LogSurvival(law.Point, law.Covariates, checkedTime time)

    /// log F(t).
    let logCdf (law: Distribution) (time: float) : float =
        law.Family.Compiled.LogCdf(law.Point, law.Covariates, checkedTime time)

    /// f(t).
    let density (law: Distribution) (time: float) : float = exp (logDensity law time)

    /// F(t), the share failed by a time.
    let cdf (law: Distribution) (time: float) : float = exp (logCdf law time)

    /// S(t), the share still working at a time.
    let reliability (law: Distribution) (time: float) : float = exp (logSurvival law time)

    /// f(t) / S(t); infinite where no unit is left.
    let hazard (law: Distribution) (time: float) : float =
        let logS = logSurvival law time
        if logS = -infinity then infinity else exp (logDensity law time - logS)

    /// The times at which log S has these values.
    let internal invert (law: Distribution) (logSurvivals: float[]) =
        let covariates = law.Covariates |> Array.map (Array.create logSurvivals.Length)
        law.Family.Compiled.Quantiles law.Point (Array.append [| logSurvivals |] covariates)

    /// The time by which a share has failed, for 0 < share < 1; infinite if fewer units can fail.
    let quantile (law: Distribution) (share: float) : float =
        Guard.probability "share failed" share
        (invert law [| Special.log1p -share |])[0]

    /// The mean life, which may be infinite. Where some units never fail, it is that of the others.
    let mean (law: Distribution) : float =
        law.Family.Compiled.TimeAt((Moments.mean law.Family.Failing law.Point law.Covariates)[0])

    /// Random lives. A unit that never fails has an infinite one.
    let sample (seed: int) (count: int) (law: Distribution) : float[] =
        Guard.atLeast "count" 0 (int64 count)
        let random = RandomStream(int64 seed, 0L)
        invert law (Array.init count (fun _ -> -random.Exponential()))

    let private isStraight (law: Distribution) = Model.hasStraightPaper law.Family.Model

    /// Whether the time axis of the distribution's probability paper is logarithmic.
    let internal hasLogPaper (law: Distribution) = law.Family.Definition.Positive || not (isStraight law)

    /// The height of a share on the paper that makes the distribution straight. Models with a threshold or
    /// several populations take Weibull paper, on which their bend shows.
    let internal paperHeight (law: Distribution) (share: float) =
        if isStraight law then
            law.Family.Compiled.PositionOf(quantile law share)
        else
            log (-(Special.log1p -share))

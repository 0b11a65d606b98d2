namespace Lifetime.Core

/// How covariates speed up ageing.
[<NoEquality; NoComparison; StructuredFormatDisplay "{Display}">]
type Acceleration =
    {
        /// The parameters that it adds to a model.
        Parameters: Parameter list
        /// The covariates that it reads, with their values at use conditions.
        Covariates: (string * float) list
        /// From the parameters and the covariates, each in order, the log of the rate of ageing. Only its difference
        /// from the value at use conditions matters.
        LogRate: Real[] -> Real[] -> Real
    }

    /// The parameters and the use conditions.
    override this.ToString() : string =
        $"acceleration by {Text.list (this.Parameters |> List.map _.Name)}, from {Display.named this.Covariates}"

    member private this.Display: string = this.ToString()

module internal TimeScaling =
    /// The log of how many times as fast units age as at use conditions.
    let logFactor (acceleration: Acceleration) (parameters: Real[]) (covariates: Real[]) =
        let atUse = acceleration.Covariates |> List.map (snd >> Real.constant) |> Array.ofList
        acceleration.LogRate parameters covariates - acceleration.LogRate parameters atUse

    let dependence (acceleration: Acceleration) : Dependence =
        { Subject = Pace
          Parameters = Array.ofList acceleration.Parameters
          Covariates = Array.ofList acceleration.Covariates
          Levels = []
          Shift = logFactor acceleration }

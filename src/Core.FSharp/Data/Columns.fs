namespace Lifetime.Core

open System

/// Life data as columns. An empty Count, Entry or Limit means the default in every row.
[<NoEquality; NoComparison>]
type internal Columns =
    { Lower: float[]
      Upper: float[]
      Count: int64[]
      Entry: float[]
      Limit: float[]
      Covariates: (string * float[])[]
      Labels: (string * string[])[] }

    member inline this.Row(i: int) : Observation =
        { Lower = this.Lower[i]
          Upper = this.Upper[i]
          Count = if this.Count.Length = 0 then 1L else this.Count[i]
          Entry = if this.Entry.Length = 0 then 0.0 else this.Entry[i]
          Limit = if this.Limit.Length = 0 then infinity else this.Limit[i] }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Columns =
    let checkLength (kind: string) (rows: int) (name: string, values: 'T[]) =
        if values.Length <> rows then
            Guard.refuse $"The {kind} {name} has {values.Length} values for {rows} rows. Give one for each row."

    let checkCovariate (name: string, values: float[]) =
        FitError.checkRows values.Length (fun i ->
            if Double.IsFinite values[i] then
                None
            else
                Some(name, $"{name} is {Text.exact values[i]}. Give a finite number."))

    let private checkUnits (columns: Columns) =
        let units =
            if columns.Count.Length = 0 then
                float columns.Lower.Length
            else
                Array.sumBy float columns.Count

        if units = 0.0 then
            Error(FitError.badInput "The data hold no units. Give at least one row with a count above 0.")
        elif units > float Observation.MostUnits then
            Error(FitError.badInput "The counts add up to more than 9e15 units. Check the count column.")
        else
            Ok()

    let check (columns: Columns) : Result<unit, FitError> =
        let rows = columns.Lower.Length
        columns.Covariates |> Array.iter (checkLength "covariate" rows)
        columns.Labels |> Array.iter (checkLength "label" rows)

        FitError.checkRows rows (fun i ->
            let row = columns.Row i
            if Observation.isValid row then None else Some(Observation.fault row))
        |> Result.bind (fun () -> Results.all checkCovariate columns.Covariates)
        |> Result.bind (fun _ -> checkUnits columns)

    let ofRows (rows: Observation[]) : Columns =
        let optional (isUsual: Observation -> bool) (field: Observation -> 'T) =
            if Array.forall isUsual rows then Array.Empty() else Array.map field rows

        { Lower = rows |> Array.map _.Lower
          Upper = rows |> Array.map _.Upper
          Count = optional (fun row -> row.Count = 1L) _.Count
          Entry = optional (fun row -> row.Entry = 0.0) _.Entry
          Limit = optional (fun row -> row.Limit = infinity) _.Limit
          Covariates = Array.Empty()
          Labels = Array.Empty() }

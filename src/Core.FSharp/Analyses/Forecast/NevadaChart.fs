namespace Lifetime.Core

/// One row of a Nevada chart.
type Lot =
    {
        /// The number of units shipped.
        Shipped: int64
        /// The index, from 0, of the column that is the lot's first period in service.
        FirstPeriod: int
        /// The returns in every column of the chart, those before the first period too.
        Returns: int64 list
    }

/// Warranty returns by lot and calendar period.
[<RequireQualifiedAccess>]
module NevadaChart =
    /// The chart as life data, with ages in periods: a return is interval-censored, and the rest of each lot
    /// survives to the chart's end. A fault's field is "shipped", or "period N" for the column numbered from 1.
    let toLifeData (lots: Lot list) : Result<LifeData, FitError> =
        let lots = Array.ofList lots

        let fault (lot: Lot) =
            let inCell period (returned: int64) (total: float) =
                if returned < 0L then
                    Some $"{returned} is not a number of returns. Give 0 or more."
                elif returned > 0L && period < lot.FirstPeriod then
                    Some $"{returned} returned before the lot was shipped. Move them to the lot's own periods."
                elif total > float lot.Shipped then
                    Some
                        $"{returned} brings the returns to {Text.exact total}, more than the {lot.Shipped} shipped. \
                          Correct one of them."
                else
                    None

            if lot.Shipped < 0L then
                Some("shipped", $"shipped {lot.Shipped} is not a number of units. Give 0 or more.")
            elif lot.FirstPeriod < 0 || lot.Returns.Length <> lots[0].Returns.Length then
                Some(
                    "",
                    "the lot does not fit the chart. Give every lot the same periods, and start none before the first."
                )
            else
                Seq.zip lot.Returns (lot.Returns |> Seq.scan (fun sum r -> sum + float r) 0.0 |> Seq.tail)
                |> Seq.indexed
                |> Seq.tryPick (fun (period, (returned, total)) ->
                    inCell period returned total |> Option.map (fun m -> $"period {period + 1}", m))

        let rows (lot: Lot) =
            [ for period, returned in List.indexed lot.Returns do
                  let age = float (period - lot.FirstPeriod)
                  Observation.failedBetween age (age + 1.0), returned
              Observation.survivor (float (max 0 (lot.Returns.Length - lot.FirstPeriod))),
              lot.Shipped - List.sum lot.Returns ]

        FitError.checkRows lots.Length (fun i -> fault lots[i])
        |> Result.bind (fun () ->
            Seq.collect rows lots
            |> Seq.filter (fun (_, count) -> count > 0L)
            |> Seq.groupBy fst
            |> Seq.map (fun (row, same) -> Observation.withCount (Seq.sumBy snd same) row)
            |> LifeData.ofObservations)

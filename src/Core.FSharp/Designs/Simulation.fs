namespace Lifetime.Core

/// Drawing data from a distribution.
[<RequireQualifiedAccess>]
module Simulation =
    let internal prepare (model: Family) (point: float[]) (design: Design) : Result<Simulator, FitError> =
        let simulator = Simulator(model, point, design)

        match simulator.Fault with
        | Some fault -> Error(FitError.badInput fault)
        | None -> Ok simulator

    let internal endless =
        FitError.badInput "Too few of the units drawn can fail, so the test would never end. Give it a stopping time."

    /// Resampling takes the negative lives of a law on the whole line, but users' life data cannot hold them.
    let internal checkLives (data: LifeData) : Result<LifeData, FitError> =
        if data.Columns.Lower |> Array.exists (fun t -> t < 0.0) then
            Error(
                FitError.badInput
                    "A life drawn was negative, which life data cannot hold. Move the distribution further from 0, or \
                     truncate it."
            )
        else
            Ok data

    /// One data set under a design. Units with no conditions of their own are at use conditions.
    let draw (seed: int) (design: Design) (law: Distribution) : Result<LifeData, FitError> =
        result {
            let! simulator = prepare law.Family law.Point design
            let! data = simulator.Draw(RandomStream(int64 seed, 0L)) |> Results.ofOption endless
            return! checkLives data
        }

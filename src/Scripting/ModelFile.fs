namespace Lifetime.Scripting

open Lifetime.Core

/// Saved models as files. One that is damaged or of a later version throws a BadInputException that says so.
[<RequireQualifiedAccess>]
module ModelFile =
    /// Writes a model, whole or not at all.
    let save (path: string) (model: SavedModel) : unit = Lifetime.Files.ModelFile.Save(model.ToFacade(), path)

    /// Reads a model that uses families of your own. One with your own term or acceleration is given with that on it.
    let loadWith (own: Family list) (path: string) : SavedModel =
        Lifetime.Files.ModelFile.Load(path, own |> Seq.map _.ToFacade()).ToCore()

    /// Reads a model.
    let load (path: string) : SavedModel = loadWith [] path

/// A whole-number argument of the script, by its position from 1.
let whole (position: int) (usual: int) : int =
    fsi.CommandLineArgs |> Array.tryItem position |> Option.fold (fun _ text -> int text) usual

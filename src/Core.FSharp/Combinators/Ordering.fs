// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions
/// Numbers the parts of a model by rising median. An order lists, for each place, the part that goes there.
module internal Lifetime.Core.Ordering

/// The part, from 0, that a parameter describes; with weights, also the part that a weight is the share of.
let partOf (withWeights: bool) (model: Model) (index: int) : int option =
    let offsets = Model.offsets (Model.parts model)
    let firstWeight = List.last offsets

    if index < firstWeight then
        Some(List.findIndexBack (fun first -> first <= index) offsets)
    elif withWeights && Model.hasParts model && index < (Model.core model).Definition.Parameters.Length then
        Some(index - firstWeight)
    else
        None

/// The parts that may change places. A wrapper that names a part's parameter says which part is meant.
let private movable (model: Model) =
    let singledOut (wrapper, inner: Definition) =
        match wrapper with
        | Wrapper.Fix(name, _)
        | Wrapper.Depend { Subject = OnParameter name }
        | Wrapper.Rename(name, _) -> partOf true model (Parameter.indexOf name inner.Parameters)
        | _ -> None

    [ 0 .. (Model.parts model).Length - 1 ]
    |> List.except (List.choose singledOut (Model.wrappers model))

let median (part: Definition) (values: float[]) =
    let p = Definition.constants part values
    let time x = if part.Positive then exp x else x
    let excess x = -Special.Ln2 - Real.value (part.LogSurvival p (Real.constant (time x)))
    time (Roots.increasing excess 0.0 1.0 (Definition.farthest part))

/// The order that sorts each group of parts among its own places; None if they are in order.
let private sorting (groups: int list list) (model: Model) (values: float[]) : int list option =
    let parts = Model.parts model
    let offsets = Model.offsets parts
    let medianOf i = median parts[i].Definition values[offsets[i] .. offsets[i + 1] - 1]

    let moves =
        groups
        |> List.filter (fun group -> group.Length > 1)
        |> List.collect (fun group -> List.zip group (List.sortBy medianOf group))
        |> Map.ofList

    let order = List.init parts.Length (fun place -> defaultArg (moves.TryFind place) place)
    if order = List.sort order then None else Some order

/// Among all parts, whatever their families.
let ofAll (model: Model) (values: float[]) = sorting [ movable model ] model values

/// Only among parts that are alike, which leaves the model as it is.
let ofAlike (model: Model) (values: float[]) =
    let parts = Model.parts model
    let firstAlike i = List.findIndex (Model.areAlike parts[i]) parts
    sorting (movable model |> List.groupBy firstAlike |> List.map snd) model values

/// Whether an order only exchanges parts that are alike.
let keepsModel (order: int list) (model: Model) =
    let parts = Model.parts model
    List.forall2 (fun part i -> Model.areAlike part parts[i]) parts order

/// The model with its parts in an order.
let rec arrange (order: int list) (model: Model) : Model =
    match model.Structure with
    | Plain
    | OfModes _ -> model
    | Wrapped(wrapper, inner) -> Model.wrap wrapper (arrange order inner)
    | InParts(kind, parts) -> Model.ofParts kind [ for i in order -> parts[i] ]

/// The same distribution's values, with its parts in an order.
let arrangeValues (order: int list) (model: Model) (values: float[]) : float[] =
    let offsets = Model.offsets (Model.parts model)
    let stop = (Model.core model).Definition.Parameters.Length
    let given = values[List.last offsets .. stop - 1]
    let weights = Array.append given [| 1.0 - Array.sum given |]

    [| for i in order do
           yield! values[offsets[i] .. offsets[i + 1] - 1]
       for i in List.take given.Length order do
           yield weights[i]
       yield! values[stop..] |]

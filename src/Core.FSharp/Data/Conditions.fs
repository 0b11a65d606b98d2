namespace Lifetime.Core

/// Values of some named columns. Those left out are at use conditions.
type internal Conditions = { Numbers: (string * float) list; Labels: (string * string) list }

[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Conditions =
    let usual: Conditions = { Numbers = []; Labels = [] }

    let withLabel (name: string) (level: string) (conditions: Conditions) =
        { conditions with
            Labels = (name, level) :: List.filter (fst >> (<>) name) conditions.Labels }

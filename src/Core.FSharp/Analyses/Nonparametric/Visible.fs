/// The points of a rising curve that a page can tell apart.
module internal Lifetime.Core.Visible

/// The steps along an axis; a plot is some 400 pixels wide.
[<Literal>]
let private Steps = 1000

/// Points of (age, share failed). One is kept where it enters a new step of age, log age or log odds, so the tails
/// and every outlier stay, on any paper.
let points (all: struct (float * float)[]) : struct (float * float)[] =
    let isKept = Array.init all.Length (fun i -> all.Length <= Steps || i = 0 || i = all.Length - 1)

    let keepAlong (places: float[]) =
        let finite = Array.filter System.Double.IsFinite places
        let step = if finite.Length = 0 then 0.0 else (Array.last finite - finite[0]) / float Steps

        for i in 1 .. places.Length - 1 do
            if step > 0.0 && floor (places[i] / step) > floor (places[i - 1] / step) then
                isKept[i - 1] <- true
                isKept[i] <- true

    if all.Length > Steps then
        keepAlong (all |> Array.map (fun (struct (age, _)) -> age))
        keepAlong (all |> Array.map (fun (struct (age, _)) -> log age))
        keepAlong (all |> Array.map (fun (struct (_, share)) -> log (share / (1.0 - share))))

    [| for i in 0 .. all.Length - 1 do
           if isKept[i] then
               all[i] |]

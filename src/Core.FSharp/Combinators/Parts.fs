namespace Lifetime.Core

/// How several laws make one.
type internal PartsKind =
    /// Each unit follows one of them: F = Σ wⱼ Fⱼ.
    | Mixture
    /// Each unit fails by the earliest of them: S = Π Sⱼ.
    | Competing

/// The parameters are each part's in turn, numbered from 1, and then a mixture's weights. Each weight is a share of
/// the whole, and the last part has what they leave.
module internal Parts =
    /// Where each part's parameters begin, and then where the weights do.
    let offsets (parts: Definition list) : int list = parts |> List.scan (fun at part -> at + part.Parameters.Length) 0

    /// A function of each part, in the setting of its own parameters.
    let private each (parts: Definition list) (f: Definition -> Setting -> Real) (p: Setting) =
        let offsets = offsets parts
        parts |> List.mapi (fun i part -> f part { p with Theta = p.Theta[offsets[i] ..] })

    /// The same at a time. Beside a part on the whole line, one on positive times needs a value below 0.
    let private eachAt (parts: Definition list) (f: Definition -> Setting -> Real -> Real) (below: float) p (t: Real) =
        let at (part: Definition) own =
            if part.Positive && not (List.forall _.Positive parts) then
                Real.ifNegative -t (f part own t) (Real.constant below)
            else
                f part own t

        each parts at p

    let private logSum (terms: Real list) = List.reduce Real.logSumExp terms

    /// Where the weights pass 1 in all, the last is NaN, which no search accepts.
    let private logWeights (parts: Definition list) (p: Setting) =
        let first = List.last (offsets parts)
        let given = List.init (parts.Length - 1) (fun i -> log p[first + i])
        given @ [ Real.log1mExp (logSum given) ]

    /// The log of each part's contribution to the density.
    let contributions (kind: PartsKind) (parts: Definition list) (p: Setting) (t: Real) : Real list =
        let densities = eachAt parts _.LogDensity -infinity p t

        match kind with
        | Mixture -> List.map2 (+) (logWeights parts p) densities
        | Competing ->
            let survivals = eachAt parts _.LogSurvival 0.0 p t
            densities |> List.mapi (fun i density -> density + List.sum (List.removeAt i survivals))

    let private whole (kind: PartsKind) (areAlike: bool) (parts: Definition list) logSurvival logCdf =
        let numbered (items: Definition -> 'T seq) (number: 'T -> int -> 'T) =
            parts
            |> Seq.mapi (fun i part -> items part |> Seq.map (fun item -> number item (i + 1)))
            |> Seq.concat

        let parameters =
            [| yield! numbered (fun part -> part.Parameters) (fun p n -> { p with Name = $"{p.Name}{n}" })
               if kind = Mixture then
                   for n in 1 .. parts.Length - 1 -> Parameter.probability $"weight{n}" |]

        let word = if kind = Mixture then "mixture" else "competing"
        let name = word + ":" + String.concat "," (List.map (fun (part: Definition) -> part.Name) parts)
        let logDensity p t = logSum (contributions kind parts p t)

        { Definition.create name parameters logDensity logSurvival logCdf (PartStarts.all kind.IsMixture areAlike parts) with
            Fixed = numbered (fun part -> part.Fixed) (fun (name, value) n -> $"{name}{n}", value) |> List.ofSeq
            Positive = List.forall _.Positive parts
            StartRule = StartRule.All }
        |> List.foldBack (fun (part: Definition) -> Definition.alsoReading part.Covariates part.Levels) (List.rev parts)

    let private mixture (areAlike: bool) (parts: Definition list) =
        let weighted p terms = logSum (List.map2 (+) (logWeights parts p) terms)
        let logCdf p t = weighted p (eachAt parts _.LogCdf -infinity p t)
        let logSurvival p t = Definition.sharpSurvival (logCdf p t) (weighted p (eachAt parts _.LogSurvival 0.0 p t))

        let mean p =
            List.map2 (fun logWeight mean -> exp logWeight * mean) (logWeights parts p) (each parts _.Mean.Value p)
            |> List.sum

        { whole Mixture areAlike parts logSurvival logCdf with
            LogInterval = fun p a b -> weighted p (each parts (fun part own -> part.LogInterval own a b) p)
            Mean = if parts |> List.forall _.Mean.IsSome then Some mean else None }

    let private competing (areAlike: bool) (parts: Definition list) =
        let survivals = eachAt parts _.LogSurvival 0.0

        // F = F₁ + S₁ F₂ + S₁ S₂ F₃ …, which subtracts nothing.
        let logCdf p t =
            let passed = List.scan (+) Real.Zero (survivals p t)
            eachAt parts _.LogCdf -infinity p t |> List.mapi (fun i cdf -> passed[i] + cdf) |> logSum

        whole Competing areAlike parts (fun p t -> List.sum (survivals p t)) logCdf

    let definition (kind: PartsKind) (areAlike: bool) (parts: Definition list) : Definition =
        match kind with
        | Mixture -> mixture areAlike parts
        | Competing -> competing areAlike parts

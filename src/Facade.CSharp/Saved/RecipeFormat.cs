using Lifetime.Descriptions;
using Microsoft.FSharp.Collections;
using Recipe = Lifetime.Core.Recipe;

namespace Lifetime;

/// <summary>
/// The "model" of a model file, both ways. docs/saved-models.md describes it, and every word here is permanent.
/// </summary>
internal static class RecipeFormat
{
    private static readonly (string Word, Core.Relation Relation)[] Functions =
    [
        ("linear", Core.Relation.Linear),
        ("log", Core.Relation.Power),
        ("arrhenius", Core.Relation.Arrhenius),
    ];

    public static JsonFields Write(JsonFields json, Recipe recipe) =>
        recipe switch
        {
            Recipe.BuiltIn r => json.Kind("family").Text("name", r.name),
            Recipe.Own r => json.Kind("own").Text("name", r.name).Texts("parameters", r.parameters),
            Recipe.Fix r => json.Kind("fix").Text("parameter", r.parameter).Number("value", r.value).Of(r.inner),
            Recipe.Rename r => json.Kind("rename").Text("parameter", r.parameter).Text("name", r.newName).Of(r.inner),
            Recipe.Truncate r => json.Kind("truncate").Number("lower", r.lower).Number("upper", r.upper).Of(r.inner),
            Recipe.Threshold r => json.Kind("threshold").Of(r.inner),
            Recipe.Defective r => json.Kind("defective").Of(r.inner),
            Recipe.FreeFraction r => json.Kind("free-fraction").Number("horizon", r.horizon).Of(r.inner),
            Recipe.Terms r => WriteTerms(json.Kind("terms"), r).Of(r.inner),
            Recipe.Mixture r => json.Kind("mixture").List("parts", r.parts, part => Write(json, part)),
            Recipe.Competing r => json.Kind("competing").List("parts", r.parts, part => Write(json, part)),
            _ => json.Kind("modes")
                .List("modes", ((Recipe.Modes)recipe).modes, mode => json.Text("mode", mode.Item1).Of(mode.Item2)),
        };

    public static Recipe Read(JsonReading node) =>
        node["kind"].Text switch
        {
            "family" => Recipe.NewBuiltIn(node["name"].Text),
            "own" => Recipe.NewOwn(node["name"].Text, List(node["parameters"], name => name.Text)),
            "fix" => Recipe.NewFix(node["parameter"].Text, node["value"].Number, Read(node["of"])),
            "rename" => Recipe.NewRename(node["parameter"].Text, node["name"].Text, Read(node["of"])),
            "truncate" => Recipe.NewTruncate(
                node["lower"].Number,
                node["upper"].NumberOrNull ?? double.PositiveInfinity,
                Read(node["of"])
            ),
            "threshold" => Recipe.NewThreshold(Read(node["of"])),
            "defective" => Recipe.NewDefective(Read(node["of"])),
            "free-fraction" => Recipe.NewFreeFraction(node["horizon"].Number, Read(node["of"])),
            "terms" => ReadTerms(node),
            "mixture" => Recipe.NewMixture(List(node["parts"], Read)),
            "competing" => Recipe.NewCompeting(List(node["parts"], Read)),
            "modes" => Recipe.NewModes(List(node["modes"], mode => Tuple.Create(mode["mode"].Text, Read(mode["of"])))),
            _ => throw node["kind"].Wrong("a known kind of model"),
        };

    private static JsonFields Kind(this JsonFields json, string kind) => json.Text("kind", kind);

    private static JsonFields Of(this JsonFields json, Recipe inner) => json.Object("of", () => Write(json, inner));

    private static FSharpList<T> List<T>(JsonReading list, Func<JsonReading, T> read) => list.Each(read).ToFSharpList();

    private static JsonFields WriteTerms(JsonFields json, Recipe.Terms terms) =>
        json.Text("parameter", terms.parameter?.Value)
            .Number("sign", terms.sign)
            .List("numbers", terms.numbers, column => json.Text("column", column.Item1).Number("use", column.Item2))
            .List("labels", terms.labels, column => json.Text("column", column.Item1).Texts("levels", column.Item2))
            .List("effects", terms.effects, effect =>
                json.Text("coefficient", effect.Item1.Name)
                    .Flag("positive", effect.Item1.Domain.IsPositive)
                    .List("factors", effect.Item2, factor => WriteFactor(json, factor))
            );

    private static JsonFields WriteFactor(JsonFields json, Core.Factor factor) =>
        factor is Core.Factor.Number number
            ? json.Text("column", number.column)
                .Text("function", Functions.First(f => f.Relation.Equals(number.Item2)).Word)
            : json.Text("column", ((Core.Factor.Level)factor).column)
                .Text("function", "level")
                .Text("level", ((Core.Factor.Level)factor).level);

    private static Recipe ReadTerms(JsonReading node) =>
        Recipe.NewTerms(
            node["parameter"].IsNull ? null : new(node["parameter"].Text),
            node["sign"].Number is 1 or -1 ? node["sign"].Number : throw node["sign"].Wrong("1 or -1"),
            List(node["numbers"], column => Tuple.Create(column["column"].Text, column["use"].Number)),
            List(node["labels"], column =>
                Tuple.Create(column["column"].Text, List(column["levels"], level => level.Text))
            ),
            List(node["effects"], effect =>
                Tuple.Create(
                    new Core.Parameter(
                        effect["coefficient"].Text,
                        effect["positive"].Flag ? Core.Domain.Positive : Core.Domain.Real
                    ),
                    List(effect["factors"], ReadFactor)
                )
            ),
            Read(node["of"])
        );

    private static Core.Factor ReadFactor(JsonReading node) =>
        node["function"].Text is var word && word == "level"
            ? Core.Factor.NewLevel(node["column"].Text, node["level"].Text)
            : Core.Factor.NewNumber(
                node["column"].Text,
                Functions.FirstOrDefault(f => f.Word == word).Relation
                    ?? throw node["function"].Wrong("a known function")
            );
}

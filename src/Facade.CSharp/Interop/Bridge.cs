using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Lifetime;

/// <summary>Conversions between the core's F# types and C#'s.</summary>
internal static class Bridge
{
    public static T OrThrow<T>(this FSharpResult<T, Core.FitError> result) =>
        result.IsOk ? result.ResultValue : throw result.ErrorValue.ToException();

    public static LifetimeException ToException(this Core.FitError error)
    {
        string message = Core.FitErrorModule.message(error);
        return error switch
        {
            Core.FitError.BadInput bad => new BadInputException(
                message, bad.problems.Select(p => new InputProblem(p.Row.OrNull(), p.Field, p.Message))),
            Core.FitError.NoMaximum none => new NoEstimateException(message, none.parameters),
            { IsNoFailures: true } => new NoFailuresException(message),
            _ => new NoEstimateException(message, []),
        };
    }

    public static T? OrNull<T>(this FSharpOption<T>? option)
        where T : struct => option?.Value;

    public static FSharpOption<T>? ToOption<T>(this T? value)
        where T : struct => value is { } some ? FSharpOption<T>.Some(some) : null;

    public static FSharpList<T> ToFSharpList<T>(this IEnumerable<T> items) => ListModule.OfSeq(items);

    public static FSharpList<Tuple<string, double>> ToPairs(this IEnumerable<KeyValuePair<string, double>> values) =>
        values.Select(pair => Tuple.Create(pair.Key, pair.Value)).ToFSharpList();

    public static IReadOnlyDictionary<string, double> ToNamed(this IEnumerable<Tuple<string, double>> pairs) =>
        pairs.ToNamed(value => value);

    /// <summary>A read-only dictionary that keeps the order of the pairs.</summary>
    public static IReadOnlyDictionary<string, TOut> ToNamed<TIn, TOut>(
        this IEnumerable<Tuple<string, TIn>> pairs, Func<TIn, TOut> convert) =>
        new OrderedDictionary<string, TOut>(pairs.Select(p => KeyValuePair.Create(p.Item1, convert(p.Item2)))).AsReadOnly();
}

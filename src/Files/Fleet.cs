namespace Lifetime.Files;

/// <summary>
/// A table of units in service, which keeps its cells so that it can be written again with their chances.
/// </summary>
public sealed class Fleet
{
    internal Fleet(LifeData units, string header, IReadOnlyList<string> lines, char separator, bool hasDecimalCommas) =>
        (Units, Header, Lines, Separator, HasDecimalCommas) = (units, header, lines, separator, hasDecimalCommas);

    /// <summary>Each row as a survivor at its age, with the model's columns.</summary>
    public LifeData Units { get; }

    internal string Header { get; }

    /// <summary>Each row's cells, joined as they will be written.</summary>
    internal IReadOnlyList<string> Lines { get; }

    internal char Separator { get; }

    internal bool HasDecimalCommas { get; }

    /// <summary>The numbers of units and rows.</summary>
    public override string ToString() => $"{Units.Units} units in {Units.Count} rows";
}

namespace Lifetime.Files;

/// <summary>Each warning about a table: its permanent code, which docs/output.md lists, and its sentence.</summary>
internal static class TableWarnings
{
    private const string IgnoredColumn = "ignored-column";

    public static (string Code, string Text) IgnoredSurvivors(string header) =>
        (
            IgnoredColumn,
            $"The column {Places.Quote(header)} was ignored. If it counts survivors, give them rows of their own, "
                + "with a status and a count."
        );

    public static (string Code, string Text) IgnoredCount(string header, string option) =>
        (
            IgnoredColumn,
            $"The column {Places.Quote(header)} was ignored, so each row is one unit. If it counts units, give {option}."
        );

    public static (string Code, string Text) NotCelsius(string header, string fix) =>
        ("temperature-unit", $"An Arrhenius fit would misread the column {Places.Quote(header)}. {fix}");

    public static (string Code, string Text) HiddenSheet(string name, string option) =>
        (
            "hidden-sheet",
            $"The table was read from the hidden sheet '{name}', as no visible one holds it. If that is right, name "
                + $"it with {option}."
        );

    public static (string Code, string Text) StrayCells(string addresses) =>
        ("stray-cells", $"Cells far from the table were left out: {addresses}. Clear them, or move them into it.");

    public static (string Code, string Text) EmptyLine(long line) =>
        (
            "empty-line",
            $"Line {line} is empty and was skipped, as were any others. In a table of one column, that may be a "
                + "missing value."
        );

    public static (string Code, string Text) EmptyPeriods(string firstHeader) =>
        (
            "empty-periods",
            $"The periods from {Places.Quote(firstHeader)} on are empty, and count as periods with no returns. If "
                + "they are still to come, remove those columns: they make the forecast far too low."
        );

    public static (string Code, string Text) AssumedStarts() =>
        (
            "assumed-starts",
            "Each lot was taken to start one period after the one before. If a period had no shipment, give it a row "
                + "with 0 shipped, or label the lots with their months."
        );
}

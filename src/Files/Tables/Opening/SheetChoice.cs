namespace Lifetime.Files;

/// <summary>Chooses the sheet of a workbook that holds the table.</summary>
internal static class SheetChoice
{
    /// <summary>A visible sheet with this many rows of numbers is a table, and more than a summary.</summary>
    private const int TableRows = 5;

    /// <summary>The one visible sheet with such a table. A hidden one serves only where no table is visible.</summary>
    public static (Sheet Sheet, Candidate Header) Of(Workbook book, Schema schema, ReadOptions options)
    {
        List<(Sheet Sheet, Candidate Header)> Search(IEnumerable<Sheet> sheets) =>
            [
                .. sheets
                    .Select(sheet => (Sheet: sheet, Header: HeaderSearch.Find(book.Rows(sheet), schema, options)))
                    .Where(found => found.Header is not null)
                    .Select(found => (found.Sheet, found.Header!)),
            ];

        var visible = Search(options.Sheet is null ? book.Sheets.Where(s => !s.IsHidden) : [Named(book, options)]);
        if (Only(visible, options) is { } shown)
        {
            return shown;
        }

        var hidden = Search(book.Sheets.Where(sheet => sheet.IsHidden && options.Sheet is null));
        if (Only(hidden, options) is not { } behind)
        {
            return visible.Concat(hidden).Any()
                ? visible.Concat(hidden).MaxBy(found => found.Header.Score)
                : throw new SourceFault(null, "the workbook is empty. Give it a header row and data.");
        }

        return visible.FirstOrDefault(found => found.Header.DataRows >= TableRows).Sheet is { } other
            ? throw new SourceFault(
                null,
                $"only the hidden sheet '{behind.Sheet.Name}' has the headers that are needed, but the sheet "
                    + $"'{other.Name}' holds a table too. Name its columns with {options.Names.Columns}, or choose "
                    + $"with {options.Names.Sheet}."
            )
            : behind;
    }

    private static (Sheet Sheet, Candidate Header)? Only(
        List<(Sheet Sheet, Candidate Header)> found,
        ReadOptions options
    ) =>
        found
            .Where(sheet => found.Any(s => s.Header.IsSure) ? sheet.Header.IsSure : sheet.Header.IsUsable)
            .ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new SourceFault(
                null,
                $"several sheets hold such a table. Give {options.Names.Sheet} one of: "
                    + $"{Names(several.Select(s => s.Sheet))}."
            ),
        };

    private static Sheet Named(Workbook book, ReadOptions options) =>
        book.Sheets.FirstOrDefault(s => s.Name.Trim().Equals(options.Sheet!.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? book.Sheets.FirstOrDefault(sheet => $"{sheet.Index + 1}" == options.Sheet)
        ?? throw new SourceFault(
            null,
            $"there is no sheet '{options.Sheet}'. Give {options.Names.Sheet} one of: {Names(book.Sheets)}."
        );

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(s => $"'{s.Name}'"));
}

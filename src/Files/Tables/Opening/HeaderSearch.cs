namespace Lifetime.Files;

/// <summary>The best header in a source's first rows. With none that names a needed column, the widest row.</summary>
internal sealed record Candidate(int Line, string[] Cells, int Score, bool IsBare)
{
    /// <summary>The most cells in the rows of data that follow it.</summary>
    public int DataWidth { get; init; }

    /// <summary>The rows of data seen after it.</summary>
    public int DataRows { get; init; }

    public bool IsUsable => Score >= Schema.Complete || IsBare;
}

/// <summary>Finds the header among a source's first rows.</summary>
internal static class HeaderSearch
{
    public static Candidate? Find(RowSource rows, Schema schema, ReadOptions options)
    {
        Candidate? best = null;
        for (int read = 0, numeric = 0; read < Limits.TitleRows && numeric < 8 && rows.Next(); read++)
        {
            string[] cells = rows.Cells();
            string[] filled = [.. cells.Where(cell => cell.Length > 0)];
            bool isData = filled.Any(NumberText.IsNumber);
            var candidate = new Candidate(
                rows.Line,
                cells,
                schema.Score(cells, options),
                isData && filled.All(NumberText.IsNumber)
            );
            bool wider =
                best is { Score: 0 }
                && numeric == 0
                && (
                    isData
                        ? candidate.IsBare && filled.Length == 1 && best.Cells[0].StartsWith('#')
                        : filled.Length > best.Cells.Count(c => c.Length > 0)
                );
            if (filled.Length > 0 && (best is null || candidate.Score > best.Score || wider))
            {
                best = candidate;
            }
            else if (isData)
            {
                best = best! with { DataWidth = Math.Max(best.DataWidth, cells.Length), DataRows = best.DataRows + 1 };
            }

            numeric += isData && best is { Score: >= Schema.Complete } or { IsBare: true } ? 1 : 0;
        }

        return best;
    }
}

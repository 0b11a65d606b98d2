using System.Runtime.CompilerServices;

namespace Lifetime.Files;

/// <summary>
/// A column of levels, such as plants or failure modes. Spellings that differ only in case are the first.
/// </summary>
/// <param name="mostLevels">Past this many it gives up, and keeps no more rows.</param>
internal sealed class LabelColumn(int mostLevels = int.MaxValue) : Column
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Each row's level.</summary>
    public List<string> Values { get; } = [];

    public IEnumerable<string> Levels => spellings.Values;

    public bool IsFull => spellings.Count > mostLevels;

    /// <summary>The first row that spells its level in another way.</summary>
    public (int Row, string Text)? Respelt { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(RowSource rows, int row)
    {
        if (IsFull)
        {
            return;
        }

        ReadOnlySpan<char> cell = rows[Index].Trim();
        if (!spellings.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out string? level))
        {
            level = cell.ToString();
            spellings[level] = level;
        }
        else if (Respelt is null && !cell.SequenceEqual(level))
        {
            Respelt = (row, cell.ToString());
        }

        if (WhyUnsure(cell) is { } doubt)
        {
            Fault(row, doubt);
        }

        Values.Add(level);
    }

    /// <summary>Says that spellings were joined, where any were.</summary>
    public void WarnOfSpellings()
    {
        if (Respelt is var (row, text))
        {
            Scan.Warnings.Add(
                TableWarnings.Respelt(Scan.Header.Cells[Index], Scan.Places.Lines[row], text, Values[row])
            );
        }
    }

    /// <summary>For a column in which every row needs a level.</summary>
    public void RefuseEmpty()
    {
        foreach (int row in Enumerable.Range(0, Values.Count).Where(row => Values[row] == "").Take(Limits.Problems + 1))
        {
            FaultCell(row, "", "its level");
        }
    }
}

namespace Lifetime.Files;

/// <summary>A column of numbers that may turn out to be one of text, so that a word is not yet a fault.</summary>
internal sealed class MixedColumn : NumberColumn
{
    private readonly List<(int Row, string Text)> firstWords = [];
    private int words,
        gaps;

    /// <summary>Whether over half of the filled cells are no numbers. Fewer are more likely slips.</summary>
    public bool IsText => 2 * words > Values.Length - gaps;

    /// <summary>Once it is known to be a column of numbers.</summary>
    public void RefuseWords() =>
        firstWords.ForEach(cell =>
            FaultCell(
                cell.Row,
                cell.Text,
                cell.Text == ""
                    ? "a number"
                    : $"a number, as most here are; if they are levels, the term is {Role}:factor"
            )
        );

    protected override (double Point, double Comma) Otherwise(ReadOnlySpan<char> cell, int row)
    {
        (words, gaps) = IsOpen(cell) ? (words, gaps + 1) : (words + 1, gaps);
        if (firstWords.Count <= Limits.Problems)
        {
            firstWords.Add((row, cell.ToString()));
        }

        return (0, 0);
    }
}

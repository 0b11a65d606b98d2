using Lifetime;
using Lifetime.Files;
using static Lifetime.Observation;

namespace Examples;

public class WorkbookTests
{
    /// <summary>Rows are parted by bars, and cells by commas.</summary>
    private static Xlsx.Sheet Sheet(string rows, string name = "Data") =>
        new(name, [.. rows.Split('|').Select(row => row.Split(','))]);

    private static Loaded<LifeData> Read(params Xlsx.Sheet[] sheets) => Xlsx.Table(sheets).ReadLifeData();

    private static string Refusal(params Xlsx.Sheet[] sheets) =>
        Assert.Throws<TableException>(() => Read(sheets)).Message;

    [Theory]
    [InlineData("lower,upper|1,2|3,<c><f>A3+1</f><v></v></c>", "upper")]
    [InlineData("lower,upper|1,2|3,<c><f>A3+1</f></c>", "upper")]
    [InlineData("time,event|1,1|3,<c><f>B2</f><v>0</v></c>", "event")]
    public void AFormulaWithNoStoredValueIsRefused(string rows, string header) =>
        Assert.Contains($"line 3, column '{header}': the cell is a formula", Refusal(Sheet(rows)));

    [Fact]
    public void AFormulaThatGaveEmptyTextIsEmpty() =>
        Assert.Equal(
            [FailedBetween(1, 2), Survivor(3)],
            Read(Sheet("lower,upper|1,<c><f>A2+1</f><v>2</v></c>|3,<c t='str'><f>T(1)</f><v></v></c>")).Value
        );

    [Fact]
    public void AHiddenSheetIsNeverChosenOverAVisibleTable()
    {
        Xlsx.Sheet old = Sheet("time|9", "Old") with { IsHidden = true };
        Assert.Equal([Failure(5)], Read(old, Sheet("time|5")).Value);
        Assert.Contains("hidden sheet 'Old'", Refusal(old, Sheet("x|1|2|3|4|5")));
        Assert.Equal(["hidden-sheet"], Read(Sheet("See the chart"), old).WarningCodes);
    }

    [Theory]
    [InlineData(" ", "")]
    [InlineData("x", "XFD1048576")]
    public void ACellInTheFarCornerIsLeftOut(string text, string named)
    {
        string corner = $"<row r='1048576'><c r='XFD1048576' t='inlineStr'><is><t>{text}</t></is></c></row>";
        Loaded<LifeData> table = Read(Sheet("time,status|5,F|6,S") with { After = corner });
        Assert.Equal([Failure(5), Survivor(6)], table.Value);
        Assert.Equal(named.Length > 0, table.Warnings.Any(warning => warning.Contains(named)));
    }

    [Fact]
    public void MergedTextHoldsInEachRowButAMergedNumberIsRefused()
    {
        Assert.Equal([Survivor(5), Survivor(6)], Read(Sheet("time,status|5,S|6,") with { Merges = ["B2:B3"] }).Value);
        Assert.Contains(
            "line 3, column 'upper': the cell is merged",
            Refusal(Sheet("lower,upper|5,9|6,") with { Merges = ["B2:B3"] })
        );
    }
}

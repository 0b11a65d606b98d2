using Lifetime;
using Lifetime.Files;

namespace Examples;

public class RefusalTests
{
    [Theory]
    [InlineData("", "empty")]
    [InlineData("time,status\n", "no rows")]
    [InlineData("a,b\n1,2\n", "--column \"time=HEADER\"")]
    [InlineData("1,5\n2,5\n", "no header row")]
    [InlineData("time,hours\n1,2\n", "both 'time' and 'hours'")]
    [InlineData("time,start,end\n1,2,3\n", "both by time and by lower and upper")]
    [InlineData("time,status\n5,F\n,F\n", "line 3, column 'time': the cell is empty")]
    [InlineData("time,status\n5,F\n6,\n", "line 3, column 'status': the status is empty")]
    [InlineData("time,count\n5,1\n6,\n", "line 3, column 'count'")]
    [InlineData("time,count\n5,1.5\n", "1.5 is not a number of units")]
    [InlineData("\n\nHours\n5\n-3\n", "line 5, column 'Hours': time -3")]
    [InlineData("time\n5\nNaN\n1e999\n", "line 4")]
    [InlineData("time,status\n5,1\n6,0\n", "--failed-code")]
    [InlineData("time,event\n5,1\n6,2\n", "line 3")]
    [InlineData("time,status\n5,F\n6,broken\n", "'broken' is not a known status")]
    [InlineData("time,result\n5,bad\n6,ok\n7,ok\n", "--column \"status=result\"")]
    [InlineData("time,F/S\n5,F\n6,S\n7,?\n", "looks like the status")]
    [InlineData("time,outcome\n5,bad\n6,ok\n7,bad\n8,ok\n9,\n", "looks like the status")]
    [InlineData("time,result\n5,Fail\n6,Pass\n7,Removed\n", "looks like the status")]
    [InlineData("time,Failure mode\n5,wear\n6,\n7,crack\n8,leak\n", "looks like the status")]
    [InlineData("time,Event (0=failed)\n5,0\n6,1\n", "--failed-code")]
    [InlineData("time,Censored (0=yes)\n5,0\n6,1\n", "--failed-code")]
    [InlineData("unit,time\na,5\nb,6\nc,9\n\nMTBF,6.7\n", "line 6: this is a totals row")]
    [InlineData("unit,time\na,5\nb,6\nc,9\nd,11\n,31\n", "line 6")]
    [InlineData("lot,shipped,p1,p2,Back\na,50,1,3,4\nb,50,,6,6\n", "column 'Back': every cell is the sum")]
    [InlineData("time,status,count\n5,F,1\nTotal,,1\n", "line 3: this is a totals row")]
    [InlineData("id,time,count\na,5,1\nb,6,1\nc,7,1\nTotal:,18,3\n", "line 5: this is a totals row")]
    [InlineData("time\n10\n20\n35\n40\n50\n155\n", "line 7")]
    [InlineData("time,status\n1,150,F\n", "more cells")]
    [InlineData("time,status,note\n5,F,\"big fan\n6,S,\n7,F,8\" fan\n", "line 2: a quote")]
    [InlineData("time,status,note\n5,F,crack\n6,F,\"\n7,F,\"\n", "line 3: a quote")]
    [InlineData("time,status,note\n5,F,\"two\nlines\"\n6,F,\"cut", "line 4: a quote")]
    [InlineData("lower,upper\n1,2\n3", "ends in the middle")]
    [InlineData("time;status\n450;F\n1.150;S\n", "--decimal")]
    [InlineData("time;status\n4,5;F\n1.25;S\n", "line 3")]
    [InlineData("start,end,event\n0,5,1\n2,9,0\n", "entry=HEADER")]
    [InlineData("3,F\ntime,status\n5,F\n", "above the header")]
    [InlineData("installed,failed on\n01/02/2024,01/03/2024\n", "--date-format")]
    [InlineData("installed,failed on\n2024-01-01,\n", "--as-of")]
    [InlineData("installed,failed on\n2024-02-30,2024-03-01\n", "'2024-02-30' is not a date")]
    [InlineData("installed,failed on\n2024-02-01,2024-01-01\n", "before the installation")]
    [InlineData("time\n5\0\u0001\n", "binary")]
    [InlineData("PK\u0003\u0004cut short", "damaged")]
    [InlineData("lot,shipped,p1,p2\na,5,4,2\n", "line 2, column 'p2'")]
    [InlineData("lot,shipped,p1,p2\na,5,1,1\nb,5,1,1\n", "line 3, column 'p1': 1 returned before")]
    [InlineData("lot,shipped,2025-02,2025-03,2O25-04\n2025-01,9,1,1,1\n", "not a period like the others")]
    [InlineData("lot,shipped,p1,Total\na,5,1,1\n", "totals column")]
    [InlineData("lot,shipped,2025-02,2025-03,2025-05\n2025-01,9,1,1,1\n", "'2025-05' does not follow")]
    public void AFaultNamesItsPlaceAndItsFix(string text, string words) =>
        Assert.Contains(words, Assert.Throws<TableException>(Text(text).ReadFieldData).Message);

    [Theory]
    [InlineData("a,b\n1,2\n", "ReadOptions.Columns[\"time\"] = \"HEADER\"")]
    [InlineData("time,status\n5,1\n6,0\n", "ReadOptions.FailedCode")]
    [InlineData("time;status\n450;F\n1.150;S\n", "ReadOptions.Decimal = DecimalMark.Point or Comma")]
    [InlineData("installed,failed on\n01/02/2024,01/03/2024\n", "ReadOptions.DateFormat")]
    [InlineData("installed,failed on\n2024-01-01,\n", "ReadOptions.AsOf")]
    [InlineData("lot,shipped,p1\na,5,1\n", "Table.ReadFieldData")]
    public void TheLibraryNamesItsOwnOptions(string text, string option)
    {
        Table table = Table.FromStream(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "test.csv");
        string message = Assert.Throws<TableException>(table.ReadLifeData).Message;
        Assert.Contains(option, message);
        Assert.DoesNotContain("--", message);
    }

    [Theory]
    [InlineData("time,status\n5,bad\n6,ok\n7,gone\n", "bad", "third status")]
    [InlineData("time,status\n5,bad\n6,ok\n", "bda", "no row has")]
    [InlineData("time\n5\n", "1", "needs a status column")]
    public void AFailedCodeMustMatchTheTable(string text, string code, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<TableException>(Text(text, new() { FailedCode = code }).ReadLifeData).Message
        );

    [Fact]
    public void ANamedColumnIsNeverDropped() =>
        Assert.Contains(
            "'removed' has no use",
            Assert
                .Throws<TableException>(
                    Text(
                        "installed,failed on,Out\n2024-01-01,2024-02-01,\n",
                        new() { Columns = new Dictionary<string, string> { ["removed"] = "Out" } }
                    ).ReadLifeData
                )
                .Message
        );

    [Fact]
    public void SeveralBadRowsAreListed()
    {
        var error = Assert.Throws<TableException>(
            Text("time\n" + string.Concat(Enumerable.Repeat("1\nsoon\n", 500))).ReadLifeData
        );
        Assert.Equal(
            Enumerable.Range(0, 10).Select(i => (int?)((2 * i) + 1)),
            error.Problems.Select(problem => problem.Row)
        );
        Assert.Contains("line 21", error.Message);
    }

    [Fact]
    public void ARowThatAnAnalysisRefusesIsReportedByItsLine() =>
        Assert.Contains(
            "line 4, column 'time'",
            Assert
                .Throws<TableException>(() =>
                    Text("Title\ntime\n5\n0\n").ReadLifeData().Analyze(data => Family.Weibull.Fit(data))
                )
                .Message
        );

    [Fact]
    public void OtherTablesAreCheckedToo()
    {
        Assert.Contains(
            "line 3",
            Assert.Throws<TableException>(Text("time,removed\n1,0\n2,0.5\n").ReadProgressive).Message
        );
        Assert.Contains(
            "has not failed",
            Assert.Throws<TableException>(Text("value,status\n1,F\n2,S\n").ReadValues).Message
        );
        Assert.Contains(
            "line 4, column 'month': there is a gap",
            Assert.Throws<TableException>(Text("month,produced,returned\n1,9,1\n2,9,1\n4,9,1\n").ReadReturns).Message
        );
    }

    [Fact]
    public void TheLimitsAreEnforced()
    {
        Assert.Contains(
            "1 MB",
            Assert.Throws<TableException>(Text("time\n1\n" + new string('7', 1_100_000)).ReadLifeData).Message
        );
        Assert.Contains(
            "10,000 columns",
            Assert.Throws<TableException>(Text("time,status\n1,F" + new string(',', 10_001)).ReadLifeData).Message
        );
        Assert.Contains("folder", Assert.Throws<TableException>(Table.FromFile(Root).ReadLifeData).Message);
    }
}

using System.Diagnostics;
using Lifetime;
using Lifetime.Files;

namespace Examples;

public class OutputTests
{
    private const string Lives = "time\n3\n5\n9\n";

    [Fact]
    public void WrittenTextCannotBecomeAFormula()
    {
        var text = new StringWriter();
        Csv.Write(text, LifeData.From([5]).WithCovariate("=SUM(A1,B1)", [-2]));
        Assert.Equal("time,status,count,\"'=SUM(A1,B1)\"\n5,failed,1,-2\n", text.ToString());
    }

    [Fact]
    public void AFileIsWrittenWholeOrNotAtAllAndNeverOverTheInput()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["a.csv"], "kept");
        Assert.Throws<IOException>(() => OutputFile.Write(scratch["a.csv"], writer =>
            {
                writer.Write("half");
                throw new IOException();
            }));
        Assert.Throws<ArgumentException>(() =>
            OutputFile.Write(scratch["./a.csv"], writer => writer.Write("lost"), scratch["a.csv"])
        );
        Assert.Equal(["a.csv"], scratch.Files);
        Assert.Equal("kept", File.ReadAllText(scratch["a.csv"]));
    }

    [Fact]
    public void TheFileBehindStandardInputIsNotOverwritten()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["a.csv"], Lives);
        Assert.Contains("is the input", Run(["fit", "-", "--report", scratch["a.csv"]], Lives).Error);
        Assert.Equal(Lives, File.ReadAllText(scratch["a.csv"]));
        Assert.Equal(0, Run(["fit", "-", "--report", scratch["a.csv"]], Lives + "7\n").Code);
    }

    [Theory]
    [InlineData("fit data/fans.csv --report --jsn")]
    [InlineData("fit data/fans.csv --plot check=--jsn")]
    [InlineData("simulate --true scale=1,shape=1 --units 3 --output --jsn")]
    public void AMisspeltOptionIsNoFileName(string arguments)
    {
        Assert.Contains("'--jsn' stands where the name of a file", Run(arguments).Error);
        Assert.False(File.Exists(InRoot("--jsn")));
    }

    [Fact]
    public void AReadOnlyFileIsRefused()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["a"], "kept");
        File.SetAttributes(scratch["a"], FileAttributes.ReadOnly);
        var error = Assert.Throws<ArgumentException>(() => OutputFile.Write(scratch["a"], w => w.Write("lost")));
        File.SetAttributes(scratch["a"], FileAttributes.Normal);
        Assert.Contains("read-only", error.Message);
        Assert.Equal("kept", File.ReadAllText(scratch["a"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("old")]
    public void APrivateFileAndItsDraftStayPrivate(string contents)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var scratch = new Scratch();
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(scratch["a"], contents);
        File.SetUnixFileMode(scratch["a"], Private);
        List<UnixFileMode> seen = [];
        OutputFile.Write(scratch["a"], _ =>
            seen.AddRange(scratch.Files.Select(f => new FileInfo(scratch[f]).UnixFileMode))
        );
        Assert.Equal([Private, Private, Private], [.. seen, File.GetUnixFileMode(scratch["a"])]);
    }

    [Fact]
    public async Task ANamedPipeIsWrittenToAndStaysAPipe()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var scratch = new Scratch();
        await Process.Start("mkfifo", [scratch["pipe"]]).WaitForExitAsync();
        Task<string> reading = Task.Run(() => File.ReadAllText(scratch["pipe"]));
        OutputFile.Write(scratch["pipe"], writer => writer.Write("through"));
        Assert.Equal(0, new FileInfo(scratch["pipe"]).Length);
        Assert.Equal("through", await reading);
    }

    [Fact]
    public void AWriteThatIsToldToStopLeavesNoDraft()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var scratch = new Scratch();
        string[] simulate = ["simulate", "--true", "scale=1,shape=1", "--units", "1e6", "--output", scratch["a.csv"]];
        using Process run = Process.Start("dotnet", [typeof(Lifetime.Cli.App).Assembly.Location, .. simulate]);
        SpinWait.SpinUntil(() => scratch.Files.Length > 0 || run.HasExited);
        Process.Start("sh", ["-c", $"kill {run.Id}"]).WaitForExit();
        run.WaitForExit();
        Assert.Equal(143, run.ExitCode);
        Assert.Empty(scratch.Files);
    }
}

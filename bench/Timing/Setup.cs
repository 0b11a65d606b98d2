namespace Bench.Timing;

/// <summary>A scratch folder, with the builds and the tables that a run asks for, each made once.</summary>
internal sealed class Setup : IDisposable
{
    /// <summary>The first release, against which the commands' targets were set.</summary>
    public const string Release = "c764082";

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("lifetime-bench");

    public string Folder => scratch.FullName;

    public string Tool => field ??= Install("src/Cli", "tool");

    public string ReleasedTool => field ??= Install(Path.Combine(CheckOut(Release), "src/Cli"), "released");

    public string Native => field ??= Publish();

    /// <summary>The path of one of the <see cref="Tables"/>.</summary>
    public string Save(string name, IEnumerable<string> lines)
    {
        string path = Path.Combine(Folder, $"{name}.csv");
        if (!File.Exists(path))
        {
            File.WriteAllLines(path, lines);
        }

        return path;
    }

    public string Lives(int rows, int seed = 1) => Save($"lives{rows}-{seed}", Tables.Lives(rows, seed));

    public string Stresses(int rows) => Save($"stresses{rows}", Tables.Stresses(rows));

    public void Dispose() => scratch.Delete(recursive: true);

    private string CheckOut(string commit)
    {
        string clone = Path.Combine(Folder, commit);
        Commands.Run(["git", "clone", "--quiet", ".", clone]);
        Commands.Run(["git", "-C", clone, "checkout", "--quiet", commit]);
        return clone;
    }

    private string Install(string project, string name)
    {
        string folder = Path.Combine(Folder, name);
        Commands.Run(["dotnet", "pack", project, "-c", "Release", "-o", folder, "--disable-build-servers"]);
        Commands.Run(["dotnet", "tool", "install", "Lifetime.Cli", "--tool-path", folder, "--source", folder]);
        return Path.Combine(folder, "lifetime");
    }

    private string Publish()
    {
        string folder = Path.Combine(Folder, "native");
        Commands.Run(["dotnet", "publish", "src/Cli", "-p:Native=true", "-o", folder, "--disable-build-servers"]);
        return Path.Combine(folder, "lifetime");
    }
}

using System.Text;

namespace Lifetime.Files;

/// <summary>Writes files whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Checks, before any long work, that a path can be written and is not the input.</summary>
    /// <exception cref="ArgumentException">It is the input or a folder, or its folder is missing.</exception>
    public static void Check(string path, string? input = null)
    {
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new ArgumentException($"'{path}' is not a file in a folder that exists. Name one.");
        }

        // Case is ignored, as some file systems do.
        if (input is not null && Resolve(path).Equals(Resolve(input), StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"'{path}' is the input and will not be overwritten. Name another file.");
        }
    }

    /// <summary>Writes UTF-8 text beside the path, then moves it into place.</summary>
    /// <exception cref="ArgumentException">The path is the input or a folder, or its folder is missing.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write, string? input = null)
    {
        Check(path, input);
        string target = Resolve(path),
            draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        try
        {
            using (var writer = new StreamWriter(draft, append: false, new UTF8Encoding(false)))
            {
                write(writer);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>The path with every link in it followed.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}

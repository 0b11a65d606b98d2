using System.Security.Cryptography;
using Lifetime.Files;

namespace Lifetime.Cli;

/// <summary>
/// Standard input, which has no path to compare with an output's. The file behind it, even through a pipe, is known by
/// its contents.
/// </summary>
internal sealed class StandardInput(Terminal terminal, string[] outputs) : IDisposable
{
    private readonly string[] atRisk = [.. outputs.Where(OutputFile.HasContents)];
    private SHA256? digest;

    public Stream Open() =>
        atRisk.Length == 0
            ? terminal.OpenInput()
            : new CryptoStream(terminal.OpenInput(), digest = SHA256.Create(), CryptoStreamMode.Read);

    /// <summary>Once the input is read, refuses any output that holds the same bytes.</summary>
    public void Protect()
    {
        foreach (string path in atRisk.Where(_ => digest is not null))
        {
            using FileStream file = File.OpenRead(path);
            if (SHA256.HashData(file).SequenceEqual(digest!.Hash!))
            {
                throw OutputFile.IsTheInput(path);
            }
        }
    }

    public void Dispose() => digest?.Dispose();
}

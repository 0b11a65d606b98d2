using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Lifetime.Files;

/// <summary>An xlsx or xls file.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;

    public Workbook(Stream stream, bool zipped)
    {
        // ExcelDataReader asks for Windows-1252, which .NET has only once this provider is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (zipped && Guard(() => UnpackedBytes(stream)) > Limits.HeldBytes)
        {
            throw new SourceFault(null, "the workbook unpacks to more than 1 GB. Save the sheet as CSV.");
        }

        reader = Guard(() => ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true }));
        Sheets = Guard(() =>
            Enumerable
                .Range(0, reader.ResultsCount)
                .Select(i => i == 0 || reader.NextResult() ? reader.Name : "")
                .ToArray()
        );
    }

    public IReadOnlyList<string> Sheets { get; }

    /// <summary>A damaged workbook can fail in any way inside the library that unpacks it.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new SourceFault(
                null,
                "the workbook is damaged, cut short or protected by a password. Save it again as xlsx or CSV."
            );
        }
    }

    /// <summary>A formula's error reads as its name, so that it is never taken for an empty cell.</summary>
    public RowSource Rows(int sheet) =>
        Guard(() =>
        {
            reader.Reset();
            for (int i = 0; i < sheet; i++)
            {
                reader.NextResult();
            }

            return new RecordRows(reader, withNames: false, column =>
                reader.GetCellError(column) is { } error ? $"#{error}!" : null
            );
        });

    public void Dispose() => reader.Dispose();

    private static double UnpackedBytes(Stream stream)
    {
        long start = stream.Position;
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        double total = archive.Entries.Sum(entry => (double)entry.Length);
        stream.Position = start;
        return total;
    }
}

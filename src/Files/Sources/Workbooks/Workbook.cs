using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Lifetime.Files;

/// <summary>A worksheet, and its place in the workbook from 0.</summary>
internal sealed record Sheet(int Index, string Name, bool IsHidden);

/// <summary>An xlsx or xls file.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;
    private readonly ZipArchive? archive;
    private readonly XlsxParts? parts;
    private readonly Dictionary<int, SheetOutline?> outlines = [];

    public Workbook(Stream stream, bool zipped)
    {
        // ExcelDataReader asks for Windows-1252, which .NET has only once this provider is registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        long start = stream.Position;
        archive = zipped ? Guard(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true)) : null;
        if (Guard(() => archive?.Entries.Sum(entry => (double)entry.Length)) > Limits.HeldBytes)
        {
            throw new SourceFault(null, "the workbook unpacks to more than 1 GB. Save the sheet as CSV.");
        }

        (stream.Position, parts) = (start, archive is null ? null : new XlsxParts(archive));
        reader = Guard(() => ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true }));
        Sheets = Guard(() =>
            Enumerable
                .Range(0, reader.ResultsCount)
                .Where(i => i == 0 || reader.NextResult())
                .Select(i => new Sheet(i, reader.Name, reader.VisibleState is "hidden" or "veryhidden"))
                .ToArray()
        );
    }

    public IReadOnlyList<Sheet> Sheets { get; }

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

    public RowSource Rows(Sheet sheet) =>
        Guard(() =>
        {
            SheetOutline? outline = Outline(sheet);
            reader.Reset();
            for (int i = 0; i < sheet.Index; i++)
            {
                reader.NextResult();
            }

            return new SheetRows(reader, outline);
        });

    /// <summary>The cells that lie too far from the rest of a sheet to be read.</summary>
    public IReadOnlyList<CellPlace> Strays(Sheet sheet) => Outline(sheet)?.Strays ?? [];

    public void Dispose()
    {
        reader.Dispose();
        archive?.Dispose();
    }

    private SheetOutline? Outline(Sheet sheet) =>
        outlines.TryGetValue(sheet.Index, out SheetOutline? known)
            ? known
            : outlines[sheet.Index] = parts?.Outline(sheet.Name);
}

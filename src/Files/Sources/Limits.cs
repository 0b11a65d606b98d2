namespace Lifetime.Files;

/// <summary>The sizes past which a table is refused.</summary>
internal static class Limits
{
    public const int Rows = 50_000_000;
    public const int Columns = 10_000;
    public const int LineLength = 1 << 20;

    /// <summary>An unpacked workbook, or a stream that cannot seek and so is held in memory.</summary>
    public const long HeldBytes = 1L << 30;

    /// <summary>The header must be among this many rows.</summary>
    public const int TitleRows = 200;

    /// <summary>The most faults in one message.</summary>
    public const int Problems = 10;
}

/// <summary>A fault in the file itself, found below the level that knows the file's name.</summary>
internal sealed class SourceFault(int? line, string message) : Exception(message)
{
    public int? Line => line;
}

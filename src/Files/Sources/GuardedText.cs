using System.Buffers;
using System.Text;

namespace Lifetime.Files;

/// <summary>Decodes a text file, refusing binary content and endless lines as they arrive.</summary>
internal sealed class GuardedText(Stream stream) : TextReader
{
    private const int Sniffed = 1 << 16;
    private static readonly SearchValues<char> Binary = SearchValues.Create(
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\u0007\u0008"
    );
    private readonly StreamReader reader = new(
        stream,
        Detect(stream),
        detectEncodingFromByteOrderMarks: true,
        Sniffed,
        leaveOpen: true
    );
    private int lineLength;

    public bool EndsMidLine => lineLength > 0;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        Span<char> text = buffer[..reader.Read(buffer[..Math.Min(buffer.Length, Sniffed)])];
        if (text.ContainsAny(Binary))
        {
            throw new SourceFault(null, "the file is binary, not a table. Save it as CSV or xlsx.");
        }

        int first = text.IndexOfAny('\r', '\n');
        if (lineLength + (first < 0 ? text.Length : first) > Limits.LineLength)
        {
            throw new SourceFault(null, "a line is longer than 1 MB. Put one row on each line.");
        }

        lineLength = first < 0 ? lineLength + text.Length : text.Length - 1 - text.LastIndexOfAny('\r', '\n');
        return text.Length;
    }

    /// <summary>
    /// The encoding of a file with no byte-order mark: UTF-16 by its zero bytes, UTF-8 if valid, else Windows-1252.
    /// </summary>
    private static Encoding Detect(Stream stream)
    {
        long start = stream.Position;
        byte[] head = new byte[Sniffed];
        ReadOnlySpan<byte> bytes = head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        stream.Position = start;
        if (bytes.Length >= 4 && bytes.Count((byte)0) * 3 > bytes.Length)
        {
            return bytes[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        // The sample may end inside a character.
        bool utf8 = System.Text.Unicode.Utf8.IsValid(
            bytes.Length < Sniffed ? bytes : bytes[..(bytes.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]
        );
        return utf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}

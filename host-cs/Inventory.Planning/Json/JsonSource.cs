using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Inventory.Planning;

/// <summary>Opens JSON as people save it, within the limits on size and depth.</summary>
internal static partial class JsonSource
{
    public const int MaxBytes = 64 * 1024 * 1024;

    public const int MaxDepth = 32;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MaxDepth,
    };

    /// <exception cref="InvalidItemException">The stream is too long, or is not JSON.</exception>
    public static JsonDocument Open(Stream stream)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > MaxBytes || (stream.CanSeek && stream.Length > MaxBytes))
            {
                throw TooLong();
            }

            bytes.Write(block, 0, count);
        }

        bytes.Position = 0;
        using var reader = new StreamReader(bytes, Unmarked(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return Open(reader.ReadToEnd());
    }

    /// <exception cref="InvalidItemException">The text is too long, or is not JSON.</exception>
    public static JsonDocument Open(string text)
    {
        if (text.Length > MaxBytes)
        {
            throw TooLong();
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InvalidItemException("the JSON", "is empty, but must hold an item or an array of items");
        }

        try
        {
            return JsonDocument.Parse(Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF')), Lenient);
        }
        catch (JsonException error)
        {
            throw new InvalidItemException(
                FormattableString.Invariant($"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}"),
                $"is not valid JSON: {Names.Printable(Position().Replace(error.Message, ""))}");
        }
    }

    /// <summary>The encoding to assume if there is no byte-order mark. JSON starts with an ASCII character.</summary>
    private static Encoding Unmarked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    private static InvalidItemException TooLong() =>
        new("the JSON", "is over the limit of 64 MB: plan a catalogue this large from CSV");

    [GeneratedRegex(@"\s*LineNumber: .*$", RegexOptions.Singleline)]
    private static partial Regex Position();
}

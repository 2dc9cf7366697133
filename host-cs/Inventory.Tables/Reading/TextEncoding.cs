using System.Buffers;
using System.Text;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Decides how a text file's bytes become letters.</summary>
internal sealed class TextEncoding
{
    private static readonly Encoding Western = Register();

    private TextEncoding(Encoding? encoding, int preamble = 0, bool guessed = false)
    {
        Encoding = encoding ?? Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes(this));
        (Preamble, Guessed) = (preamble, guessed);
    }

    public Encoding Encoding { get; }

    /// <summary>The length of the byte-order mark.</summary>
    public int Preamble { get; }

    /// <summary>Whether any byte has been taken as Windows-1252 for want of a better clue.</summary>
    public bool Guessed { get; private set; }

    public Notice? Notice => !Guessed ? null : Notice.Info(
        "encoding-guessed",
        "is not UTF-8, and was read as Windows-1252; if names look wrong, give its encoding with "
        + "TableOptions.Encoding");

    /// <summary>Makes the legacy code pages available, which old workbooks need too.</summary>
    public static Encoding Register()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Encoding.GetEncoding(1252);
    }

    public static TextEncoding Detect(ReadOnlySpan<byte> head, string? named, string file) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => new(null, 3),
        [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => new(Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, 2),
        _ when named is not null => new(Named(named, file)),
        [> 0, 0, > 0, 0, ..] => new(Encoding.Unicode),
        [0, > 0, 0, > 0, ..] => new(Encoding.BigEndianUnicode),
        _ when IsMostlyUtf8(head) => new(null),
        _ => new(Western, guessed: true),
    };

    /// <summary>The legacy code page that a file names for itself; null for any other name.</summary>
    public static TextEncoding? Declared(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) is { } known ? new(known) : null;

    private static Encoding Named(string name, string file)
    {
        Register();
        try
        {
            var digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out var page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            const string Usual = "utf-8, windows-1250, windows-1251, gbk or shift_jis";
            throw new TableException(file, $"the encoding '{name}' is not known; try a name such as {Usual}", e);
        }
    }

    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var balance = 0;
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var next)
        {
            var status = Rune.DecodeFromUtf8(bytes[next..], out _, out var length);
            balance += status == OperationStatus.InvalidData ? -1 : 1;
            bytes = bytes[(next + length)..];
        }

        return balance >= 0;
    }

    /// <summary>Reads what is not UTF-8 as Windows-1252: the first accent may come after a million rows.</summary>
    private sealed class StrayBytes(TextEncoding owner) : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(owner);
    }

    private sealed class Letters(TextEncoding owner) : DecoderFallbackBuffer
    {
        private string letters = "";
        private int next;

        public override int Remaining => letters.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (letters, next, owner.Guessed) = (Western.GetString(bytesUnknown), 0, true);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? letters[next++] : '\0';

        public override bool MovePrevious()
        {
            var moved = next > 0;
            next -= moved ? 1 : 0;
            return moved;
        }
    }
}

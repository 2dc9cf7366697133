using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Inventory.Tables;

/// <summary>What ExcelDataReader does not tell about an .xlsx file: its unpacked size, and which blanks are really errors.</summary>
internal static class XlsxPackage
{
    /// <summary>Room for a full sheet of about 20 columns.</summary>
    public const long MostUnpackedBytes = 1L << 30;

    /// <summary>The limit for what has to be held in memory: an .xls file, and each part of an .xlsx file but its sheets.</summary>
    public const long MostHeldBytes = 128L << 20;

    /// <summary>The text given to a formula that has never been calculated, as in a file that a script wrote.</summary>
    public const string Uncalculated = "#UNCALCULATED";

    public static void CheckSize(ByteSource source, bool zipped)
    {
        TableException TooLarge(string what) => new(source.Name, $"{what}; save the table as CSV, which has no limit");
        if (source.Measure(MostUnpackedBytes) > (zipped ? MostUnpackedBytes : MostHeldBytes))
        {
            throw TooLarge(zipped ? "is larger than the limit of 1 GB for a workbook" : "is larger than the limit of 128 MB for an .xls workbook");
        }

        if (!zipped)
        {
            return;
        }

        // The declared sizes can be trusted, because ZipArchive reads no further than they say.
        using var zip = new ZipArchive(source.OpenStream());
        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
        {
            throw TooLarge("unpacks to more than the limit of 1 GB for a workbook");
        }

        if (zip.Entries.Any(entry => entry.Length > MostHeldBytes && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)))
        {
            throw TooLarge("has text or styles that unpack to more than the limit of 128 MB");
        }

        // Real sheets pack to a tenth or so. One huge cell packs far better, and would be held whole.
        if (zip.Entries.Any(entry => entry.Length > 16 << 20 && entry.Length > 100 * entry.CompressedLength))
        {
            throw TooLarge("unpacks to more than the limit of 100 times its size");
        }

        if (Part(zip, "xl/workbook.xml") is null)
        {
            throw new TableException(source.Name, "is a zip archive, .ods or .xlsb file; a table must be CSV, TSV, .xlsx or .xls");
        }
    }

    /// <summary>The cells of a sheet that hold an error such as #N/A, or a formula without a value, counted from 0.</summary>
    public static Dictionary<(int Row, int Column), string> ErrorCells(ByteSource source, string sheet)
    {
        using var zip = new ZipArchive(source.OpenStream());
        var id = Elements(zip, "xl/workbook.xml").First(e => e.Name.LocalName == "sheet" && (string?)e.Attribute("name") == sheet)
            .Attributes().First(a => a.Name.LocalName == "id").Value;
        var target = Elements(zip, "xl/_rels/workbook.xml.rels").First(e => (string?)e.Attribute("Id") == id).Attribute("Target")!.Value;
        var part = Part(zip, target.StartsWith('/') ? target[1..] : "xl/" + target);
        return part is not null && MayHaveErrors(part) ? Scan(part) : [];
    }

    private static ZipArchiveEntry? Part(ZipArchive zip, string name) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Xml(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    private static IEnumerable<XElement> Elements(ZipArchive zip, string name)
    {
        using var xml = Xml(Part(zip, name)!);
        return XDocument.Load(xml).Descendants();
    }

    /// <summary>A search of the bytes is many times quicker than parsing them, and most sheets have no formula.</summary>
    private static bool MayHaveErrors(ZipArchiveEntry part)
    {
        const int overlap = 2;
        using var stream = part.Open();
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer.AsSpan(overlap)) is > 0 and var count)
        {
            var bytes = buffer.AsSpan(0, overlap + count);
            if (bytes.IndexOf("\"e\""u8) >= 0 || bytes.IndexOf("'e'"u8) >= 0 || bytes.IndexOf("f>"u8) >= 0)
            {
                return true;
            }

            bytes[^overlap..].CopyTo(buffer);
        }

        return false;
    }

    private static Dictionary<(int, int), string> Scan(ZipArchiveEntry part)
    {
        var found = new Dictionary<(int, int), string>();
        var (row, column, type) = (-1, -1, (string?)null);
        using var xml = Xml(part);
        while (xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "sheetData"))
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    (row, column) = (xml.GetAttribute("r") is { } r ? int.Parse(r, CultureInfo.InvariantCulture) - 1 : row + 1, -1);
                    break;
                case "c":
                    column = xml.GetAttribute("r")?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (n, c) => (26 * n) + c - 'A' + 1) - 1 ?? column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f":
                    found[(row, column)] = Uncalculated;
                    break;
                case "v":
                    var hasValue = !xml.IsEmptyElement && xml.Read() && xml.HasValue;
                    if (type == "e")
                    {
                        found[(row, column)] = hasValue ? xml.Value : "#N/A";
                    }
                    else if (hasValue || type == "str")
                    {
                        found.Remove((row, column));
                    }

                    break;
            }
        }

        return found;
    }
}

using System.Buffers;
using System.Globalization;
using System.Text;
using Inventory.Planning;
using Inventory.Tables;

namespace Host.Tests.Tables;

/// <summary>The parts that make long files quick, each against the plain way to do its job.</summary>
public sealed class BulkTests
{
    private readonly Random random = new(2012);

    [Fact]
    public void Codes_are_numbered_as_by_a_dictionary()
    {
        // Few letters, so that codes differ in one place only; two of them share their low byte with "a".
        var (index, known) = (new TextIndex(), new Dictionary<(string, int), int>());
        for (var turn = 0; turn < 100_000; turn++)
        {
            var code = new string('a', random.Next(20)).ToCharArray();
            for (var changes = random.Next(3); changes > 0 && code.Length > 0; changes--)
            {
                code[random.Next(code.Length)] = "b\0é\u0161\u4e61"[random.Next(5)];
            }

            var key = (Code: new string(code), Group: random.Next(3));
            known.TryAdd(key, known.Count);
            Assert.Equal(known[key], index.Find(key.Code, key.Group));
        }
    }

    [Fact]
    public void A_line_is_split_and_trimmed_as_by_the_framework()
    {
        var block = new RowBlock(3);
        for (var turn = 0; turn < 5000; turn++)
        {
            var line = random.GetString("ab;; \u013b", random.Next(70));
            var (cells, before) = (line.Split(';', StringSplitOptions.TrimEntries), block.Count);
            block.AddCells(line, ';', cells.Length);
            block.EndRow(turn);
            Assert.Equal(cells.Any(cell => cell != "") ? cells : [], block.Count > before ? block[before].ToStrings() : []);
            if (block.IsFull)
            {
                block.Clear();
            }
        }
    }

    [Fact]
    public void Rows_are_written_as_the_framework_would_join_their_cells()
    {
        double Any() => random.Next(6) switch
        {
            0 => random.GetItems([0, -0.0, double.NaN, double.PositiveInfinity, 1e-4, 1e14, 99999999999999.99], 1)[0],
            1 => BitConverter.Int64BitsToDouble(random.NextInt64()),
            2 => random.Next(-999, 99_999) / 100.0,
            _ => (random.NextDouble() - 0.2) * Math.Pow(10, random.Next(-5, 16)),
        };
        var rows = Enumerable.Range(0, 50_003)
            .Select(_ => (A: Any(), Text: random.GetString("aé", random.Next(500) == 0 ? 9000 : random.Next(20)), B: Any())).ToArray();
        var text = new ArrayBufferWriter<byte>();
        new CsvLines<(double A, string Text, double B)>(
            [new("a", Measure.Units, row => row.A), new("t", row => row.Text), new("u", _ => "ok"), new("b", Measure.Units, row => row.B)],
            ',').Write(rows, text);

        // The framework rounds an exact half to even, and a spreadsheet away from zero.
        static string Cell(double value) => !double.IsFinite(value) ? ""
            : Math.Abs(value) is >= 1e-4 and < 1e14 && Math.Abs(value).ToString("E70", CultureInfo.InvariantCulture)[16..72].TrimEnd('0') == "5"
                ? double.CopySign(Math.BitIncrement(Math.Abs(value)), value).ToString("G15", CultureInfo.InvariantCulture)
                : (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);
        Assert.Equal(
            rows.Select(row => $"{Cell(row.A)},{row.Text},ok,{Cell(row.B)}").Append(""),
            Encoding.UTF8.GetString(text.WrittenSpan).Split('\n'));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_long_ledger_adds_up_exactly_on_any_number_of_threads(int threads)
    {
        // Ten weeks and a day. Some sums are fractional, and some are too large for single precision.
        var (first, items) = (new DateOnly(2024, 1, 1), KeyIndex.Cached + 500);
        var lines = Enumerable.Range(0, 40_000).Select(_ => random.Next(items)).Select(item => (
            Sku: $"ITEM-{item:D5}",
            Day: random.Next(71),
            Units: random.Next(1, 9) + (item % 7 == 0 ? 0.1 : item % 7 == 1 ? 9_000_000 : 0))).ToArray();
        var csv = lines.Select(line => FormattableString.Invariant($"{line.Sku},{first.AddDays(line.Day):O},{line.Units}\n"));
        using var run = Start(string.Concat(csv), threads);
        var weeks = lines.Where(line => line.Day < 70).ToLookup(line => (line.Sku, line.Day / 7), line => line.Units);
        Assert.Equal(lines.Select(line => line.Sku).Distinct(), run.History!.Series.Select(series => series.Sku));
        Assert.All(run.History.Series, series =>
            Assert.Equal(Enumerable.Range(0, 10).Select(week => (double?)weeks[(series.Sku, week)].Sum()), series.Demand));
        var late = lines.Where(line => line.Day == 70).Select(line => line.Units).ToList();
        var left = Assert.Single(run.History.Reconciliation!.LeftOut);
        Assert.Equal((late.Count, late.Aggregate((a, b) => a + b)), (left.Lines, left.Units));
    }

    [Theory]
    [InlineData("\"A,2024-01-05,1\n", "line 30002: a cell starts with a quote")]
    [InlineData("A,2024-01-05,$1\n", "row 30002: quantity is \"$1\" in a currency")]
    public void A_fault_far_down_a_file_that_is_read_ahead_is_named(string line, string message)
    {
        var good = string.Concat(Enumerable.Repeat("A,2024-01-05,1\n", 30_000));
        Assert.Contains(message, Assert.Throws<TableException>(() => Start(good + line + good, threads: 2)).Message);
    }

    private static PlanRun Start(string lines, int threads) => PlanRun.Start(new()
    {
        Items = ItemSource.ForEachSeries(new()),
        History = HistoryFile.Source(
            new(new MemoryStream(Encoding.UTF8.GetBytes("sku,date,quantity\n" + lines)), "sales"),
            new() { Period = Period.Week }),
        Options = new() { MaxThreads = threads },
    });
}

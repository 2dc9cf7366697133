using System.Globalization;
using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads a history with a SKU, a date and a quantity on each line.</summary>
internal sealed class LongHistory
{
    private readonly TableReader table;
    private readonly HistoryOptions options;
    private readonly SalesLedger ledger;
    private readonly DateReader dates;
    private readonly QuantityReader quantities;
    private readonly List<string> choices = [];
    private readonly int sku, date, quantity, year, month, outOfStock, inStock;
    private readonly Period? named;
    private (Period? Step, bool Numbered)? kind;
    private string? firstFault;
    private long entered, flagged, nameless, totals;

    public LongHistory(TableReader table, HistoryColumns columns, HistoryOptions options, Stockouts stockouts)
    {
        (this.table, this.options) = (table, options);
        sku = columns.Choose("sku", columns.Skus, choices);
        date = columns.Choose("date", columns.Dates.Where((column, rank) => rank == 0 || !IsPartOfDate(column)), choices);
        quantity = columns.Choose("quantity", columns.Quantities, choices);
        (year, month) = (columns.Named("year").FirstOrDefault(-1), columns.Named("month").FirstOrDefault(-1));
        (outOfStock, inStock) = (columns.OutOfStock, columns.InStock);
        named = PeriodColumns.StepNamed(HistoryColumns.Key(table.Header[date]));
        ledger = new(options.Period, options.From, options.To) { Stockouts = stockouts };
        dates = new(options.DateOrder, table.Scan().Select(row => row[date].ToString()));
        quantities = new(table, [quantity], options.BlanksAreZero);
    }

    public SalesHistory Read(List<string> notes, CancellationToken cancellationToken)
    {
        var block = new RowBlock();
        while (table.Read(block))
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (var index = 0; index < block.Count; index++)
            {
                Take(block[index]);
            }
        }

        if (entered == 0 && firstFault is not null)
        {
            throw new HistoryException(firstFault);
        }

        (long Count, string Cause)[] counts =
        [
            (nameless, "with no SKU left out"),
            (totals, "of totals left out"),
            (quantities.Blanks, "with a blank quantity taken as unknown; if blank means no sale, give --blanks zero"),
            (quantities.Marks + flagged, "marked as out of stock or unknown"),
        ];
        notes.AddRange(choices.Concat(counts.Where(c => c.Count > 0).Select(c => $"{Display.Count(c.Count, "line")} {c.Cause}.")));
        (ledger.Step, ledger.Undated) = kind.GetValueOrDefault();
        return ledger.Close(notes);
    }

    private static bool? Flag(ReadOnlySpan<char> cell) => cell switch
    {
        "0" => false,
        "1" => true,
        _ => cell.ToString().ToLowerInvariant() switch
        {
            "true" or "yes" or "y" or "t" or "x" or "oos" => true,
            "false" or "no" or "n" or "f" => false,
            var text => double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number > 0 : null,
        },
    };

    private bool IsPartOfDate(int column) => HistoryColumns.Key(table.Header[column]) is "day" or "week" or "month" or "period" or "time";

    private void Take(in TableRow row)
    {
        if (row[sku].IsEmpty)
        {
            nameless++;
        }
        else if (row[date].IsEmpty && HistoryColumns.IsTotal(row[sku]))
        {
            totals++;
        }
        else if (Enter(row) is { } fault && !row[date].SequenceEqual(table.Header[date]))
        {
            // A header that comes again, where exports were joined, is no fault.
            firstFault ??= fault;
            ledger.Fail(row[sku], fault);
        }
    }

    private string? Enter(in TableRow row)
    {
        if (table.Misalignment(row) is { } shifted)
        {
            return QuantityReader.Fault(table, row, -1, shifted);
        }

        if (DateOf(row, out var numbered) is not { } when)
        {
            dates.ThrowIfMixed(row[date]);
            return QuantityReader.Fault(table, row, date, dates.Explain(row[date]));
        }

        if ((kind ??= (when.Step, numbered)) != (when.Step, numbered))
        {
            return QuantityReader.Fault(table, row, date, $"is {NumberReader.Quote(row[date])}, which is not the kind of date that the first line has");
        }

        var flag = row[outOfStock].IsEmpty ? inStock : outOfStock;
        if ((row[flag].IsEmpty ? false : Flag(row[flag]) ^ (flag == inStock)) is not { } empty)
        {
            return QuantityReader.Fault(table, row, flag, $"is {NumberReader.Quote(row[flag])}, but must be yes or no");
        }

        var units = double.NaN;
        if (!empty && quantities.Read(row, quantity, out units) is { } fault)
        {
            return fault;
        }

        (entered, flagged) = (entered + 1, flagged + (empty ? 1 : 0));
        ledger.Add(row[sku], when.Day, units);
        return null;
    }

    /// <summary>A date, a week or month beside a year column, or a period's number.</summary>
    private Dated? DateOf(in TableRow row, out bool numbered)
    {
        var cell = row[date];
        var isNumber = cell.Length is > 0 and <= 4 && !cell.ContainsAnyExceptInRange('0', '9');
        numbered = isNumber && year < 0;
        if (numbered)
        {
            var step = named ?? options.Period ?? throw new HistoryException("has numbered periods, but does not say how long one is. Give --period day, week or month");
            return PeriodColumns.Numbered(step, int.Parse(cell, CultureInfo.InvariantCulture));
        }

        return (named ?? options.Period) switch
        {
            Period.Week when isNumber => dates.Read($"{row[year]} W{cell}"),
            Period.Day when isNumber => month < 0 ? null : dates.Read($"{row[year]} {row[month]} {cell}"),
            Period.Week when cell.Length == 6 && !cell.ContainsAnyExceptInRange('0', '9') && named is not null => dates.Read($"{cell[..4]} W{cell[4..]}"),
            Period.Week when cell is [_, _, _, _, '-' or '/', _, _] && named is not null => dates.Read($"{cell[..4]} W{cell[5..]}"),
            _ => dates.Read(cell) ?? (year < 0 || named is null ? null : dates.Read($"{row[year]} {cell}")),
        };
    }
}

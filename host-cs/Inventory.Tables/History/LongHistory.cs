using Inventory.Planning;

namespace Inventory.Tables;

/// <summary>Reads a history with a SKU, a date and a quantity on each line.</summary>
internal sealed class LongHistory
{
    /// <summary>
    /// More than this share of the lines with no date or no SKU is no slip, but a layout that is misread.
    /// </summary>
    private const double MostUndated = 0.05, MostNameless = 0.25;

    /// <summary>The lines whose items are brought into the processor's cache together.</summary>
    private const int Fetched = 256;

    private readonly TableReader table;
    private readonly HistoryColumns columns;
    private readonly SalesLedger ledger;
    private readonly Account account;
    private readonly List<Notice> notices;
    private readonly LineDates dates;
    private readonly QuantityReader quantities;
    private readonly ReportLayout layout;
    private readonly OtherTables others;
    private readonly LineFilter filter;
    private readonly LedgerWatch watch;
    private readonly StockColumns stock;
    private readonly LabelColumns labels;
    private readonly int sku, quantity, inward;
    private readonly bool byLocation;
    private (int Item, int Lines, double Units) run;
    private string? firstFault;
    private long entered;

    public LongHistory(
        TableReader table, HistoryColumns columns, HistoryOptions options, SalesLedger ledger, List<Notice> notices)
    {
        (this.table, this.columns, this.ledger, this.notices) = (table, columns, ledger, notices);
        (account, others, stock) = (ledger.Account, new(table), new(table, columns));
        dates = new(table, columns, options, notices);
        quantity = columns.ChooseQuantity(notices);
        quantities = new(table, [quantity], options);
        inward = columns.ReceiptsBeside(quantity);
        layout = new(table, columns, dates, quantity, options.SkuColumn is not null, notices);
        sku = layout.Sku;
        labels = columns.Labels([sku, dates.Column, quantity]);
        filter = new(table, columns, options.Where);
        MeasureRows.Check(table, Unread.Except(filter.Columns), isWide: false);
        watch = new(table, columns, Unread, filter, SignOf(options));
        int[] ofOrders = [.. watch.Columns, .. filter.Columns.Where(column => column != sku)];
        layout.FindTotalled(columns, labels.Location, quantities);
        layout.FindCarried(columns, labels, ofOrders, notices);
        byLocation = options.ByLocation || (labels.Location >= 0 && ItemsHaveItsLocations());
    }

    private (string Role, int Column)[] Roles =>
    [
        ("sku", sku), .. dates.Roles, ("quantity", quantity), .. stock.Roles,
        ("location", labels.Location), ("description", labels.Description), ("supplier", labels.Supplier),
    ];

    private int[] Unread => columns.Others(Roles.Select(role => role.Column));

    private bool HoldsIssues => ColumnRoles.IsOutward(columns.Names[quantity]);

    public SalesHistory Read()
    {
        foreach (var block in table.Blocks())
        {
            for (var first = 0; first < block.Count; first += Fetched)
            {
                Take(block, first, Math.Min(Fetched, block.Count - first));
            }
        }

        watch.Check();
        filter.Conclude(account, keptAny: entered > 0 || firstFault is not null, notices);
        if (entered == 0 && firstFault is not null)
        {
            throw new HistoryException(firstFault);
        }

        CheckBlanks(Omission.NoDate, dates.Column, MostUndated, "date");
        CheckBlanks(Omission.NoSku, sku, MostNameless, "sku");
        columns.Describe(Roles, [inward, .. filter.Columns, .. watch.Columns], notices);
        dates.Conclude(ledger, Unread, notices);
        notices.AddRange(others.Notices());
        notices.Counted("unknown-periods", quantities.Blanks, "line",
            "with a blank quantity taken as unknown; if blank means no sale, give HistoryOptions.BlanksAreZero");
        notices.AddRange(ledger.NoteLocations(labels.Location < 0 ? "" : columns.Quote(labels.Location)));
        var history = ledger.Close(notices);
        watch.CheckReturns(history);
        return history;
    }

    private static bool HoldsSales(string[] header) => header.Any(name => ColumnRoles.Date(new(name)) is not null)
        && header.Any(name => ColumnRoles.Quantity(new(name)) is not null);

    /// <summary>A column of issues holds nothing else, whichever sign it gives them.</summary>
    private DemandSign SignOf(HistoryOptions options)
    {
        var first = table.FirstRows.Select(row => quantities.Peek(row, quantity)).Where(units => Math.Abs(units) > 0);
        return options.DemandSign == DemandSign.Auto && HoldsIssues && first.Any() && first.All(units => units < 0)
            ? DemandSign.Negative
            : options.DemandSign;
    }

    private void CheckBlanks(Omission reason, int column, double most, string role)
    {
        var (lines, units) = account[reason];
        if (lines > 2 && lines > most * (lines + entered))
        {
            var rival = reason == Omission.NoSku ? columns.Skus.FirstOrDefault(other => other != sku, -1) : -1;
            var another = rival < 0 ? "another column" : $"another column, such as {columns.Quote(rival)},";
            var ignore = column < table.Header.Count
                ? $"leave them out with {LineFilter.Setting([$"{table.Header[column]}!="])} or "
                : "";
            throw new HistoryException(
                $"has no {role} on {Display.Number(lines)} of its {Display.Count(lines + entered, "line")} "
                + $"({Display.Count(units, "unit")}). Fill it in, {ignore}name {another} with "
                + HistoryColumns.Setting(role));
        }
    }

    private bool ItemsHaveItsLocations() => new LocationMatch(columns.ItemKeys) is { Any: true } items
        && table.Scan().Any(row => items.Contains(
            layout.CarriesSku && row[sku].IsEmpty ? null : row[sku].ToString(), row[labels.Location].ToString()));

    private void Take(RowBlock block, int first, int count)
    {
        Span<int> starts = stackalloc int[ledger.Items.Count > KeyIndex.Cached ? count : 0];
        for (var index = 0; index < starts.Length; index++)
        {
            var row = block[first + index];
            starts[index] = ledger.Items.Start(row[sku], byLocation ? row[labels.Location] : default);
        }

        ledger.Items.Fetch(starts);
        for (var index = first; index < first + count; index++)
        {
            Take(block[index]);
        }
    }

    private void Take(in TableRow stored)
    {
        var row = others.Next(stored, out var followsGap);
        var isPlain = !others.IsInside && ReportLayout.HasDigit(row[dates.Column])
            && ReportLayout.HasDigit(row[quantity]) && !layout.NamesTotal(row)
            && (!row[sku].IsEmpty || dates.IsDated(row));
        if (!isPlain && Classify(stored, row, followsGap) is { } kind)
        {
            Omit(kind, row);
            return;
        }

        others.SeeLine();
        var shifted = table.Misalignment(row);
        row = layout.Fill(row);
        var reason = !filter.Keeps(row) ? Omission.Filtered
            : watch.IsCancelled(row, quantities, quantity) ? Omission.Cancelled
            : row[sku].IsEmpty ? row[quantity].IsEmpty ? Omission.Heading : Omission.NoSku
            : shifted is null ? (Omission?)null
            : Fail(row, QuantityReader.Fault(table, row, -1, shifted));
        if ((reason ?? Enter(row)) is { } left)
        {
            Omit(left, row);
        }
    }

    private Omission? Classify(in TableRow stored, in TableRow row, bool followsGap)
    {
        if (!ReportLayout.HasDigit(row[dates.Column]) && others.IsHeader(stored, followsGap, HoldsSales))
        {
            return Omission.Heading;
        }

        var kind = others.IsInside ? Omission.OtherTable : layout.Classify(row);
        if (kind is Omission.Heading or Omission.OtherTable && row[quantity].IsEmpty)
        {
            others.SeeTitle(stored);
        }

        return kind;
    }

    /// <summary>Enters a line, or says why it is left out.</summary>
    private Omission? Enter(in TableRow row)
    {
        if (row[dates.Column].IsEmpty)
        {
            return SkipUndated(row);
        }

        if ((dates.Read(row, row[sku], out var day) ?? stock.Read(row)) is { } fault)
        {
            return TotalRows.Mentions(row[dates.Column]) ? Omission.Total
                : DateText.IsPlaceholder(row[dates.Column]) ? SkipUndated(row)
                : Fail(row, fault);
        }

        // A line that only receives leaves its issues blank, or 0.
        var units = 0.0;
        var isReceipt = row[quantity] is "" or "0" or "0.0" && row[inward].ContainsAnyInRange('1', '9')
            && stock.EmptyDays == 0;
        if (!isReceipt && !stock.IsEmpty && quantities.Read(row, quantity, out units) is { } unreadable)
        {
            return Fail(row, unreadable);
        }

        entered++;
        var item = ItemOf(row);
        var isDemand = watch.See(row, units) && !isReceipt;
        if (!isDemand || stock.IsEmpty)
        {
            ledger.Mark(item, day, row.Number, stock.IsEmpty);
            return stock.IsEmpty ? Omission.OutOfStock : Omission.Receipt;
        }

        run = (item, run.Item == item ? run.Lines + 1 : 1, run.Item == item ? run.Units + units : units);
        ledger.Add(item, day, watch.Signed(units), row.Number, stock.EmptyDays);
        return null;
    }

    /// <summary>A line with no date that sums its item's lines above is their subtotal.</summary>
    private Omission SkipUndated(in TableRow row)
    {
        var (item, units) = (ItemOf(row), quantities.Peek(row, quantity));
        if (run.Item == item && run.Lines > 1 && Math.Abs(run.Units - units) <= 1e-9 * Math.Abs(units))
        {
            run = default;
            return Omission.Total;
        }

        ledger.SkipUndated(item, row.Number);
        return Omission.NoDate;
    }

    private Omission Fail(in TableRow row, string fault)
    {
        firstFault ??= fault;
        ledger.Fail(ItemOf(row), fault);
        return Omission.Unreadable;
    }

    private void Omit(Omission reason, in TableRow row) =>
        account.Skip(reason, reason == Omission.OtherTable ? 0 : quantities.Peek(row, quantity));

    private int ItemOf(in TableRow row)
    {
        var item = ledger.Find(row[sku], row[labels.Location], byLocation);
        if (labels.Description >= 0 || labels.Supplier >= 0)
        {
            ledger.Items.Label(
                item, LabelColumns.Text(row, labels.Description), LabelColumns.Text(row, labels.Supplier));
        }

        return item;
    }
}

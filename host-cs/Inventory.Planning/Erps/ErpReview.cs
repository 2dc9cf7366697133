using Inventory.Core.Erps;
using static Inventory.Planning.Display;

namespace Inventory.Planning;

/// <summary>Decides which rows of a plan an ERP may import, and says what the import will do.</summary>
internal sealed class ErpReview(Erp erp, PlanRow[] rows)
{
    private const int MostNamed = 5;

    /// <summary>A smaller loss of fill rate is within the error of its estimate.</summary>
    private const double SlightLoss = 0.001;

    private readonly string name = ErpRows.Name(erp);
    private readonly List<Notice> notices = [];
    private readonly HashSet<PlanRow> left = new(ReferenceEqualityComparer.Instance);

    public ErpPlan Conclude(PlanSummary summary, Wording wording)
    {
        PlanRow[] failed = [.. rows.Where(row => row.Policy is null)];
        left.UnionWith(failed);
        notices.AddRange(failed.Length == 0 ? [] : [Notice.Warning("left-out",
            $"The file leaves out the {Count(failed.Length, "row")} that failed, so {name} keeps what it has.")]);
        Leave(rows.Where(row => row.IsDiscontinued), Notice.Warning("discontinued",
            $"as no longer bought. Any rule that {name} has for them still orders, so remove it there"));
        Leave(Repeated(), Notice.Error("erp-duplicate",
            "because they would give one item and location two rules, or two rules one erpId. Keep one of each"));
        if (erp == Erp.ErpNext)
        {
            HashSet<string?> broken = [.. left.Select(row => row.Sku)];
            Leave(rows.Where(row => broken.Contains(row.Sku)), Notice.Warning("erp-delete",
                "with the rest of their item: an import replaces an item's whole table, and would delete the rule "
                + "of the warehouse that is missing"));
        }

        ErpRule[] rules = [.. rows.Where(row => !left.Contains(row)).Select(row => new ErpRule(row))];
        OfImport(rules);
        OfService(rules);
        return new(erp, rules, [.. rows.Where(left.Contains)], summary with
        {
            FirstFailures = failed.ToValueList(),
            Notices = summary.Notices.Concat(notices.Select(wording.Of)).ToValueList(),
        });
    }

    private static string Named(PlanRow row) => Names.Shorten(row.Labels.Name ?? Names.Row(row.Row));

    private static string Some(string[] names) => string.Join(", ", names.Take(MostNamed))
        + (names.Length > MostNamed ? $" and {Number(names.Length - MostNamed)} more" : "");

    /// <summary>In Business Central the id is a variant, which is part of the key.</summary>
    private IEnumerable<PlanRow> Repeated()
    {
        var hasVariants = erp == Erp.BusinessCentral;
        var keys = rows.ToLookup(row => (row.Labels.Key, hasVariants ? row.ErpId : null));
        var ids = rows.Where(row => row.ErpId is not null && !hasVariants).ToLookup(row => row.ErpId);
        return rows.Where(row =>
            keys[(row.Labels.Key, hasVariants ? row.ErpId : null)].Count() > 1 || ids[row.ErpId].Count() > 1);
    }

    private void Leave(IEnumerable<PlanRow> which, Notice why)
    {
        static string Placed(PlanRow row) => row.IsUnlisted ? Named(row) : $"{Names.Row(row.Row)} ({Named(row)})";
        if (string.Join(", ", which.Where(left.Add).Select(Placed)) is [_, ..] names)
        {
            notices.Add(why with { Text = $"Left out {why.Text}: {names}." });
        }
    }

    private void Warn(IEnumerable<ErpRule> which, Notice notice)
    {
        if (which.Select(rule => Named(rule.Plan)).ToArray() is [_, ..] names)
        {
            notices.Add(notice with { Text = $"{Count(names.Length, "rule")} ({Some(names)}): {notice.Text}" });
        }
    }

    private void OfImport(ErpRule[] rules)
    {
        var isLocated = erp is Erp.Tryton or Erp.ErpNext
            || (erp != Erp.BusinessCentral && rules.Any(rule => rule.Plan.Location is not null));
        Warn(rules.Where(rule => isLocated && rule.Plan.Location is null), Notice.Warning("erp-location",
            $"{name} refuses a rule with no warehouse. "
            + "Give one with CatalogueOptions.Defaults = [\"location=NAME\"]."));
        Warn(rules.Where(rule => new[] { rule.Plan.Sku, rule.Plan.Location, rule.ErpId }
                .Any(text => text is ['=' or '+' or '-' or '@', ..])), Notice.Warning("erp-text",
            "a name starts like a formula, so in CSV it follows an apostrophe. Remove that before the import."));
        if (erp == Erp.ErpNext && rules.Length > 0)
        {
            notices.Warning("erp-delete", "ERPNext replaces each item's whole reorder table, "
                + "so the import deletes the rule of any warehouse that the file does not have for that item.");
        }
        else if (erp != Erp.BusinessCentral)
        {
            Warn(rules.Where(rule => rule.ErpId is null), Notice.Warning("erp-duplicate",
                $"with no erpId the import adds a rule, and {name} refuses it as a duplicate if the item has one at "
                + "that location. To update rules, plan their export with its id column."));
        }
    }

    private void OfService(ErpRule[] rules)
    {
        var stocked = Array.FindAll(rules, rule => rule.Plan.Policy!.OrderQuantity > 0);
        Warn(stocked.Where(rule => rule.Plan.Policy!.Model == Model.Textbook), Notice.Warning("policy-rounded",
            "the textbook model's levels are rounded up to whole units, and its service is approximate."));
        var improved = stocked.Where(rule => rule.Plan.Policy is { CrashPlan.Count: > 0 } or { Investment: > 0 });
        Warn(improved, Notice.Warning("erp-assumes",
            "the levels count on a shorter lead time or a cheaper setup, as the plan advises. "
            + "Import them once that is done, or they may run short."));
        Warn(stocked.Where(rule => rule.Plan.Erp!.IsContinuous), Notice.Warning("review-assumed",
            $"the levels suit stock that is watched all the time. If {name}'s proposals are ordered once a day, "
            + "say so with CatalogueOptions.Defaults = [\"reviewPeriodDays=1\"]."));
        Warn(stocked.Where(rule => erp == Erp.BusinessCentral && rule.Level < 0), Notice.Warning("erp-differs",
            "below 0, Business Central orders just what is short, as an emergency, and not the planned quantity."));
        Warn(stocked.Where(rule => rule.Plan.Erp!.LacksLimits), Notice.Warning("erp-differs",
            $"the rule cannot hold the item's pack size or order limits. Set them up in {name}'s purchasing, "
            + "or apply them to each proposal."));

        static double Loss(ErpRule rule) => rule.Plan.Policy!.FillRate - rule.FillRate;
        string[] losses = [.. stocked.Where(rule => Loss(rule) > SlightLoss).OrderByDescending(Loss).Select(rule =>
            $"{Named(rule.Plan)} {Share(Math.Round(rule.FillRate, 3))} "
            + $"for {Share(Math.Round(rule.Plan.Policy!.FillRate, 3))}")];
        if (losses.Length > 0)
        {
            notices.Warning("erp-service", (erp == Erp.ErpNext
                ? "ERPNext fills a deep shortfall only up to the level, which a larger minOrderQuantity makes rarer"
                : $"{name}'s proposals are smaller than the planned orders until they are rounded up")
                + $". The fill rate of {Count(losses.Length, "rule")} is then below the plan's: {Some(losses)}.");
        }
    }
}

namespace Inventory.Planning;

/// <summary>A system whose reordering rules a plan can be written as.</summary>
public enum Erp
{
    /// <summary>Odoo 17, which rounds orders up to the multiple.</summary>
    Odoo17,

    /// <summary>Odoo 18, which rounds them down.</summary>
    Odoo18,

    /// <summary>Odoo 19. It runs min-max only.</summary>
    Odoo19,

    /// <summary>Tryton. It runs min-max only.</summary>
    Tryton,

    /// <summary>ERPNext. It runs a fixed quantity only.</summary>
    ErpNext,

    /// <summary>Dynamics 365 Business Central.</summary>
    BusinessCentral,
}

/// <summary>One item's levels, in the numbers by which its ERP places the planned orders.</summary>
public sealed class ErpRule
{
    internal ErpRule(PlanRow plan) => Plan = plan;

    /// <summary>The item's row of the plan, with its key and policy.</summary>
    public PlanRow Plan { get; }

    /// <summary>The ERP's own id of the rule, if the item has one.</summary>
    public string? ErpId => Plan.ErpId;

    /// <summary>The ERP's min, reorder level or reorder point.</summary>
    public double Level => Levels.Level;

    /// <summary>Its max, target or maximum inventory; 0 where it uses none.</summary>
    public double Maximum => Levels.Maximum;

    /// <summary>Its reorder quantity, or Odoo's multiple; 0 where it uses none.</summary>
    public double Quantity => Levels.Quantity;

    /// <summary>The fill rate under the ERP's rule. It differs from the plan's where that rule comes close.</summary>
    public double FillRate => Plan.Erp!.FillRate;

    internal Core.Erps.ErpLevels Levels => Plan.Erp!.Levels;
}

/// <summary>A plan as an ERP's rules. <c>PlanFile.Write</c> gives the file that the ERP imports.</summary>
public sealed class ErpPlan
{
    internal ErpPlan(Erp erp, ErpRule[] rules, PlanRow[] leftOut, PlanSummary summary) =>
        (Erp, Rules, LeftOut, Summary) = (erp, rules, leftOut, summary);

    /// <summary>The system.</summary>
    public Erp Erp { get; }

    /// <summary>The rules to import, in input order.</summary>
    public IReadOnlyList<ErpRule> Rules { get; }

    /// <summary>The rows that have no rule, so that the ERP keeps what it has. The summary says why.</summary>
    public IReadOnlyList<PlanRow> LeftOut { get; }

    /// <summary>The plan's totals. Its notices include those of the import, and it lists every failure.</summary>
    public PlanSummary Summary { get; }
}

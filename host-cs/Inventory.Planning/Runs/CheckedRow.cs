using Inventory.Core.Erps;
using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>A row after validation.</summary>
internal readonly record struct CheckedRow(long Row, ValidItem Item, ItemError[]? Errors)
{
    public double? UnitCost { get; init; }

    public RowSales? Sales { get; init; }

    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    public bool IsUnlisted { get; init; }

    public bool IsDiscontinued { get; init; }

    public string? ErpId { get; init; }

    public static CheckedRow Of(in RowInput input, Wording wording, bool sharesTarget = false)
    {
        var errors = input.Errors is null ? null : new List<ItemError>(input.Errors);
        if (input.IsRejected || !ValidItem.TryCreate(input.Data, ref errors, out var item, sharesTarget)
            || errors is not null)
        {
            item = new(null!, input.Data.Labels, [], null);
        }
        else if (input.Notices is { Length: > 0 } notices)
        {
            item = item with { Notices = [.. notices.Select(wording.Of), .. item.Notices] };
        }

        return new(input.Row, item, errors?.Select(wording.Of).ToArray())
        {
            UnitCost = input.Data[FieldId.UnitCost] ?? Quantities.ListPrice(input.Data),
            Sales = input.Sales is { Item: null } sales ? sales with { Item = new(input.Data) } : input.Sales,
            Headers = input.Headers,
            IsUnlisted = input.IsUnlisted,
            ErpId = input.Data.Text(FieldId.ErpId),
            IsDiscontinued = input.Data[FieldId.Discontinued] == 1,
        };
    }

    public PlanRow Solve(PlanOptions options) => Errors is null
        ? With(Core.Solver.solution(CoreTypes.ToCore(options.Method), Item.Value), options)
        : Failed(Errors);

    /// <summary>The row with this policy, reviewed beside today's and beside its sales.</summary>
    public PlanRow With(FSharpResult<Core.Solution, Core.SolverError> result, PlanOptions options)
    {
        if (result.IsError)
        {
            return Failed(CoreTypes.ToErrors(result.ErrorValue));
        }

        var (item, best) = (Item, result.ResultValue);
        var current = Planner.EvaluateCurrent(ref item);
        var policy = CoreTypes.ToPolicy(item, options.Method, best);
        return new()
        {
            Row = Row,
            Labels = item.Labels,
            Policy = Sales?.Reviewed(policy) ?? policy,
            Current = current,
            InvestmentSaving = options.CompareWithoutInvestment ? InvestmentSaving(best, options) : null,
            UnitCost = UnitCost ?? policy.UnitPrice,
            HoldingCost = new(item.Value.Spec.HoldingCost),
            Sales = Sales,
            Demand = Sales?.Describe(isPlanned: true),
            ErpId = ErpId,
            IsDiscontinued = IsDiscontinued,
            Erp = options.For is { } erp ? ErpFitModule.ofSolution(ErpRows.ToCore(erp), item.Value, best) : null,
            IsUnlisted = IsUnlisted,
        };
    }

    public PlanRow Failed(ItemError[] errors)
    {
        var headers = Headers;
        ItemError Named(ItemError error) =>
            error with { Field = headers?.GetValueOrDefault(error.Field) ?? error.Field };
        return new()
        {
            Row = Row,
            Labels = Item.Labels,
            Errors = errors.Select(Named).ToValueList(),
            Sales = Sales,
            Demand = Sales?.Describe(isPlanned: false),
            ErpId = ErpId,
            IsUnlisted = IsUnlisted,
        };
    }

    private double? InvestmentSaving(Core.Solution best, PlanOptions options)
    {
        if (best.Policy.Investment == 0)
        {
            return 0;
        }

        // Under a common goal, the item must give the same service without investing.
        var item = options.Goal is null
            ? Item.Value
            : Core.ItemModule.charged(Core.ChargeModule.capped(1 - best.Policy.FillRate), Item.Value);
        var plain = Core.Solver.solution(CoreTypes.ToCore(options.Method), Core.ItemModule.withoutInvestment(item));
        return plain.IsOk ? Core.SolutionModule.cost(plain.ResultValue) - Core.SolutionModule.cost(best) : null;
    }
}

using Microsoft.FSharp.Core;

namespace Inventory.Planning;

/// <summary>A row after validation. It is all that a budget keeps of each item.</summary>
internal readonly record struct CheckedRow(
    long Row, ValidItem Item, ItemError[]? Errors, double? UnitCost, object? Attachment, IReadOnlyDictionary<string, string>? Headers, bool IsUnlisted)
{
    public static CheckedRow Of(ref RowInput input)
    {
        // A copy, so that the stand-ins never reach an item that a user is given.
        var data = input.Data;
        IdleRow.Complete(ref data);
        var errors = input.Errors is null ? null : new List<ItemError>(input.Errors);
        if (input.IsRejected || !ValidItem.TryCreate(data, ref errors, out var item) || errors is not null)
        {
            item = new(null!, input.Data.Sku, [], null);
        }
        else if (input.Warnings is { Length: > 0 } warnings)
        {
            item = item with { Warnings = [.. warnings, .. item.Warnings] };
        }

        return new(input.Row, item, errors?.ToArray(), input.Data[FieldId.UnitCost], input.Attachment, input.Headers, input.IsUnlisted);
    }

    public PlanRow Solve(PlanOptions options) =>
        Errors is null ? With(Core.Solver.solve(CoreTypes.ToCore(options.Method), Item.Value), options) : Failed(Errors);

    public PlanRow With(FSharpResult<Core.Policy, Core.SolverError> result, PlanOptions options)
    {
        if (result.IsError)
        {
            return Failed(CoreTypes.ToErrors(result.ErrorValue));
        }

        var item = Item;
        var current = Planner.EvaluateCurrent(ref item);
        return new()
        {
            Row = Row,
            Sku = item.Sku,
            Policy = JoinedItem.Reviewed(Attachment, CoreTypes.ToPolicy(item, options.Method, result.ResultValue)),
            Current = current,
            InvestmentSaving = options.CompareWithoutInvestment ? InvestmentSaving(result.ResultValue, options.Method) : null,
            UnitCost = UnitCost,
            Attachment = Attachment,
            IsUnlisted = IsUnlisted,
        };
    }

    public PlanRow Failed(ItemError[] errors)
    {
        var headers = Headers;
        var named = Array.ConvertAll(errors, error => headers?.GetValueOrDefault(error.Field) is { } header ? error with { Field = header } : error);
        return new() { Row = Row, Sku = Item.Sku, Errors = new ValueList<ItemError>(named), Attachment = Attachment, IsUnlisted = IsUnlisted };
    }

    private double? InvestmentSaving(Core.Policy policy, Method method) =>
        policy.Investment == 0 ? 0
        : Core.Solver.solve(CoreTypes.ToCore(method), Core.ItemModule.withoutInvestment(Item.Value)) is { IsOk: true } plain
            ? plain.ResultValue.AnnualCost - policy.AnnualCost
            : null;
}
